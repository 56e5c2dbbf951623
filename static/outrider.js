// Conveniences only: every page works without this file.
document.documentElement.classList.add("js");

async function copyField(button) {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  if (navigator.clipboard) await navigator.clipboard.writeText(field.value);
  else document.execCommand("copy"); // plain http, as on a club's own network
  button.textContent = "Copied";
}

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  const copyButton = event.target.closest("[data-copy]");
  if (copyButton) copyField(copyButton);
});

// A campaign's menu closes on Escape, and is not still open after Back.
function closeMenu() {
  document.querySelector(".places details[open]")?.removeAttribute("open");
}
addEventListener("pagehide", closeMenu);
document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  document.querySelector(".places details[open]:focus-within summary")?.focus();
  closeMenu();
});

// On the page of miniatures, a force's summary follows its boxes. The words are those of `ForceRow.summary`.
document.addEventListener("input", (event) => {
  const force = event.target.closest(".owned");
  if (!force) return;
  const troops = [...force.querySelectorAll(".troop")];
  const ticked = troops.filter((troop) => troop.querySelector(":checked"));
  const hasStandIns = ticked.some((troop) => troop.querySelector(":scope > input").value.trim());
  const count = `${ticked.length} of ${troops.length} troop types`;
  force.querySelector("summary").textContent = hasStandIns ? `${count}, with stand-ins` : count;
});

// A ticked item of My profiles is written into the wargear at once. Another tick makes it two.
document.addEventListener("change", (event) => {
  const { line, field } = event.target.dataset;
  if (!line) return;
  const box = event.target.form.elements[field];
  const lines = box.value.split("\n").filter((each) => each.trim());
  const at = lines.findIndex((each) => each.replace(/^\d+× /, "") === line);
  const count = at < 0 ? 1 : Number(lines[at].match(/^(\d+)× /)?.[1] ?? 1) + 1;
  if (at < 0) lines.push(line);
  else lines[at] = `${count}× ${line}`;
  box.value = lines.join("\n");
  box.scrollTop = box.scrollHeight;
  event.target.checked = false;
  event.target.parentElement.querySelector("em").textContent = count > 1 ? `Added ×${count}` : "Added";
});

// On a phone, a refused field can be below the fold, and the button would seem to have done nothing.
addEventListener("DOMContentLoaded", () => document.querySelector("main [aria-invalid=true]")?.focus());

// A form that is on its way says so, and ignores a second tap, which the site would refuse as out of date.
const SENDING_MS = 20000; // after which it may be sent again, in case the first was stopped or lost

function release(form) {
  for (const element of [form, ...form.elements]) element.removeAttribute("aria-busy");
}

// On the window, so that htmx and the companion have first taken the forms that they send themselves.
addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  if (form.hasAttribute("aria-busy")) return event.preventDefault();
  form.setAttribute("aria-busy", "true");
  event.submitter?.setAttribute("aria-busy", "true");
  setTimeout(release, SENDING_MS, form);
});
addEventListener("pageshow", () => document.querySelectorAll("form[aria-busy]").forEach(release)); // after Back

// The next page can arrive between the halves of a double tap, and put Redo where Undo was. It drops the second half.
const DOUBLE_TAP_PX = 24; // companion-touch.js uses this too
const NEXT_PAGE_MS = 500;

function dropSecondHalves() {
  const first = JSON.parse(sessionStorage.getItem("last-tap")); // on the page before
  let isByFinger = false;
  addEventListener("pointerdown", (event) => (isByFinger = event.pointerType === "touch"), { capture: true });

  function onClick(event) {
    const tap = { time: Date.now(), x: event.clientX, y: event.clientY };
    const isSoon = first && Math.abs(tap.time - first.time) < NEXT_PAGE_MS; // a clock can be set back
    const isNear = first && Math.hypot(tap.x - first.x, tap.y - first.y) < DOUBLE_TAP_PX;
    const mayBeSecond = isByFinger || event.detail > 1; // a mouse counts its own clicks
    if (isSoon && isNear && mayBeSecond) {
      event.preventDefault();
      event.stopPropagation();
    } else {
      sessionStorage.setItem("last-tap", JSON.stringify(tap));
    }
  }
  addEventListener("click", onClick, { capture: true });
}

try {
  dropSecondHalves();
} catch {
  // The browser allows no storage.
}

// At the desk, Enter saves from a dropdown too, as browsers have it do only from a box.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("[data-quick-entry] select")) return;
  event.preventDefault();
  event.target.form.requestSubmit();
});

// The desk's own buttons save what is typed. Leaving by any other way asks first.
addEventListener("beforeunload", (event) => {
  const form = document.querySelector("[data-quick-entry]:not([aria-busy])");
  const boxes = form ? [...form.querySelectorAll("fieldset :is(input, select)")] : [];
  if (boxes.some((box) => (box.type === "checkbox" ? box.checked : box.value))) event.preventDefault();
});

// htmx sends a boosted form to its own action, and misses the value of a button that stands outside it.
document.addEventListener("htmx:configRequest", (event) => {
  const request = event.detail;
  const button = request.triggeringEvent?.submitter;
  if (!button) return;
  if (button.hasAttribute("formaction")) request.path = button.getAttribute("formaction");
  if (button.name) request.parameters[button.name] = button.value;
});

// Empty text hides the notice. companion.js calls this too.
function showTrouble(text) {
  const notice = document.getElementById("trouble");
  notice.textContent = text;
  notice.hidden = !text;
}

document.addEventListener("htmx:sendError", () => {
  showTrouble("The site cannot be reached. Try again in a moment.");
});
document.addEventListener("htmx:responseError", () => {
  showTrouble("That did not go through. Reload the page and try again.");
});
document.addEventListener("htmx:afterSwap", () => showTrouble(""));
