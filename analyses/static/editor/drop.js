// Files dropped anywhere on the page are uploaded at once.
const MOST_FILES = 100;
const input = document.getElementById("files");

function count() {
  input.setCustomValidity(input.files.length > MOST_FILES ? `Upload at most ${MOST_FILES} files at once.` : "");
}

input.addEventListener("change", count);
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  input.form.classList.add("over");
});
document.addEventListener("dragleave", () => input.form.classList.remove("over"));
document.addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  input.form.classList.remove("over");
  input.files = event.dataTransfer.files;
  count();
  input.form.requestSubmit();
});
