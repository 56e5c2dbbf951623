// Keeps a hurried thumb from doing on the companion what it did not mean to.
const DOUBLE_TAP_MS = 400;
const AFTER_ROLL_MS = 900; // longer, since the dock changes under the finger
const COUNTING_MS = 200; // shorter, since three quick taps is how to score 3
const LONGEST_PRESS_MS = 500;

let pressEnded = Promise.resolve();
let lastClick = null;
let isClosingSheet = false;

// Two kinds of click are dropped: one that closes a sheet by landing outside it, and the second half of a double
// tap, even if a redraw has put another button under it.
document.addEventListener("pointerdown", (event) => {
  isClosingSheet = Boolean(document.querySelector(".sheet:popover-open")) && !event.target.closest(".sheet");
});

// A button that is replaced while it is pressed never gets its click, so a redraw waits for that.
document.addEventListener("pointerdown", () => {
  pressEnded = new Promise((resolve) => {
    addEventListener("click", () => setTimeout(resolve), { once: true, capture: true });
    setTimeout(resolve, LONGEST_PRESS_MS);
  });
});

function isSecondHalf(click) {
  if (!lastClick) return false;
  let pause = DOUBLE_TAP_MS;
  if (lastClick.target.closest("#roll")) pause = AFTER_ROLL_MS;
  if (lastClick.target.closest(".stepper")) pause = COUNTING_MS;
  if (click.timeStamp - lastClick.timeStamp >= pause) return false;
  return Math.hypot(click.clientX - lastClick.clientX, click.clientY - lastClick.clientY) < DOUBLE_TAP_PX;
}

function dropStrayClick(event) {
  const isByKeyboard = event.detail === 0;
  if (isByKeyboard || !event.target.closest("a, button")) return;
  if (isClosingSheet || isSecondHalf(event)) {
    event.preventDefault();
    event.stopPropagation();
  } else {
    lastClick = event;
  }
}

document.addEventListener("click", dropStrayClick, { capture: true });
