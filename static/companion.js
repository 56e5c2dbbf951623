// The table companion. The site works out what is shown; this swaps it in, and copes with a poor connection.
// Each tap has an id, so sending one twice is harmless. companion-waiting.js keeps those not yet sent.
const TIMEOUT_MS = 8000;
const POLL_MS = 1500;
const TOO_MANY_REQUESTS = 429;
const FORBIDDEN = 403; // as for a stale CSRF token
const NOT_CHANGED = 204;

let stalled = Boolean(document.documentElement.dataset.kept); // see offline.js
let formAtRest = tableForm().cloneNode(true); // with no attack being chosen
let backWatcher = null;
let looksWaiting = 0;

// Requests go one at a time, so that an old answer never replaces a newer one.
let requests = Promise.resolve();

function inOrder(request) {
  requests = requests.then(async () => {
    try {
      await request();
    } catch {
      stalled = true;
      // The site works attacks out, so one that is being chosen gives way to the buttons that still work.
      if (tableForm().dataset.aim) swapIn(formAtRest.cloneNode(true));
    }
    showWaiting(stalled);
  });
  return requests;
}

// Talking to the site

// The cookie comes first, since signing in again makes the page's own token stale.
function csrfToken() {
  const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
  return cookie ? cookie[1] : tableForm().elements.csrfmiddlewaretoken.value;
}

// Throws if it should be tried again later.
async function ask(query, options = {}) {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(location.pathname + query, { cache: "no-store", signal, ...options });
  const isRefusedForNow = response.status === TOO_MANY_REQUESTS || (response.status === FORBIDDEN && options.body);
  if (response.status >= 500 || isRefusedForNow) throw new Error("The site did not take it");
  const html = await response.text();
  stalled = false;
  return { response, html, page: new DOMParser().parseFromString(html, "text/html") };
}

function noticesIn(page) {
  return [...page.querySelectorAll("main > .notice")].map((notice) => notice.textContent.trim());
}

// Sends the taps in order, and redraws once, after the last.
async function sendTaps() {
  const hadWaited = stalled && waitingTaps().length > 1;
  const notices = [];
  while (waitingTaps().length && stillSignedIn()) {
    const [tap] = waitingTaps();
    const body = new URLSearchParams({ ...tap, csrfmiddlewaretoken: csrfToken() });
    const answer = await ask("", { method: "POST", body });
    if (new URL(answer.response.url).pathname === tableForm().dataset.login) {
      return leaveFor(answer.response.url); // the taps stay, and go once the player has signed in
    }
    keepTaps(waitingTaps().filter(({ uid }) => uid !== tap.uid));
    const wasRefused = answer.page.querySelector("main > .notice.error") !== null;
    const named = wasRefused ? `${tap.label}: ` : "";
    notices.push(...noticesIn(answer.page).map((notice) => named + notice));
    if (waitingTaps().length) continue;
    if (hadWaited && !notices.length) notices.push("The waiting taps have been sent. The Log has their results.");
    await redraw(answer, notices);
  }
}

async function poll() {
  if (waitingTaps().length) return sendTaps();
  const { aim, shown } = tableForm().dataset;
  const answer = await ask(`?${aim}&shown=${shown}`);
  if (answer.response.status !== NOT_CHANGED) await redraw(answer, noticesIn(answer.page));
}

// The link is found by its id only now, since an earlier tap may have changed where it leads.
async function look(id) {
  const link = document.getElementById(id);
  if (!link) return;
  const answer = await ask(link.search);
  await redraw(answer, noticesIn(answer.page));
}

// The next page is not to be asked for again and again while it loads.
function leaveFor(url) {
  location.assign(url);
  return new Promise((resolve) => addEventListener("pageshow", resolve, { once: true }));
}

// The game has ended elsewhere. The site's word on that, such as a tap left out, would not outlast leaving.
function sayAndWait(notices, url) {
  tell(`${[...new Set(notices)].join(" ")} `);
  document.getElementById("told").append(Object.assign(document.createElement("a"), { href: url, textContent: "Go on" }));
  showWaiting(false); // without the marks that were left out
  for (const button of tableForm().querySelectorAll("button")) button.disabled = true;
  return new Promise(() => {});
}

// Drawing

async function redraw({ response, html, page }, notices) {
  await pressEnded; // see companion-touch.js
  const newForm = page.getElementById("table");
  if (!newForm) return notices.length ? sayAndWait(notices, response.url) : leaveFor(response.url);
  if (!newForm.dataset.aim) {
    formAtRest = newForm.cloneNode(true);
    keepOffline(html); // from offline.js
  }
  swapIn(newForm);
  tell(notices.join(" "));
  document.getElementById("spoken").textContent = newForm.querySelector("#latest, #odds")?.textContent ?? "";
}

// Keeps the focus, any open sheet, and dice that are being typed.
function swapIn(newForm) {
  const oldForm = tableForm();
  const oldDice = oldForm.elements.dice;
  const focused = document.activeElement;
  const sheet = oldForm.querySelector(".sheet:popover-open");
  const scrolled = sheet?.scrollTop;
  const focusedIndex = [...oldForm.querySelectorAll("button")].indexOf(focused);
  const chipScrolls = [...oldForm.querySelectorAll(".chips")].map((row) => row.scrollLeft);

  oldForm.replaceWith(newForm);
  for (const notice of document.querySelectorAll("main > .notice")) notice.remove();

  const newSheet = sheet && document.getElementById(sheet.id);
  newSheet?.showPopover();
  newSheet?.scrollTo(0, scrolled);
  newForm.querySelectorAll(".chips").forEach((row, index) => row.scrollTo(chipScrolls[index] ?? 0, 0));
  if (oldDice && newForm.elements.dice) newForm.elements.dice.value = oldDice.value;
  let toFocus = focused.id ? document.getElementById(focused.id) : newForm.querySelectorAll("button")[focusedIndex];
  if (focused === oldDice) toFocus = newForm.elements.dice;
  toFocus?.focus({ preventScroll: true });
  cancelOnBack(Boolean(newForm.dataset.aim));
  if (targetIn(newForm)?.id !== targetIn(oldForm)?.id) showTarget(newForm);
}

function targetIn(form) {
  return form.querySelector(".targeted > .face");
}

// The dock grows when an attack is aimed, and may cover the row that was tapped.
function showTarget(form) {
  const target = targetIn(form);
  if (!target) return;
  const covered = target.getBoundingClientRect().bottom - form.querySelector(".dock").getBoundingClientRect().top;
  if (covered > 0) scrollBy(0, covered);
}

// A phone's Back, or Escape, cancels an attack, as it closes a sheet.
function cancelOnBack(isAiming) {
  if (!isAiming) {
    backWatcher?.destroy();
    backWatcher = null;
  } else if (!backWatcher && window.CloseWatcher) {
    backWatcher = new CloseWatcher();
    backWatcher.onclose = () => {
      backWatcher = null;
      document.getElementById("cancel")?.click();
    };
  }
}

function tell(text) {
  const notice = document.getElementById("told");
  notice.textContent = text;
  notice.hidden = !text;
}

async function fetchReference() {
  const response = await fetch(`${location.pathname}?part=reference`, { redirect: "error" });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (page.querySelector("main")) return; // an error page
  for (const part of page.querySelectorAll("[data-part]")) {
    const shown = document.querySelector(`[data-part=${part.dataset.part}]`);
    if (!shown.isEqualNode(part)) shown.replaceWith(part);
  }
}

// What a finger does

document.addEventListener("click", (event) => {
  const link = event.target.closest("[data-look]");
  if (!link) return;
  event.preventDefault();
  if (stalled) return lookWithoutSignal(link);
  link.classList.add("waiting");
  looksWaiting += 1;
  inOrder(() => look(link.id).finally(() => link.classList.remove("waiting"))).then(() => (looksWaiting -= 1));
});

// Until the site is back, a token opens its figures' sheet.
function lookWithoutSignal(link) {
  const sheet = link.closest(".token")?.querySelector(".sheet");
  if (sheet) sheet.showPopover();
  else tell("That needs a connection. Roll by hand, and mark the result.");
}

document.addEventListener("submit", (event) => {
  if (event.target !== tableForm()) return;
  event.preventDefault();
  const button = event.submitter;
  if (button.id === "roll" && looksWaiting) {
    // A toggle is on its way, and the roll must count it.
    requests.then(() => stalled || addTap(document.getElementById("roll")));
  } else {
    addTap(button);
  }
});

function addTap(button) {
  if (!button || button.disabled || !stillSignedIn()) return;
  const taps = waitingTaps();
  // The first may have reached the site already, so only the site can take that one back.
  const takesBackUnsent = button.value === "back" && taps.length > 1 && taps.at(-1).tap !== "back";
  if (takesBackUnsent) keepTaps(taps.slice(0, -1));
  else keepTaps([...taps, tapOf(button)]);
  tell("");
  showWaiting(stalled);
  inOrder(sendTaps);
}

function tapOf(button) {
  const { dice, seen, game } = tableForm().elements;
  const label = button.getAttribute("aria-label") ?? button.textContent.trim().replace(/\s+/g, " ");
  const tap = { uid: newTapId(), tap: button.value, dice: "", seen: seen.value, game: game.value, label };
  if (button.value === "back") tap.undoes = standingTaps().at(-1)?.uid ?? "";
  const rollsDice = !/^(mark|count|alert|phase|use|back)\b/.test(button.value);
  if (dice && rollsDice) {
    tap.dice = dice.value;
    dice.value = "";
  }
  return tap;
}

// Enter in the dice box rolls, where there is only one roll that it could mean.
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.name === "dice") document.getElementById("roll")?.click();
});

// The debrief is filled in from the taps, so it waits for them.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("[data-finish]");
  if (!link || !waitingTaps().length) return;
  event.preventDefault();
  await inOrder(sendTaps);
  if (waitingTaps().length) tell("The result is filled in from your taps, so it needs a connection first.");
  else location.assign(link.href);
});

// New arrivals may have brought rules of their own.
document.getElementById("rules-sheet").addEventListener("toggle", (event) => {
  if (event.newState === "open") fetchReference().catch(() => {});
});

async function keepInStep() {
  if (!document.hidden || waitingTaps().length) await inOrder(poll);
  setTimeout(keepInStep, POLL_MS);
}

showWaiting(stalled);
fetchReference().catch(() => {}); // the sheets link to the briefing meanwhile
keepInStep();
