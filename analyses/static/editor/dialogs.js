// The profile picker, pasting from a spreadsheet, and the enlarged sketch.
import { byId, form } from "./server.js";

export function connectDialogs(paste) {
  const picker = byId("picker"), pasting = byId("pasting");
  let target;

  form.addEventListener("click", ({ target: clicked }) => {
    const { pick, paste: table, columns } = clicked.closest("button")?.dataset ?? {};
    if (pick) {
      target = pick;
      picker.showModal();
      picker.querySelector("input").select();
      picker.querySelector("[hx-get]").dispatchEvent(new Event("opened"));
    } else if (table) {
      target = table;
      byId("columns").textContent = columns;
      pasting.showModal();
    }
  });
  byId("enlarge").addEventListener("click", () => {
    byId("large").innerHTML = byId("sketch").innerHTML;
    byId("large").closest("dialog").showModal();
  });
  for (const button of document.querySelectorAll("[data-close]")) {
    button.addEventListener("click", () => button.closest("dialog").close());
  }
  picker.addEventListener("submit", ({ submitter }) => {
    if (!submitter) return;
    byId(target).value = submitter.value;
    byId(target).dispatchEvent(new Event("input", { bubbles: true }));
  });
  // Rows that were refused stay in the dialog.
  pasting.addEventListener("submit", async () => {
    if (await paste(target, byId("rows").value)) byId("rows").value = "";
  });
  document.addEventListener("paste", (event) => {
    const cell = document.activeElement, rows = event.clipboardData.getData("text/plain");
    if (!cell.matches("#desk td [name]") || !/[\t\n]/.test(rows.replace(/\r?\n$/, ""))) return;
    event.preventDefault();
    paste(cell.name, rows);
  });
}
