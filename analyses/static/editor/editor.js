// Keeps the form, the sketch and the verdict in step with what is typed. The server does all the reading.
import { connectDialogs } from "./dialogs.js";
import { focusOn, goTo, placeOf, showProblems } from "./problems.js";
import { ask, byId, form, request } from "./server.js";

const PAUSE = 250, POLL = 400;
// These move no field, so typing may go on while they are under way.
const GENTLE = ["redraw", "add", "more", "profile", "size", "solve"];
const desk = byId("desk"), outcome = byId("outcome"), sizing = byId("sizing");
const jobs = new Map();
// An answer to an earlier `edition` of the page is not shown, nor a job's result after further `changes` to the case.
let edition = 0, changes = 0, unsaved = false, slow = false, previewing = false, timer, turn = Promise.resolve();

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

function changed(keepSizing = false) {
  unsaved = true;
  changes += 1;
  stop(outcome);
  if (!keepSizing && !jobs.has(sizing)) sizing.hidden = true;
}

// The drawing is laid out for a sheet of paper, whose margins are cut off here.
function showSketch(svg) {
  byId("sketch").innerHTML = svg;
  byId("sketch").parentNode.hidden = !svg;
  const drawing = byId("sketch").firstElementChild;
  if (!drawing) return;
  const { x, y, width, height } = drawing.getBBox();
  drawing.setAttribute("viewBox", [x - 2, y - 2, width + 4, height + 4].join(" "));
  for (const size of ["width", "height"]) drawing.removeAttribute(size);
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
  if (answer.sketch || !answer.problems.length) showSketch(answer.sketch);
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
    if (sent !== changes) {
      if (part === sizing) Object.assign(part, { textContent: "The case has changed. Search again.", hidden: false });
      return stop(part);
    }
    if (answer.failed) part.textContent = answer.problems[0].message;
    else if (answer.html !== shown) part === outcome ? showOutcome(answer.html) : fill(part, answer.html);
    shown = answer.html;
    part.hidden = false;
    if (answer.quick && part === outcome) slow = false;
    if (answer.open === false) break;
  }
  jobs.delete(part);
  part.querySelector("[data-lightest]")?.click();
}

function redraw(answer, before) {
  const typedMeanwhile = fields().filter((field) => field.value !== before.get(field.id));
  const focused = document.activeElement;
  fill(desk, answer.form);
  for (const { id, value } of typedMeanwhile) if (byId(id)) byId(id).value = value;
  if (typedMeanwhile.includes(focused)) byId(focused.id)?.setSelectionRange?.(focused.selectionStart, focused.selectionEnd);
  if (answer.focus && placeOf(answer.focus)) focusOn(placeOf(answer.focus));
  if (answer.conflict) {
    changed();
    form.elements.based_on.value = answer.based_on;
    Object.assign(byId("conflict"), { innerHTML: answer.conflict, hidden: false }).focus();
  }
  refresh(0);
}

async function perform(action, more) {
  const before = new Map(fields().map((field) => [field.id, field.value])), sent = changes;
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
  if (["add", "remove", "paste", "profile"].includes(action)) changed(action === "profile");
  if (["remove", "redraw"].includes(action)) slow = false;
  const done = turn.then(() => perform(action, more));
  turn = done.catch(reportError);
  return done;
}

// Supports and loads at the very end of a beam, or of a single arc, stay there when its length is changed.
let atTheEnd = [];
desk.addEventListener("focusin", ({ target }) => {
  const isExtent = target.id === "/length" || (/^\/arcs\/0\/(angle|length)$/.test(target.id) && !byId("/arcs/1/radius"));
  const plain = ({ value }) => value.replace(/\s|m$/g, "");
  const positions = isExtent && target.value ? fields().filter(({ id }) => /\/(at|to)$/.test(id)) : [];
  atTheEnd = positions.filter((field) => plain(field) === plain(target));
});
desk.addEventListener("input", ({ target }) => {
  for (const field of atTheEnd) field.value = target.value;
  changed();
  refresh();
});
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
form.hidden = false;
refresh(0);
