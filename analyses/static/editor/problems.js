// Puts each message beside its field, and all of them in a list that leads there.
import { byId, form } from "./server.js";

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const sentence = (text) => text[0].toUpperCase() + text.slice(1);

export const placeOf = (name) => byId(name) ?? form.querySelector(`[data-row="${CSS.escape(name)}"]`);

export function focusOn(place) {
  const field = place.matches("input, select, textarea, button") ? place : place.querySelector("input, select");
  (field ?? place.querySelector("button"))?.focus();
}

export function goTo({ name, line }) {
  if (line && byId("text")) {
    const text = byId("text"), lines = text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, one) => sum + one.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
    text.scrollTop = (line - 5) * parseFloat(getComputedStyle(text).lineHeight);
  } else if (name && placeOf(name)) focusOn(placeOf(name));
}

function putBeside(place, { label, message }, id) {
  const row = place.closest("tr");
  const note = element("p", { id, className: "error", textContent: row ? `${label}: ${message}` : sentence(message) });
  let holder = note;
  if (row) {
    holder = element("tr");
    holder.append(element("td"), element("td", { colSpan: row.cells.length - 1 }));
    holder.lastChild.append(note);
    row.after(holder);
  } else (place.closest(".field, .entry") ?? place).append(note);
  holder.dataset.problem = "";
  if (place.name) {
    place.setAttribute("aria-invalid", "true");
    place.setAttribute("aria-describedby", id);
  }
}

export function showProblems(problems) {
  for (const note of form.querySelectorAll("[data-problem]")) note.remove();
  for (const field of form.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
  }
  const list = byId("problems");
  list.hidden = !problems.length;
  list.replaceChildren(...problems.map((problem, index) => {
    const place = problem.name && placeOf(problem.name), item = element("li");
    if (place) putBeside(place, problem, `problem-${index}`);
    if (place || problem.line) {
      item.append(element("button", { type: "button", textContent: problem.label, onclick: () => goTo(problem) }), ": ");
    } else if (problem.label) item.append(`${problem.label}: `);
    item.append(problem.label ? problem.message : sentence(problem.message));
    return item;
  }));
}
