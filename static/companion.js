// Taps wait in localStorage until the site has them. Each has an id, so sending one twice is harmless.
const STORE = `outrider-taps:${location.pathname}`;
const form = () => document.getElementById("table");
let fallback = []; // where storage is refused
let sending = false;
let stalled = false;

function queue() {
  try { return JSON.parse(localStorage.getItem(STORE)) ?? fallback; } catch { return fallback; }
}
function keep(taps) {
  try {
    if (taps.length) localStorage.setItem(STORE, JSON.stringify(taps));
    else localStorage.removeItem(STORE);
  } catch { fallback = taps; }
}

function showWaiting() {
  const taps = queue(), notice = document.getElementById("waiting");
  notice.hidden = !(stalled && taps.length);
  notice.textContent = `${taps.length} waiting for a connection: ${taps.map((tap) => tap.label).slice(-4).join("; ")}`;
}

function showAsTapped(button) {
  button.classList.add("waiting");
  if (!button.dataset.toggles) return;
  const pressed = button.getAttribute("aria-pressed") !== "true";
  for (const other of button.parentElement.querySelectorAll("[data-toggles]")) {
    const on = other === button && pressed;
    other.setAttribute("aria-pressed", on);
    other.value = other.dataset.toggles.split(" ")[Number(on)];
  }
}

function redraw(page, refusals) {
  const buttons = () => [...form().querySelectorAll("button")];
  const focused = buttons().indexOf(document.activeElement), dice = form().elements.dice;
  const [typed, typing] = [dice.value, document.activeElement === dice];
  form().replaceWith(page.getElementById("table"));
  form().elements.dice.value = typed;
  (typing ? form().elements.dice : buttons()[focused])?.focus({ preventScroll: true });
  showTrouble(refusals.join(" "));
}

async function send() {
  if (sending) return;
  sending = true;
  const refusals = [];
  try {
    for (let tap; (tap = queue()[0]); ) {
      const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? form().elements.csrfmiddlewaretoken.value;
      const body = new URLSearchParams({ ...tap, csrfmiddlewaretoken: token });
      const response = await fetch(location.pathname, { method: "POST", body, signal: AbortSignal.timeout(8000) });
      if (response.status >= 500 || response.status === 429) throw new Error("The site is busy");
      if (response.url.includes("/accounts/login/")) return location.assign(response.url); // the taps stay
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      keep(queue().filter((each) => each.uid !== tap.uid));
      stalled = false;
      refusals.push(...[...page.querySelectorAll("main > .notice.error")].map((notice) => notice.textContent));
      if (queue().length) continue;
      if (page.getElementById("table")) redraw(page, refusals);
      else location.assign(response.url);
    }
  } catch {
    stalled = true;
    setTimeout(send, 2000);
  } finally {
    sending = false;
    showWaiting();
  }
}

document.addEventListener("submit", (event) => {
  if (event.target !== form()) return;
  event.preventDefault();
  const button = event.submitter, dice = form().elements.dice;
  const whose = button.closest("[role=group]")?.getAttribute("aria-label");
  const label = [whose, button.getAttribute("aria-label") ?? button.textContent.trim()].filter(Boolean).join(": ");
  const uid = crypto.getRandomValues(new Uint32Array(3)).join("-");
  keep([...queue(), { uid, tap: button.value, dice: dice.value, label }]);
  dice.value = "";
  showAsTapped(button);
  showWaiting();
  send();
});

// The debrief is filled in from the taps, so it waits for them.
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-finish]");
  if (!link || !queue().length) return;
  event.preventDefault();
  const timer = setInterval(() => queue().length || (clearInterval(timer), location.assign(link.href)), 100);
});

addEventListener("online", send);
send();
