// The workshop's editor. Conveniences only: every button works without this file.
const editor = document.getElementById("editor");
const LONGEST_TITLE = 60;

function changed() {
  editor.dataset.unsaved = "";
  editor.dispatchEvent(new Event("draft-changed")); // which redraws the preview
}

// A row's heading, and every list that offers the row, follow its name as that is typed.
function retitle(box) {
  const part = box.closest(".part");
  const title = box.value.trim().slice(0, LONGEST_TITLE);
  if (!part || part.dataset.title !== box.name || !title) return;
  part.querySelector("summary").textContent = title;
  const options = editor.querySelectorAll(`[data-rows="${part.dataset.list}"] [value="${part.dataset.key}"]`);
  for (const option of options) option.textContent = title;
}

editor.addEventListener("input", (event) => {
  retitle(event.target);
  changed();
});
editor.addEventListener("change", changed);
editor.addEventListener("htmx:oobAfterSwap", changed);

// Nothing is stored until Save, so leaving by any other way asks first.
addEventListener("beforeunload", (event) => {
  if ("unsaved" in editor.dataset && !editor.hasAttribute("aria-busy")) event.preventDefault();
});
