// The workshop's editor. Conveniences only: every button works without this file.
const editor = document.getElementById("editor");
const LONGEST_TITLE = 60;
const DRAFT = `draft ${editor.dataset.draft}`;

// The tab remembers the draft, for after Back, a reload, or a phone that has put the page to sleep.
function remember() {
  const boxes = [...new FormData(editor)].filter(([name]) => name !== "csrfmiddlewaretoken");
  sessionStorage.setItem(DRAFT, JSON.stringify(boxes));
}

// The site draws the editor again from the draft, rows and all, and stores nothing.
function bringBack(boxes) {
  const form = Object.assign(document.createElement("form"), { method: "post", action: editor.action });
  for (const [name, value] of [...boxes, ["csrfmiddlewaretoken", editor.csrfmiddlewaretoken.value]]) {
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  delete editor.dataset.unsaved;
  document.body.append(form);
  form.submit();
}

function offerWhatWasLeft() {
  const left = sessionStorage.getItem(DRAFT);
  const notice = document.getElementById("left-behind");
  notice.hidden = !left;
  document.getElementById("bring-back").addEventListener("click", () => bringBack(JSON.parse(left)));
  document.getElementById("forget").addEventListener("click", () => {
    sessionStorage.removeItem(DRAFT);
    notice.hidden = true;
  });
}

function changed() {
  editor.dataset.unsaved = "";
  editor.dispatchEvent(new Event("draft-changed")); // which redraws the preview
  remember();
}

// A row's heading, and every list that offers the row, follow its name as that is typed.
function retitle(box) {
  const part = box.closest(".part");
  const title = box.value.trim().slice(0, LONGEST_TITLE);
  if (!part || part.dataset.title !== box.name || !title) return;
  part.querySelector("summary .name").textContent = title;
  const options = editor.querySelectorAll(`[data-rows="${part.dataset.list}"] [value="${part.dataset.key}"]`);
  for (const option of options) option.textContent = title;
}

// So does the range of numbers before it.
function rebadge(part) {
  const badge = part?.querySelector(".badge");
  if (!badge) return;
  const boxes = badge.dataset.fields.split(" ").map((name) => part.querySelector(`[name$="-${name}"]`));
  badge.textContent = boxes.map((box) => box.value.slice(0, 2)).filter(Boolean).join("–");
}

// A price that is given for a whole row of an enemy table keeps step with its number of figures.
function reprice(box) {
  const part = box.closest("#list-rows .part");
  if (!part) return;
  const [figures, points] = ["figures", "points"].map((name) => part.querySelector(`[name$="-${name}"]`));
  points.dataset.each ??= points.defaultValue / figures.defaultValue;
  if (box === points) points.dataset.each = points.value / figures.value;
  if (box !== figures) return;
  const price = Math.round(points.dataset.each * figures.value);
  if (price > 0 && Number.isFinite(price)) points.value = price;
}

// The answers that a question can have, or nothing if it is answered with a number.
function answersTo(key) {
  const box = (name) => editor.elements[`questions-${key}-${name}`];
  if (box("kind")?.value === "yes") return ["yes", "no"];
  if (box("kind")?.value !== "one") return null;
  return box("options").value.split("\n").map((line) => line.trim()).filter(Boolean);
}

// An outcome's answer is picked from those, where there are any. What was typed stays until another is picked.
function offerAnswers() {
  for (const question of editor.querySelectorAll("#list-outcomes select[name*=-if_]")) {
    const old = editor.elements[question.name.replace("-if_", "-is_")];
    const answers = answersTo(question.value);
    if (!answers && old.matches("input")) continue;
    const box = document.createElement(answers ? "select" : "input");
    for (const { name, value } of old.attributes) {
      if (["id", "name"].includes(name) || name.startsWith("aria-")) box.setAttribute(name, value);
    }
    if (answers) {
      const offered = new Set(["", ...answers, old.value]);
      box.append(...[...offered].map((answer) => new Option(answer || "Choose…", answer)));
      box.value = old.value;
    }
    old.replaceWith(box);
  }
}

offerAnswers();
editor.addEventListener("htmx:oobAfterSwap", offerAnswers);
editor.addEventListener("change", ({ target }) => {
  if (/-if_\d$|^questions-.*-(kind|options)$/.test(target.name)) offerAnswers();
});
editor.addEventListener("input", (event) => {
  rebadge(event.target.closest(".part"));
  retitle(event.target);
  reprice(event.target);
  changed();
});
editor.addEventListener("change", changed);
editor.addEventListener("htmx:oobAfterSwap", changed);
editor.addEventListener("submit", () => sessionStorage.removeItem(DRAFT)); // if it is refused, it comes back

// Nothing is stored until Save, so leaving by any other way asks first.
addEventListener("beforeunload", (event) => {
  if ("unsaved" in editor.dataset && !editor.hasAttribute("aria-busy")) event.preventDefault();
});

if ("unsaved" in editor.dataset) remember();
else offerWhatWasLeft();
