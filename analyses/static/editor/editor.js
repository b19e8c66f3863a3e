// Keeps the form, the sketch and the verdict in step with what is typed. The server does all the reading.
import { connectDialogs } from "./dialogs.js";
import { focusOn, goTo, placeOf, showProblems } from "./problems.js";
import { ask, byId, form, request } from "./server.js";

const PAUSE = 250, POLL = 400;
// These move no field, so typing may go on while they are under way.
const GENTLE = ["redraw", "add", "more", "profile", "size", "solve"];
const desk = byId("desk"), outcome = byId("outcome"), sizing = byId("sizing");
const jobs = new Map();
// `edition` counts the changes: an answer to an earlier one is not shown.
let edition = 0, unsaved = false, slow = false, previewing = false, timer, turn = Promise.resolve();

const wait = (time) => new Promise((resolve) => setTimeout(resolve, time));
const fields = () => [...desk.querySelectorAll("[name^='/'], textarea")];

function fill(part, html) {
  const focused = part.contains(document.activeElement) && document.activeElement;
  part.innerHTML = html;
  const again = focused?.id && byId(focused.id);
  again?.focus?.({ preventScroll: true });
  if (again?.setSelectionRange && focused.setSelectionRange) {
    again.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }
}

function showOutcome(html, otherwise = "") {
  fill(outcome, html);
  outcome.hidden = !html;
  const headline = outcome.querySelector("[data-summary]");
  byId("summary").replaceChildren(...(headline ? headline.cloneNode(true).childNodes : [otherwise]));
  form.classList.remove("pending");
}

function refuse(problems, what) {
  showProblems(problems);
  const [{ label, message }] = problems, more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : "";
  showOutcome("", `${what}. ${label ? `${label}: ${message}` : message[0].toUpperCase() + message.slice(1)}${more}`);
}

function showUnits() {
  for (const input of desk.querySelectorAll("[data-unit] > input")) {
    input.parentNode.classList.toggle("bare", /^\s*[-+−]?\d[\d.,\s]*(e[-+]?\d+)?$/i.test(input.value));
  }
}

function refresh(pause = PAUSE) {
  edition += 1;
  form.classList.add("pending");
  showUnits();
  clearTimeout(timer);
  timer = setTimeout(preview, pause);
}

function changed() {
  unsaved = true;
  stop(outcome);
  if (!jobs.has(sizing)) sizing.hidden = true;
  refresh();
}

// One preview at a time, so that a fast typist cannot crowd the server.
async function preview() {
  clearTimeout(timer);
  if (previewing) return void (timer = setTimeout(preview, 50));
  previewing = true;
  const asked = edition, answer = await ask("preview", slow ? { slow } : {});
  previewing = false;
  slow ||= answer.slow;
  if (asked !== edition) return;
  if (answer.sketch || !answer.problems.length) byId("sketch").innerHTML = answer.sketch;
  byId("sketch").classList.toggle("outdated", !answer.sketch);
  if (answer.problems.length) return refuse(answer.problems, "Not calculated");
  showProblems([]);
  showOutcome(answer.outcome);
}

function stop(part) {
  if (jobs.has(part)) request(jobs.get(part), new URLSearchParams());
  jobs.delete(part);
}

async function follow(url, part, sent) {
  stop(part);
  jobs.set(part, url);
  for (let shown; ; await wait(POLL)) {
    const answer = await request(url);
    if (jobs.get(part) !== url) return;
    if (answer.failed) continue;
    if (answer.html !== shown) part === outcome ? showOutcome(answer.html) : fill(part, answer.html);
    shown = answer.html;
    part.hidden = false;
    if (!answer.open) break;
  }
  jobs.delete(part);
  if (part !== sizing) return;
  if (sent === content()) part.querySelector("[data-lightest]")?.click();
  else part.textContent = "The case changed during the search. Search again.";
}

const content = () => JSON.stringify([form.elements.text.value, fields().map((field) => field.value)]);

function redraw(answer, before) {
  const typedMeanwhile = fields().filter((field) => field.value !== before.get(field.id));
  const focused = document.activeElement;
  fill(desk, answer.form);
  for (const { id, value } of typedMeanwhile) if (byId(id)) byId(id).value = value;
  if (typedMeanwhile.includes(focused)) byId(focused.id)?.setSelectionRange?.(focused.selectionStart, focused.selectionEnd);
  if (answer.focus && placeOf(answer.focus)) focusOn(placeOf(answer.focus));
  if (answer.conflict) {
    form.elements.based_on.value = answer.based_on;
    Object.assign(byId("conflict"), { innerHTML: answer.conflict, hidden: false }).focus();
  }
  refresh(0);
}

async function perform(action, more) {
  const before = new Map(fields().map((field) => [field.id, field.value])), sent = content();
  const focused = document.activeElement.id, table = more.on?.replace(/\/\d+$/, "");
  desk.inert = !GENTLE.includes(action);
  const answer = await ask(action, more);
  if (answer.saved) {
    unsaved = false;
    location.assign(answer.saved);
    return new Promise(() => {});
  }
  desk.inert = false;
  if (answer.form) redraw(answer, before);
  if (answer.job) follow(answer.job, action === "size" ? sizing : outcome, sent);
  if (document.activeElement === document.body) byId(action === "remove" ? `add-${table}` : focused)?.focus();
  if (!answer.problems) return true;
  edition += 1;
  clearTimeout(timer);
  refuse(answer.problems, action === "save" ? "Not saved" : "Not done");
  if (action === "save") goTo(answer.problems[0]);
  return false;
}

// Actions run in turn, each on the form that the one before has left.
function act(action, more = {}) {
  if (["add", "remove", "paste", "profile"].includes(action)) {
    unsaved = true;
    stop(outcome);
    if (action !== "profile" && !jobs.has(sizing)) sizing.hidden = true;
  }
  const done = turn.then(() => perform(action, more));
  turn = done.catch(reportError);
  return done;
}

desk.addEventListener("input", changed);
desk.addEventListener("change", ({ target }) => "reshapes" in target.dataset && act("redraw"));
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("click", ({ target }) => {
  const button = target.closest("button"), { do: action, on } = button?.dataset ?? {};
  if (action) act(action, on ? { on } : {});
  if (button?.matches("[data-stop]")) request(jobs.get(button.closest("#outcome, #sizing")), new URLSearchParams());
});
document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "s" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    act("save");
  } else if (key === "Enter" && target.matches("#desk td input")) {
    const column = [...target.closest("tbody").querySelectorAll(`td:nth-child(${target.closest("td").cellIndex + 1}) input`)];
    column[column.indexOf(target) + (event.shiftKey ? -1 : 1)]?.focus();
  } else if (["ArrowLeft", "ArrowRight"].includes(key) && target.matches("[role=tab]")) {
    (target.nextElementSibling ?? target.previousElementSibling).focus();
  }
});
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
addEventListener("pageshow", ({ persisted }) => persisted && desk.inert && location.reload());
connectDialogs((on, rows) => act("paste", { on, rows }));
refresh(0);
