// Arrow keys on the map, and a slider that needs no page load. Every page works without this file.
// It listens on the document, since a live refresh replaces the map.
(() => {
  const WHOLE_PLAY_MS = 20000;
  const STEP_MS = { least: 350, most: 1200 };

  const hexes = () => [...document.querySelectorAll("#map .waters a.hex")];
  const rowOf = (hex) => Number(hex.dataset.r);
  const columnOf = (hex) => Number(hex.dataset.q) + rowOf(hex) / 2;

  // Arrow keys

  let lane = null; // the column in which a run of Up and Down began, so that it zigzags and does not drift

  function nearest(candidates, column) {
    const distance = (hex) => Math.abs(columnOf(hex) - column);
    return candidates.sort((first, second) => distance(first) - distance(second))[0];
  }

  function neighbour(from, key) {
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (sideways) {
      lane = null;
      const ahead = (hex) => rowOf(hex) === rowOf(from) && (columnOf(hex) - columnOf(from)) * sideways > 0;
      return nearest(hexes().filter(ahead), columnOf(from));
    }
    lane ??= columnOf(from);
    const inRow = hexes().filter((hex) => rowOf(hex) === rowOf(from) + (key === "ArrowUp" ? -1 : 1));
    const touching = inRow.filter((hex) => Math.abs(columnOf(hex) - columnOf(from)) < 1);
    return nearest(touching.length ? touching : inRow, lane);
  }

  document.addEventListener("keydown", (event) => {
    const from = event.target.closest("#map a.hex");
    if (!from || !event.key.startsWith("Arrow") || event.altKey || event.ctrlKey || event.metaKey) {
      lane = null;
      return;
    }
    event.preventDefault();
    neighbour(from, event.key)?.focus();
  });

  // The slider. `formats/map/picture/history.py` gives its data.

  let timer = null;
  const range = () => document.getElementById("step");

  function holdersAt(data, step) {
    const holders = { ...data.first };
    for (const [territory, holder] of data.moves.slice(0, step)) holders[territory] = holder;
    return holders;
  }

  function paint(hex, player, border) {
    hex.classList.remove(...[...hex.classList].filter((name) => name.startsWith("colour-")));
    for (const part of hex.querySelectorAll(".held")) part.setAttribute("display", player ? "inline" : "none");
    hex.classList.toggle("dropped", Boolean(player?.dropped));
    if (!player) return;
    hex.classList.add(player.colour);
    hex.querySelector(".pattern").setAttribute("fill", `url(#pattern-${player.pattern})`);
    hex.querySelector(".border").setAttribute("d", border);
    hex.querySelector(".badge text").textContent = player.letters;
  }

  function repaint(data, step, isPast) {
    const holders = holdersAt(data, step);
    const idOf = (hex) => Number(hex.id.replace("territory-", ""));
    const playerOf = (hex) => data.players[holders[idOf(hex)]];
    const sides = new Map(hexes().map((hex) => [`${hex.dataset.q},${hex.dataset.r}`, playerOf(hex)?.side]));
    for (const hex of hexes()) {
      const player = playerOf(hex);
      const sideTowards = ([q, r]) => sides.get(`${Number(hex.dataset.q) + q},${rowOf(hex) + r}`);
      const border = data.edges.filter((_, index) => sideTowards(data.directions[index]) !== player?.side);
      paint(hex, player, border.join(""));
      hex.classList.toggle("picked", isPast && data.moves[step - 1]?.[0] === idOf(hex));
      const whose = (player ?? data.nobody)[data.homes.includes(idOf(hex)) ? "lives" : "holds"];
      hex.setAttribute("aria-label", `${hex.dataset.what} ${whose} ${isPast ? "" : hex.dataset.note}`.trim());
    }
  }

  function recount(data, step) {
    const sides = Object.values(holdersAt(data, step)).map((holder) => data.players[holder]?.side);
    for (const count of document.querySelectorAll("#standings [data-side]")) {
      count.textContent = sides.filter((side) => side === Number(count.dataset.side)).length;
    }
  }

  function show(wanted) {
    const form = range().form;
    const data = JSON.parse(form.dataset.history);
    const step = Math.max(0, Math.min(wanted, data.moves.length));
    const isPast = step < data.moves.length;
    const [when, text] = data.captions[step];
    range().value = step;
    range().setAttribute("aria-valuetext", `${when}: ${text}`);
    form.querySelector(".kicker").textContent = when;
    form.querySelector(".told").textContent = text;
    document.getElementById("map").classList.toggle("past", isPast);
    repaint(data, step, isPast);
    recount(data, step);
    if (!isPast) stop();
  }

  function stop() {
    clearInterval(timer);
    timer = null;
    document.getElementById("play").setAttribute("aria-pressed", "false");
  }

  function play() {
    if (range().value === range().max) show(0);
    const pace = Math.max(STEP_MS.least, Math.min(STEP_MS.most, WHOLE_PLAY_MS / range().max));
    timer = setInterval(() => show(range().valueAsNumber + 1), pace);
    document.getElementById("play").setAttribute("aria-pressed", "true");
  }

  document.addEventListener("input", (event) => {
    if (event.target !== range()) return;
    stop();
    show(range().valueAsNumber);
  });

  document.addEventListener("click", (event) => {
    const button = event.target.closest(".history :is(a, #play)");
    if (!button) return;
    event.preventDefault();
    if (button.id === "play") return timer ? stop() : play();
    stop();
    show(range().valueAsNumber + { "step-back": -1, "step-on": 1, "step-now": Infinity }[button.id]);
    if (button.id === "step-now") range().focus(); // since that button has now gone
  });

  // A live refresh waits while the past is shown, and afterwards asks for the present.
  function holdRefresh(event) {
    const isRefresh = event.detail.requestConfig.verb === "get";
    if (isRefresh && document.querySelector("#map.past")) event.preventDefault();
  }
  document.addEventListener("htmx:beforeRequest", holdRefresh);
  document.addEventListener("htmx:beforeSwap", holdRefresh);
  document.addEventListener("htmx:configRequest", (event) => {
    event.detail.path = event.detail.path.replace(/([?&])at=[^&]*&?/, "$1");
  });
})();
