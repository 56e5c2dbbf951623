// Turns the boxes for kills, objectives and wounds into counters: a tap adds one, and no keyboard comes up.
// It listens on the document, since htmx replaces the form when it is sent back with an error.
(() => {
  const COUNTER = ".deeds input[inputmode]";
  const MOST = 99;

  function show(box, text) {
    box.value = text;
    box.setAttribute("value", text); // which the stylesheet reads
  }

  document.addEventListener("pointerdown", ({ target }) => {
    if (target.matches(COUNTER)) target.readOnly = true;
  });

  document.addEventListener("keydown", ({ target }) => {
    if (target.matches(COUNTER)) target.readOnly = false;
  });

  document.addEventListener("click", ({ target }) => {
    const takeOff = target.closest(".deeds")?.querySelector("[aria-pressed]");
    if (!takeOff) return;
    const isTakingOff = takeOff.getAttribute("aria-pressed") === "true";
    if (target === takeOff) {
      takeOff.setAttribute("aria-pressed", String(!isTakingOff));
    } else if (target.matches(COUNTER)) {
      const count = (parseInt(target.value, 10) || 0) + (isTakingOff ? -1 : 1);
      show(target, count > 0 ? String(Math.min(count, MOST)) : "");
    }
  });

  // Only a figure that is ticked as a casualty is asked how it fell.
  document.addEventListener("change", ({ target }) => {
    if (target.matches(COUNTER)) show(target, target.value);
    for (const side of document.querySelectorAll(".deeds")) {
      if (side.dataset.ticks !== target.name) continue;
      for (const how of side.querySelectorAll("[data-tick]")) {
        if (how.dataset.tick === target.value) how.hidden = !target.checked;
      }
    }
  });
})();
