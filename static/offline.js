// Keeps pages on the phone, for offline-worker.js to show when there is no signal.
//
// A page asks for that with <meta name="keep-offline" content="/other /addresses?too">. It gets a cache of its
// own, which holds the page, the addresses that it lists and their files and portraits, so all come and go together.
//
// Other scripts may use these three. Everything else is in a block, so that its names clash with none of theirs.
"use strict"; // without which a block's functions are global

// The opaque id of the player that this page was drawn for. Empty for a visitor.
const playerId = document.currentScript.dataset.player;
// Whether that player is the one signed in now. If not, a page that asks to be kept reloads.
let stillSignedIn;
// Keeps this HTML as the page's copy. Its promise never rejects.
let keepOffline;

{
  const WORKER = document.currentScript.dataset.worker;
  const KEPT = "outrider-kept:"; // as in offline-worker.js
  const TAPS = "outrider-taps:";
  const OWNER = "outrider-owner"; // whose the waiting taps are
  const PICTURE = /\/pictures\/[\w-]+\.jpg$/; // as in offline-worker.js
  const MOST_PAGES = 12;
  const REFRESH_MS = 60000; // of listed addresses, which would otherwise be fetched after every tap
  const TIMEOUT_MS = 15000;

  // Browsers offer none of these on plain HTTP.
  const canKeep = "serviceWorker" in navigator && "locks" in navigator && "caches" in window;
  const fetchedAt = new Map();
  let lastNoticed = null;
  let reloading = false;

  // Whose it all is

  // config/signed_in.py sets the cookie.
  function playerNow() {
    const cookie = document.cookie.match(/(?:^|; )outrider-player=([^;]+)/);
    return cookie ? cookie[1] : "";
  }

  function isOwnPage() {
    return playerId !== "" && playerId === playerNow();
  }

  // Taps outlast an expired session, in case the same player signs in again.
  function forgetOthersTaps() {
    const player = playerNow();
    if (!player) return;
    try {
      const owner = localStorage.getItem(OWNER);
      if (owner && owner !== player) {
        const keys = Object.keys(localStorage).filter((key) => key.startsWith(TAPS));
        for (const key of keys) localStorage.removeItem(key);
      }
      localStorage.setItem(OWNER, player);
    } catch {
      // A browser that refuses storage holds no taps.
    }
  }

  async function forgetOthersPages() {
    for (const page of await keptPages()) {
      if (page.player !== playerNow()) await caches.delete(KEPT + page.path);
    }
  }

  function noticeWhoIsSignedIn() {
    if (playerNow() === lastNoticed) return;
    lastNoticed = playerNow();
    forgetOthersTaps();
    inTurn(forgetOthersPages);
  }

  stillSignedIn = () => {
    noticeWhoIsSignedIn();
    if (isOwnPage()) return true;
    if (playerId && keepTag(document) && !reloading) {
      reloading = true;
      document.body.hidden = true;
      inTurn(forgetOthersPages).then(() => location.reload());
    }
    return false;
  };

  // The store

  // One change at a time, in the order asked, across every tab. A full or refused store is no reason to stop play.
  async function inTurn(change) {
    if (!canKeep) return;
    await navigator.locks.request(KEPT, change).catch(console.warn);
  }

  // The latest comes first. One that was never finished has no player.
  async function keptPages() {
    const pages = [];
    for (const cacheName of await caches.keys()) {
      if (!cacheName.startsWith(KEPT)) continue;
      const path = cacheName.slice(KEPT.length);
      const copy = await caches.match(path, { cacheName });
      pages.push({ path, player: null, time: 0, ...detailsOf(copy) });
    }
    return pages.sort((a, b) => b.time - a.time);
  }

  function detailsOf(copy) {
    const details = copy?.headers.get("Kept");
    return details ? JSON.parse(decodeURIComponent(details)) : {};
  }

  // The files go in first, so that no copy is ever without them.
  async function putCopy(cache, address, html, page) {
    const files = filesOf(page);
    for (const file of files) {
      if (await cache.match(file, { ignoreVary: true })) continue;
      const added = cache.add(new Request(file, { signal: AbortSignal.timeout(TIMEOUT_MS) }));
      await (PICTURE.test(file) ? added.catch(console.warn) : added); // a lost photo must not cost the page
    }
    const details = { player: playerId, time: Date.now(), title: page.title, files };
    const headers = { Kept: encodeURIComponent(JSON.stringify(details)) }; // a header cannot hold every letter
    await cache.put(address, new Response(html, { headers }));
  }

  // Drops addresses that are no longer listed, and the files of earlier releases.
  async function dropUnused(addresses) {
    if (!(await caches.has(KEPT + location.pathname))) return;
    const cache = await caches.open(KEPT + location.pathname);
    const used = [...addresses];
    for (const address of addresses) {
      const { files = [] } = detailsOf(await cache.match(address));
      used.push(...files);
    }
    for (const request of await cache.keys()) {
      if (!used.includes(addressOf(request.url))) await cache.delete(request, { ignoreVary: true });
    }
  }

  async function dropOldest() {
    const pages = await keptPages();
    for (const page of pages.slice(MOST_PAGES)) await caches.delete(KEPT + page.path);
  }

  // Reading a page

  function parse(html) {
    return new DOMParser().parseFromString(html, "text/html");
  }

  function htmlOf(page) {
    return `<!DOCTYPE html>${page.documentElement.outerHTML}`;
  }

  function addressOf(link) {
    const url = new URL(link, location.href);
    return url.pathname + url.search;
  }

  function keepTag(page) {
    return page.querySelector("meta[name=keep-offline]");
  }

  function filesOf(page) {
    const elements = page.querySelectorAll("script[src], img[src], link[rel=stylesheet], link[rel=icon]");
    const links = [...elements].map((element) => element.getAttribute("src") ?? element.getAttribute("href"));
    return [...new Set(links.map(addressOf))].filter((address) => address.startsWith("/static/") || PICTURE.test(address));
  }

  function inWords(time) {
    return new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  }

  // Keeping

  async function keepPage(page) {
    if (!isOwnPage()) return;
    // One-time messages. A notice with an id is one that a script fills in.
    for (const message of page.querySelectorAll("main > .notice:not([id])")) message.remove();
    page.documentElement.dataset.kept = "true";

    const cache = await caches.open(KEPT + location.pathname);
    await putCopy(cache, location.pathname, htmlOf(page), page);
    await dropOldest();
  }

  async function keepListed(address) {
    const age = Date.now() - (fetchedAt.get(address) ?? 0);
    if (age < REFRESH_MS) return;
    fetchedAt.set(address, Date.now());

    const html = await download(address).catch(() => null);
    if (html === null) fetchedAt.delete(address);
    else await inTurn(() => putListed(address, html));
  }

  // The header keeps one-time messages out of the answer, and the worker from answering with the last copy.
  async function download(address) {
    const response = await fetch(address, {
      headers: { "Keep-Offline": "true" },
      cache: "no-store",
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const isHtml = response.headers.get("Content-Type")?.startsWith("text/html");
    const holdsASecret = response.headers.get("Cache-Control")?.includes("no-store");
    return response.ok && isHtml && !holdsASecret ? response.text() : null;
  }

  // A whole page says that it is a copy. A fragment is kept just as it came.
  async function putListed(address, html) {
    if (!isOwnPage()) return;
    const page = parse(html);
    const main = page.querySelector("main");
    if (main) {
      const notice = page.createElement("p");
      notice.className = "notice warning";
      notice.textContent = `No signal. This copy is from ${inWords(Date.now())}.`;
      main.prepend(notice);
      page.documentElement.dataset.kept = "true";
    }
    const cache = await caches.open(KEPT + location.pathname);
    await putCopy(cache, address, main ? htmlOf(page) : html, page);
  }

  keepOffline = async (html) => {
    if (!canKeep) return;
    const page = parse(html);
    const tag = keepTag(page);
    if (!tag) return;
    const listed = tag.content.split(/\s+/).filter(Boolean).map(addressOf);
    await inTurn(() => keepPage(page));
    await Promise.all(listed.map(keepListed));
    await inTurn(() => dropUnused([location.pathname, ...listed]));
  };

  // The offline page

  async function listKeptPages() {
    const pages = await keptPages();
    for (const page of pages) {
      const row = document.getElementById("kept-page").content.cloneNode(true);
      row.querySelector("a").href = page.path;
      row.querySelector("a").textContent = page.title.replace(/ · [^·]*$/, "");
      row.querySelector("small").textContent = inWords(page.time);
      document.getElementById("kept-pages").append(row);
    }
    document.getElementById("nothing-kept").hidden = pages.length > 0;
  }

  // Taps that are waiting

  // Only their own companion can send them, and a debrief filed without them would be wrong.
  function tellOfWaitingTaps() {
    try {
      for (const key of Object.keys(localStorage)) {
        const path = key.slice(TAPS.length);
        if (key.startsWith(TAPS) && path !== location.pathname) showWaitingTaps(path);
      }
    } catch {
      // A browser that refuses storage holds no taps.
    }
  }

  function showWaitingTaps(path) {
    const link = Object.assign(document.createElement("a"), { href: path, textContent: "Open its companion" });
    const notice = Object.assign(document.createElement("p"), { className: "notice warning" });
    notice.append("Taps from a game are still waiting on this phone. ", link, " to send them.");
    document.querySelector("main").prepend(notice);
  }

  // On every page

  stillSignedIn();
  addEventListener("pageshow", (event) => event.persisted && stillSignedIn());
  document.addEventListener("visibilitychange", () => document.hidden || stillSignedIn());
  window.cookieStore?.addEventListener("change", () => {
    // With no one signed in, this tab may be on its way to the sign-in page, and a reload would stop it.
    if (playerNow()) stillSignedIn();
    else noticeWhoIsSignedIn();
  });

  if (canKeep) navigator.serviceWorker.register(WORKER, { updateViaCache: "all" }).catch(console.warn);

  // A kept copy, or what the Back button brings, may be older than the copy that it would replace.
  const cameBack = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  const isFresh = !cameBack && !document.documentElement.dataset.kept;
  if (isFresh && keepTag(document)) keepOffline(htmlOf(document));

  if (isOwnPage()) tellOfWaitingTaps();

  if (document.getElementById("kept-pages")) {
    inTurn(listKeptPages);
    document.getElementById("try-again").addEventListener("click", () => location.reload());
  }
}
