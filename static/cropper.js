// Shows the part of a photo that will be kept. The site does the cutting: see pictures/cropping.py.
(() => {
  const CANVAS_WIDTH = 900;
  const KEY_STEP = 0.05; // of the frame's width
  const ZOOM_STEP = 1.1;
  const TAP_SLACK = 6; // pixels that a finger may slip and still be tapping
  const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  const ZOOM_KEYS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };

  const within = (value, least, most) => Math.min(Math.max(value, least), most);

  // The site reads HEIC, which most browsers cannot. Any other file that they cannot show, it refuses.
  function whyUnshown({ name, type }) {
    const isHeic = /^image\/hei[cf]/.test(type) || /\.hei[cf]$/i.test(name);
    if (isHeic) return `This browser cannot show ${name}, but you can still save it.`;
    return `${name} is not a picture, or it is damaged. Choose a JPEG, HEIC, PNG, WebP or GIF.`;
  }

  // A browser never keeps a chosen file, so ask before any way out but saving or Cancel.
  function warnBeforeLosing(file) {
    let isMeant = false;
    file.form.addEventListener("submit", () => (isMeant = true));
    file.form.querySelector(".actions a")?.addEventListener("click", () => (isMeant = true));
    file.addEventListener("change", () => (isMeant = false));
    addEventListener("beforeunload", (event) => {
      if (file.files.length && !isMeant) event.preventDefault();
    });
  }

  function start(cropper) {
    const ratio = Number(cropper.dataset.ratio);
    const ground = cropper.dataset.ground; // only for a picture that is kept whole
    const file = cropper.querySelector("[type=file]");
    const answer = cropper.querySelector("[type=hidden]");
    const slider = cropper.querySelector("[type=range]");
    const canvas = cropper.querySelector("canvas");
    const cropping = cropper.querySelector(".cropping");
    const unshown = cropper.querySelector(".unshown");
    const button = cropper.querySelector("[data-again]");
    const firstWords = button.textContent;
    const fingers = new Map();
    let photo = null;
    let centre = { x: 0, y: 0 }; // of the part to keep, in the photo's pixels
    let zoom = 1;
    let travelled = 0;

    canvas.width = CANVAS_WIDTH;
    canvas.height = CANVAS_WIDTH / ratio;

    const boxWidth = () => Math.min(photo.width, photo.height * ratio) / zoom;

    function draw() {
      const width = boxWidth();
      const height = width / ratio;
      const spareAcross = photo.width - width;
      const spareDown = photo.height - height;
      const left = within(centre.x - width / 2, 0, spareAcross);
      const top = within(centre.y - height / 2, 0, spareDown);
      centre = { x: left + width / 2, y: top + height / 2 };

      const pen = canvas.getContext("2d");
      pen.fillStyle = "#fff"; // as the site fills what is transparent
      pen.fillRect(0, 0, canvas.width, canvas.height);
      pen.drawImage(photo, left, top, width, height, 0, 0, canvas.width, canvas.height);
      slider.value = zoom;
      const share = (part, spare) => (spare > 0 ? part / spare : 0.5);
      answer.value = [share(left, spareAcross), share(top, spareDown), zoom].map((n) => n.toFixed(4)).join(" ");
    }

    function drawWhole() {
      const scale = Math.min(canvas.width / photo.width, canvas.height / photo.height);
      const width = photo.width * scale;
      const height = photo.height * scale;
      const pen = canvas.getContext("2d");
      pen.fillStyle = ground;
      pen.fillRect(0, 0, canvas.width, canvas.height);
      pen.drawImage(photo, (canvas.width - width) / 2, (canvas.height - height) / 2, width, height);
    }

    // Moves the photo under the frame, by pixels of the screen.
    function slide(across, down) {
      const scale = boxWidth() / canvas.clientWidth;
      centre = { x: centre.x - across * scale, y: centre.y - down * scale };
      draw();
    }

    function zoomTo(wanted) {
      zoom = within(wanted, 1, Number(slider.max));
      draw();
    }

    async function show() {
      const chosen = file.files[0];
      answer.value = "";
      cropping.hidden = unshown.hidden = true;
      cropper.classList.toggle("chosen", Boolean(chosen));
      button.textContent = chosen ? button.dataset.again : firstWords;
      if (!chosen) return;
      const decoded = await createImageBitmap(chosen).catch(() => null);
      if (chosen !== file.files[0]) return decoded?.close(); // another was chosen meanwhile
      if (!decoded) {
        unshown.textContent = whyUnshown(chosen);
        unshown.hidden = false;
        return;
      }
      photo?.close();
      photo = decoded;
      centre = { x: photo.width / 2, y: photo.height / 2 };
      cropping.hidden = false;
      if (ground) drawWhole();
      else zoomTo(1);
    }

    file.addEventListener("change", show);
    // After Back, a browser may put the file in again without a word.
    addEventListener("pageshow", (event) => event.persisted || show());
    warnBeforeLosing(file);
    show();
    if (ground) return; // there is nothing to move or zoom

    function spread() {
      const [first, second] = fingers.values();
      return second ? Math.hypot(first.x - second.x, first.y - second.y) : 0;
    }

    canvas.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return; // a menu would swallow its release, and the photo would follow the mouse
      canvas.setPointerCapture(event.pointerId);
      travelled = fingers.size ? Infinity : 0; // two fingers are never a tap
      fingers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    });
    canvas.addEventListener("pointermove", (event) => {
      const last = fingers.get(event.pointerId);
      if (!last) return;
      const spreadBefore = spread();
      const across = event.clientX - last.x;
      const down = event.clientY - last.y;
      fingers.set(event.pointerId, { x: event.clientX, y: event.clientY });
      travelled += Math.hypot(across, down);
      if (spreadBefore) zoomTo((zoom * spread()) / spreadBefore);
      slide(across / fingers.size, down / fingers.size);
    });
    // A tap brings its spot to the middle, for anyone who cannot drag.
    canvas.addEventListener("pointerup", (event) => {
      if (!fingers.delete(event.pointerId) || travelled > TAP_SLACK) return;
      slide(canvas.clientWidth / 2 - event.offsetX, canvas.clientHeight / 2 - event.offsetY);
    });
    canvas.addEventListener("pointercancel", (event) => fingers.delete(event.pointerId));
    canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return; // the browser's own zoom, and Back
      const step = canvas.clientWidth * KEY_STEP;
      if (event.key in ARROWS) slide(...ARROWS[event.key].map((way) => way * step));
      else if (event.key in ZOOM_KEYS) zoomTo(zoom * ZOOM_KEYS[event.key]);
      else return;
      event.preventDefault();
    });
    slider.addEventListener("input", () => zoomTo(Number(slider.value)));
  }

  // A page with two pictures loads this file twice.
  for (const cropper of document.querySelectorAll(".cropper:not([data-started])")) {
    cropper.dataset.started = "yes";
    start(cropper);
  }
})();
