// The table companion, kept working through a poor connection.
// Taps wait in localStorage until the site has them. Each has an id, so sending one twice is harmless.
const STORAGE_KEY = `outrider-taps:${location.pathname}`;
const TIMEOUT_MS = 8000;
const RETRY_MS = 2000;
const FINISH_CHECK_MS = 100;
const TAPS_NAMED = 4; // in the notice of those that are waiting
const TOO_MANY_REQUESTS = 429;

let tapsInMemory = []; // for a browser that refuses storage
let sending = false;
let stalled = false;

// Looked up every time, since a redraw replaces the form.
function tableForm() {
  return document.getElementById("table");
}

function waitingTaps() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY)) ?? tapsInMemory;
  } catch {
    return tapsInMemory;
  }
}

function keepTaps(taps) {
  try {
    if (taps.length) localStorage.setItem(STORAGE_KEY, JSON.stringify(taps));
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    tapsInMemory = taps;
  }
}

function showWaiting() {
  const taps = waitingTaps();
  const latest = taps.slice(-TAPS_NAMED).map((tap) => tap.label);
  const notice = document.getElementById("waiting");
  notice.hidden = !(stalled && taps.length);
  notice.textContent = `${taps.length} waiting for a connection: ${latest.join("; ")}`;
}

// A toggle changes at once, so that a second tap takes it back even before the site has answered the first.
function showAsTapped(button) {
  button.classList.add("waiting");
  if (!button.dataset.toggles) return;
  const wasPressed = button.getAttribute("aria-pressed") === "true";
  for (const toggle of button.parentElement.querySelectorAll("[data-toggles]")) {
    const pressed = toggle === button && !wasPressed;
    const [tapToSet, tapToClear] = toggle.dataset.toggles.split(" ");
    toggle.setAttribute("aria-pressed", pressed);
    toggle.value = pressed ? tapToClear : tapToSet;
  }
}

function tableButtons() {
  return [...tableForm().querySelectorAll("button")];
}

// Swaps in the site's form, keeping the focus and any dice that are being typed.
function redraw(page, refusals) {
  const oldDice = tableForm().elements.dice;
  const typing = document.activeElement === oldDice;
  const focusedIndex = tableButtons().indexOf(document.activeElement);

  tableForm().replaceWith(page.getElementById("table"));

  const newDice = tableForm().elements.dice;
  newDice.value = oldDice.value;
  const toFocus = typing ? newDice : tableButtons()[focusedIndex];
  toFocus?.focus({ preventScroll: true });
  showTrouble(refusals.join(" ")); // from outrider.js
}

// The cookie comes first, since signing in again makes the page's own token stale.
function csrfToken() {
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  return cookie ? cookie[1] : tableForm().elements.csrfmiddlewaretoken.value;
}

// Throws if the tap should be tried again later.
async function postTap(tap) {
  const response = await fetch(location.pathname, {
    method: "POST",
    body: new URLSearchParams({ ...tap, csrfmiddlewaretoken: csrfToken() }),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (response.status >= 500 || response.status === TOO_MANY_REQUESTS) throw new Error("The site is busy");
  return response;
}

// Sends the taps in order, and redraws once, after the last.
async function emptyQueue() {
  const refusals = [];
  while (waitingTaps().length) {
    const tap = waitingTaps()[0];
    const response = await postTap(tap);
    if (new URL(response.url).pathname === document.getElementById("table").dataset.login) {
      location.assign(response.url); // the taps stay, and go once the player has signed in
      return;
    }
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    keepTaps(waitingTaps().filter((other) => other.uid !== tap.uid));
    stalled = false;
    for (const notice of page.querySelectorAll("main > .notice.error")) refusals.push(notice.textContent);

    if (waitingTaps().length) continue;
    if (page.getElementById("table")) redraw(page, refusals);
    else location.assign(response.url);
  }
}

async function send() {
  if (sending) return;
  sending = true;
  try {
    await emptyQueue();
  } catch {
    stalled = true;
    setTimeout(send, RETRY_MS);
  } finally {
    sending = false;
    showWaiting();
  }
}

// What to call a tap while it waits: the button's words, after its figure's name if it has one.
function labelOf(button) {
  const figure = button.closest("[role=group]")?.getAttribute("aria-label");
  const action = button.getAttribute("aria-label") ?? button.textContent.trim();
  return figure ? `${figure}: ${action}` : action;
}

document.addEventListener("submit", (event) => {
  if (event.target !== tableForm()) return;
  event.preventDefault();
  const button = event.submitter;
  const dice = tableForm().elements.dice;
  const uid = crypto.getRandomValues(new Uint32Array(3)).join("-");
  const tap = { uid, tap: button.value, dice: dice.value, label: labelOf(button) };
  keepTaps([...waitingTaps(), tap]);
  dice.value = "";
  showAsTapped(button);
  showWaiting();
  send();
});

// The debrief is filled in from the taps, so it waits for them.
document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-finish]");
  if (!link || !waitingTaps().length) return;
  event.preventDefault();
  const timer = setInterval(() => {
    if (waitingTaps().length) return;
    clearInterval(timer);
    location.assign(link.href);
  }, FINISH_CHECK_MS);
});

addEventListener("online", send);
send();
