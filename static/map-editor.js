// The map editor. The boxes hold the map and the site draws it: dragging only changes the boxes, then asks for a drawing.
// Lengths are in inches from the table's top left corner, and angles in degrees clockwise.

const SNAP = 0.5;
const TURN_STEP = 15;
const LONGEST = 96;
const FINGER_PX = 22; // how near a touch must be
const MOUSE_PX = 8;
const SLIP_PX = 4; // a press that moves less is a tap
const HANDLE_PX = 8;
const HANDLE_GAP_PX = 16; // handles stand clear of a piece, so that a small one can still be moved
const TYPING_MS = 250;
const UNDO_STEPS = 100;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const FAR_EDGES = { x: "From right ″", y: "From bottom ″" };

const snapped = (inches) => Math.round(inches / SNAP) * SNAP;
const within = (value, least, most) => Math.max(least, Math.min(value, most));
const asText = (number) => String(Math.round(number * 100) / 100);

// From 10.5, 10,5, 10½ or 10 1/2.
function asNumber(text) {
  const plain = text.replace(",", ".").replace(/[¼½¾]/, (sign) => ` ${sign.normalize("NFKC")}`).trim();
  const [, whole = 0, above, below] = plain.match(/^(?:(\d+)[ -]+)?(\d+) ?[/⁄] ?([1-9]\d?)/) ?? [];
  return below ? Number(whole) + above / below : parseFloat(plain);
}

function turned([x, y], degrees) {
  const angle = (degrees * Math.PI) / 180;
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

function svgElement(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// The editor for these boxes, or nothing if the site could not be reached.
async function drawnBySite(root, body) {
  body.set("field", root.dataset.mapEditor);
  body.set("csrfmiddlewaretoken", root.closest("form").elements.csrfmiddlewaretoken.value);
  try {
    const response = await fetch(root.dataset.address, { method: "POST", body, redirect: "error" });
    if (!response.ok) throw new Error(response.statusText);
    const answer = document.createElement("template");
    answer.innerHTML = await response.text();
    showTrouble("");
    return answer.content;
  } catch {
    showTrouble("The map could not be redrawn. What you have placed is still in its boxes.");
    return null;
  }
}

// One piece, read from its boxes and written to them. workshop/map_editor/reading.py reads them in the same way.
class Piece {
  constructor(row) {
    this.row = row;
    this.key = row.dataset.row;
    this.isRound = !this.box("depth");
    this.isPlacedBySides = row.dataset.measuredTo === "sides";
  }

  box(name) {
    return this.row.querySelector(`[name$="-${name}"]`);
  }

  get(name) {
    if (this.isRound && name === "depth") return this.get("width");
    return asNumber(this.box(name)?.value ?? "") || 0;
  }

  set(name, number) {
    if (this.box(name)) this.box(name).value = asText(number);
  }

  // How much of the table lies between its distance from one edge and its distance from the opposite one.
  span(axis) {
    if (!this.isPlacedBySides) return 0;
    const index = axis === "x" ? 0 : 1;
    const alongWidth = turned([this.get("width"), 0], this.get("turn"));
    const alongDepth = turned([0, this.get("depth")], this.get("turn"));
    return Math.abs(alongWidth[index]) + Math.abs(alongDepth[index]);
  }

  get middle() {
    return [this.get("x") + this.span("x") / 2, this.get("y") + this.span("y") / 2];
  }

  // A point on the table, as the piece sees it from its middle.
  local([x, y]) {
    const [middleX, middleY] = this.middle;
    return turned([x - middleX, y - middleY], -this.get("turn"));
  }

  distanceTo(point) {
    const [x, y] = this.local(point);
    if (this.isRound) return Math.max(Math.hypot(x, y) - this.get("width") / 2, 0);
    const across = Math.max(Math.abs(x) - this.get("width") / 2, 0);
    const down = Math.max(Math.abs(y) - this.get("depth") / 2, 0);
    return Math.hypot(across, down);
  }

  moveTo(x, y, table) {
    this.set("x", within(x, 0, table.x - this.span("x")));
    this.set("y", within(y, 0, table.y - this.span("y")));
  }

  // A zone stops at the table's edge.
  resize(width, depth, table) {
    const room = (axis) => (this.isPlacedBySides && !this.get("turn") ? table[axis] - this.get(axis) : LONGEST);
    this.set("width", within(snapped(width), SNAP, room("x")));
    this.set("depth", within(snapped(depth), SNAP, room("y")));
  }

  turnTo(degrees) {
    this.set("turn", (Math.round(degrees / TURN_STEP) * TURN_STEP + 720) % 360);
  }
}

class Editor {
  constructor(root) {
    this.root = root;
    this.name = root.dataset.mapEditor;
    this.undone = [];
    this.done = [];
    this.asked = 0; // only the answer to the latest request is shown
    this.changes = Promise.resolve();
    this.prepare();
    this.current = this.boxes();

    root.addEventListener("input", (event) => this.onInput(event));
    root.addEventListener("change", (event) => this.onChange(event));
    root.addEventListener("click", (event) => this.onClick(event));
    root.addEventListener("keydown", (event) => this.onKey(event));
    root.addEventListener("pointerdown", (event) => this.startDrag(event));
    root.addEventListener("pointermove", (event) => this.onPointerMove(event));
    root.addEventListener("pointerup", () => this.endDrag());
    root.addEventListener("pointercancel", () => this.endDrag());
    // A finger on a piece drags it. On bare ground it scrolls the page, as anywhere else.
    root.addEventListener("touchstart", (event) => this.drag && event.preventDefault(), { passive: false });
    addEventListener("resize", () => this.showChosen());
  }

  part(name) {
    return document.getElementById(`${this.name}-${name}`);
  }

  get drawing() {
    return this.part("drawn").querySelector("svg");
  }

  get table() {
    const { width, depth } = this.drawing.dataset;
    return { x: Number(width), y: Number(depth) };
  }

  get chosen() {
    return this.pieces.find((piece) => piece.key === this.part("chosen")?.value);
  }

  // Showing the editor

  prepare() {
    this.pieces = [...this.root.querySelectorAll(".map-piece")].map((row) => new Piece(row));
    this.pieces.forEach((piece) => this.addFarEdges(piece));
    this.surface = this.root.querySelector("[data-surface]");
    this.surface.id = `${this.name}-surface`;
    this.surface.tabIndex = 0;
    this.surface.setAttribute("role", "application");
    this.surface.setAttribute("aria-label", "The map");
    this.surface.setAttribute("aria-describedby", `${this.name}-keys`);
    this.handles = svgElement("svg", { class: "map-handles", "aria-hidden": "true" });
    this.surface.append(this.handles);
    this.showChosen();
  }

  // Boxes for the distances from the other two edges. They are not sent: each keeps its opposite in step.
  addFarEdges(piece) {
    for (const axis of ["y", "x"]) {
      const field = Object.assign(document.createElement("div"), { className: "field" });
      const id = `${this.name}-${piece.key}-far-${axis}`;
      const label = Object.assign(document.createElement("label"), { htmlFor: id, textContent: FAR_EDGES[axis] });
      const box = Object.assign(document.createElement("input"), { id, inputMode: "decimal", autocomplete: "off" });
      box.dataset.far = axis;
      field.append(label, box);
      piece.box(axis).parentElement.after(field);
    }
  }

  showChosen() {
    const chosen = this.chosen;
    for (const piece of this.pieces) {
      piece.row.classList.toggle("chosen", piece === chosen);
      for (const box of piece.row.querySelectorAll("[data-far]:not(:focus)")) {
        const axis = box.dataset.far;
        box.value = asText(this.table[axis] - piece.get(axis) - piece.span(axis));
      }
    }
    this.part("undo").disabled = !this.done.length;
    this.part("redo").disabled = !this.undone.length;
    this.handles.setAttribute("viewBox", this.drawing.getAttribute("viewBox"));
    this.handles.replaceChildren(...(chosen ? this.frameAndHandles(chosen) : []));
  }

  frameAndHandles(piece) {
    const unit = Number(this.drawing.dataset.unit);
    const [x, y] = piece.middle.map((inches) => inches * unit);
    const width = piece.get("width") * unit;
    const height = piece.get("depth") * unit;
    const rx = piece.isRound ? width / 2 : 0;
    const transform = `translate(${x} ${y}) rotate(${piece.get("turn")})`;
    const parts = [svgElement("rect", { class: "frame", x: -width / 2, y: -height / 2, width, height, rx, transform })];
    const half = this.inches(HANDLE_PX) * unit;
    for (const [job, [handleX, handleY]] of Object.entries(this.handlesOf(piece))) {
      const corner = { x: handleX * unit - half, y: handleY * unit - half };
      const rounding = job === "turn" ? half : 0;
      parts.push(svgElement("rect", { ...corner, width: 2 * half, height: 2 * half, rx: rounding, "data-handle": job }));
    }
    return parts;
  }

  // Where they are, by job. They stay on the table, where a finger can reach them.
  handlesOf(piece) {
    const gap = this.inches(HANDLE_GAP_PX);
    const [middleX, middleY] = piece.middle;
    const place = (offset) => {
      const [x, y] = turned(offset, piece.get("turn"));
      return [within(middleX + x, 0, this.table.x), within(middleY + y, 0, this.table.y)];
    };
    const reach = piece.isRound ? Math.SQRT1_2 : 1; // a circle has no corner, so its handle is by its rim
    const handles = { resize: place(["width", "depth"].map((side) => (piece.get(side) / 2 + gap) * reach)) };
    if (!piece.isRound && !piece.isPlacedBySides) handles.turn = place([0, -piece.get("depth") / 2 - 2 * gap]);
    return handles;
  }

  inches(pixels) {
    const pixelsPerUnit = this.drawing.getScreenCTM()?.a || 1;
    return pixels / pixelsPerUnit / this.drawing.dataset.unit;
  }

  choose(piece) {
    if (this.part("chosen")) this.part("chosen").value = piece?.key ?? "";
    this.showChosen();
  }

  sayWhere(piece) {
    const title = piece.row.querySelector("legend").textContent;
    const place = `${piece.get("x")}″ from the left and ${piece.get("y")}″ from the top`;
    const size = `${piece.get("width")}″ by ${piece.get("depth")}″`;
    this.root.querySelector("[data-said]").textContent = `${title}, ${place}, ${size}`;
  }

  // Asking the site

  // The map as it stands, without the lists that ask for a change to it.
  boxes() {
    const asking = ["start", "add", "from", "to", "chosen"].map((name) => this.part(name));
    const all = [...this.root.querySelectorAll("[data-editor] [name]:not([type=checkbox])")];
    const kept = all.filter((box) => !asking.includes(box));
    return Object.fromEntries(kept.map((box) => [box.name, box.value]));
  }

  // The editor as the site draws it. Nothing if that fails, or if it has been asked again since.
  async fetchEditor(boxes, change = {}) {
    const body = new URLSearchParams(boxes);
    body.set(`${this.name}-chosen`, this.chosen?.key ?? "");
    for (const [name, value] of Object.entries(change)) body.set(`${this.name}-${name}`, value);
    const asked = ++this.asked;
    const answer = await drawnBySite(this.root, body);
    return asked === this.asked ? answer : null;
  }

  // After a drag or some typing. The boxes are left alone, since the player may still be in one.
  async redraw() {
    clearTimeout(this.typing);
    await this.changes;
    this.remember();
    const answer = await this.fetchEditor(this.boxes());
    if (!answer || this.drag?.hasMoved) return;
    const chosen = this.chosen;
    for (const fresh of answer.querySelectorAll("[data-live], select[id$=-from], select[id$=-to]")) {
      const shown = document.getElementById(fresh.id);
      if (!shown || shown.innerHTML === fresh.innerHTML) continue;
      const value = shown.value;
      shown.replaceChildren(...fresh.childNodes);
      if (shown.matches("select")) shown.value = value;
    }
    for (const box of this.root.querySelectorAll(":is(input, select)[aria-describedby]")) {
      box.ariaInvalid = document.getElementById(`${box.id}-error`).textContent ? "true" : null;
    }
    this.choose(chosen);
    this.announce();
  }

  // A change that adds or removes boxes. They queue, so that each starts from what the last one left.
  change(request) {
    clearTimeout(this.typing);
    this.changes = this.changes.then(async () => {
      this.remember();
      if (await this.replace(this.boxes(), request)) this.remember();
      this.showChosen();
    });
  }

  stepBetween(from, to) {
    clearTimeout(this.typing);
    this.changes = this.changes.then(async () => {
      this.remember();
      if (!from.length || !(await this.replace(from.at(-1)))) return;
      from.pop();
      to.push(this.current);
      this.current = this.boxes();
      this.showChosen();
    });
  }

  async replace(boxes, request) {
    const answer = await this.fetchEditor(boxes, request);
    if (!answer) return false;
    const focused = this.root.contains(document.activeElement) ? document.activeElement : null;
    this.drag = null;
    this.root.querySelector("[data-editor]").replaceChildren(answer);
    this.prepare();
    if (focused) {
      const again = request?.add ? null : document.getElementById(focused.id);
      (again && !again.disabled ? again : this.surface).focus({ preventScroll: true });
    }
    this.announce();
    return true;
  }

  // While a new size has been typed, and the pieces have yet to follow it.
  get isResizing() {
    return this.part("fitted").value !== `${this.part("width").value} ${this.part("depth").value}`;
  }

  isTableSide(box) {
    return box === this.part("width") || box === this.part("depth");
  }

  remember() {
    if (this.isResizing) return; // so that one Undo takes back the size and the pieces together
    const boxes = this.boxes();
    if (JSON.stringify(boxes) === JSON.stringify(this.current)) return;
    this.done.push(this.current);
    if (this.done.length > UNDO_STEPS) this.done.shift();
    this.undone.length = 0;
    this.current = boxes;
  }

  // For a form that keeps a preview of its own.
  announce() {
    this.root.dispatchEvent(new Event("change", { bubbles: true }));
  }

  redrawSoon() {
    this.showChosen();
    clearTimeout(this.typing);
    this.typing = setTimeout(() => this.redraw(), TYPING_MS);
  }

  // Boxes, buttons and keys

  onInput({ target }) {
    if (!target.matches("input") && target !== this.part("style")) return;
    if (this.isTableSide(target)) return; // until the whole number is there
    const piece = this.pieces.find((each) => each.row.contains(target));
    if (piece) this.choose(piece);
    const axis = target.dataset.far;
    const inches = asNumber(target.value);
    if (axis && !Number.isNaN(inches)) piece.set(axis, this.table[axis] - inches - piece.span(axis));
    this.redrawSoon();
  }

  onChange({ target }) {
    if (target === this.part("chosen")) this.showChosen();
    if (this.isTableSide(target)) this.fitToTable();
    for (const list of ["start", "add"]) {
      if (target !== this.part(list) || !target.value || this.isBrowsing) continue;
      this.change({ [list]: target.value });
      target.value = "";
    }
  }

  onClick({ target }) {
    const job = target.closest("[data-do]")?.dataset.do;
    if (job === "undo") this.stepBetween(this.done, this.undone);
    if (job === "redo") this.stepBetween(this.undone, this.done);
    if (job === "remove") this.remove(target.closest("[data-row]").dataset.row);
    if (job === "measure") this.change({ from: this.part("from").value || "none", to: this.part("to").value });
  }

  // The boxes stay, since the player has often gone on to the next one. They only take the site's numbers.
  fitToTable() {
    clearTimeout(this.typing);
    this.changes = this.changes.then(async () => {
      const sent = this.boxes();
      const answer = await this.fetchEditor(sent);
      for (const fresh of answer?.querySelectorAll("input[name]:not([type=checkbox])") ?? []) {
        const box = this.root.querySelector(`[name="${fresh.name}"]`);
        if (box.value === sent[fresh.name] && box.value !== fresh.value) box.value = fresh.value;
      }
    });
    this.redraw();
  }

  remove(key) {
    this.change({ [`${key}-remove`]: "on" });
  }

  onKey(event) {
    if (event.target === this.surface) {
      if (this.onMapKey(event)) event.preventDefault();
    } else if (event.target.matches("select")) {
      this.onListKey(event);
    } else if (event.key === "Enter" && event.target.matches("input")) {
      event.preventDefault(); // it would save the whole form
      if (this.isTableSide(event.target)) this.fitToTable();
      else this.redraw();
    }
  }

  // Keys change a closed list at every step through it, so there only Enter takes the choice.
  onListKey(event) {
    const isAsking = event.target === this.part("start") || event.target === this.part("add");
    if (!isAsking) return;
    this.isBrowsing = event.key !== "Enter";
    setTimeout(() => (this.isBrowsing = false));
    if (event.key === "Enter" && event.target.value) {
      event.preventDefault();
      this.onChange(event);
    }
  }

  // True if the key did something.
  onMapKey(event) {
    const key = event.key.toLowerCase();
    const piece = this.chosen;
    if (event.ctrlKey || event.metaKey || event.altKey) {
      if (key === "z") this.part(event.shiftKey ? "redo" : "undo").click();
      return key === "z";
    }
    if ((key === "n" || key === "p") && this.pieces.length) {
      const index = this.pieces.indexOf(piece);
      this.choose(this.pieces.at(key === "n" ? (index + 1) % this.pieces.length : Math.max(index, 0) - 1));
      this.sayWhere(this.chosen);
      return true;
    }
    if (!piece) return false;
    if (key === "delete" || key === "backspace") {
      this.remove(piece.key);
      return true;
    }
    if (key === "r") {
      piece.turnTo(piece.get("turn") + (event.shiftKey ? -TURN_STEP : TURN_STEP));
    } else if (event.key in ARROWS) {
      const [across, down] = ARROWS[event.key].map((step) => step * SNAP);
      if (!event.shiftKey) piece.moveTo(snapped(piece.get("x") + across), snapped(piece.get("y") + down), this.table);
      else piece.resize(piece.get("width") + across + (piece.isRound ? down : 0), piece.get("depth") + down, this.table);
    } else {
      return false;
    }
    this.sayWhere(piece);
    this.redrawSoon();
    return true;
  }

  // Dragging

  pointOf(event) {
    const onScreen = new DOMPoint(event.clientX, event.clientY);
    const { x, y } = onScreen.matrixTransform(this.drawing.getScreenCTM().inverse());
    return [x / this.drawing.dataset.unit, y / this.drawing.dataset.unit];
  }

  // What a press here would take hold of: a handle, or else the smallest piece that it is on or near.
  holdAt(event) {
    const point = this.pointOf(event);
    const reach = this.inches(event.pointerType === "mouse" ? MOUSE_PX : FINGER_PX);
    const chosen = this.chosen;
    for (const [job, [x, y]] of Object.entries(chosen ? this.handlesOf(chosen) : {})) {
      const away = Math.hypot(point[0] - x, point[1] - y);
      if (away <= reach * 1.2 && away < Math.hypot(...chosen.local(point))) return { piece: chosen, job };
    }
    const near = this.pieces.filter((piece) => piece.distanceTo(point) <= reach);
    const claim = (piece) => Math.sqrt(piece.get("width") * piece.get("depth")) + 4 * piece.distanceTo(point);
    near.sort((first, second) => claim(first) - claim(second));
    return near.length ? { piece: near[0], job: "move" } : null;
  }

  startDrag(event) {
    if (event.target !== this.surface || !event.isPrimary || event.button) return;
    const hold = this.holdAt(event);
    if (!hold) return;
    const { piece } = hold;
    const before = Object.fromEntries(["x", "y", "width", "depth"].map((name) => [name, piece.get(name)]));
    this.drag = { ...hold, before, start: this.pointOf(event), pointer: event.pointerId, hasMoved: false };
    this.surface.setPointerCapture(event.pointerId);
    this.choose(piece);
  }

  onPointerMove(event) {
    if (event.target !== this.surface) return;
    if (!this.drag) {
      this.surface.classList.toggle("over-piece", Boolean(this.holdAt(event)));
      return;
    }
    const { piece, job, before, start, pointer } = this.drag;
    if (event.pointerId !== pointer) return;
    const [x, y] = this.pointOf(event);
    const moved = [x - start[0], y - start[1]];
    this.drag.hasMoved ||= Math.hypot(...moved) > this.inches(SLIP_PX);
    if (!this.drag.hasMoved) return;

    if (job === "move") {
      piece.moveTo(snapped(before.x + moved[0]), snapped(before.y + moved[1]), this.table);
      this.slide(piece, piece.get("x") - before.x, piece.get("y") - before.y);
    } else if (job === "turn") {
      const [middleX, middleY] = piece.middle;
      piece.turnTo((Math.atan2(y - middleY, x - middleX) * 180) / Math.PI + 90);
    } else {
      const sides = piece.isPlacedBySides ? 1 : 2; // a piece that keeps its middle grows both ways
      const [wider, deeper] = turned(moved, -piece.get("turn")).map((inches) => inches * sides);
      piece.resize(before.width + (piece.isRound ? (wider + deeper) / 2 : wider), before.depth + deeper, this.table);
    }
    this.showChosen();
  }

  slide(piece, across, down) {
    const { unit } = this.drawing.dataset;
    for (const part of this.drawing.querySelectorAll(`[data-piece="${piece.key}"]`)) {
      part.setAttribute("transform", `translate(${across * unit} ${down * unit})`);
    }
  }

  endDrag() {
    const drag = this.drag;
    this.drag = null;
    if (!drag?.hasMoved) return;
    this.sayWhere(drag.piece);
    this.redraw();
  }
}

// Until its section is opened, a folded editor is only hidden boxes. If this fails, its button does it by a reload.
function unfoldWhenSeen(root) {
  async function unfold() {
    if (!("folded" in root.dataset)) return;
    delete root.dataset.folded;
    const body = new URLSearchParams([...root.querySelectorAll("input")].map((box) => [box.name, box.value]));
    const answer = await drawnBySite(root, body);
    if (!answer) return;
    root.querySelector("[data-editor]").replaceChildren(answer);
    new Editor(root);
  }
  const section = root.closest("details");
  if (section && !section.open) section.addEventListener("toggle", unfold);
  else unfold();
}

// A form may be swapped in after the page has loaded.
const started = new WeakSet();
function startEditors() {
  for (const root of document.querySelectorAll("[data-map-editor]")) {
    if (started.has(root)) continue;
    started.add(root);
    if ("folded" in root.dataset) unfoldWhenSeen(root);
    else new Editor(root);
  }
}
startEditors();
document.addEventListener("htmx:afterSettle", startEditors);
