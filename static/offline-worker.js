// The service worker. When the site cannot be reached, it answers from what offline.js has kept.
// config/offline.py serves it, with RELEASE defined above this line.
const KEPT = "outrider-kept:"; // as in offline.js
const SITE = "outrider-site:";
const PICTURE = /\/pictures\/[\w-]+\.jpg$/; // a replaced one has another address
const PATIENCE_MS = 4000;
const PROXY_FAILURES = [502, 504]; // a 503 is the site's own waiting page
const GONE = [403, 404, 410];

addEventListener("install", (event) => event.waitUntil(install()));
addEventListener("activate", (event) => event.waitUntil(takeOver()));

addEventListener("fetch", (event) => {
  const request = event.request;
  const url = new URL(request.url);
  // Safari can lose the body of an upload that passes through a worker.
  if (request.method !== "GET" || url.origin !== location.origin) return;
  if (request.headers.has("HX-Request") || request.headers.has("Keep-Offline")) return;

  if (request.mode === "navigate") event.respondWith(answerNavigation(event, url));
  else if (url.pathname.startsWith("/static/") || PICTURE.test(url.pathname)) event.respondWith(answerFile(request));
  else if (request.destination === "") event.respondWith(answerFetch(request, url));
});

async function install() {
  const cache = await caches.open(SITE + RELEASE.name);
  await cache.addAll(RELEASE.files);
  await skipWaiting(); // open pages lose nothing, since each kept page has its own files
}

async function takeOver() {
  for (const name of await caches.keys()) {
    if (name.startsWith(SITE) && name !== SITE + RELEASE.name) await caches.delete(name);
  }
  // The browser then asks for a page itself, with its usual headers, while the worker is still starting.
  await registration.navigationPreload?.enable();
  await clients.claim();
}

async function answerNavigation(event, url) {
  const asked = askForPage(event);
  event.waitUntil(forgetIfGone(asked, url.pathname));

  const copy = (await listedCopy(url)) ?? (await ownCopy(url.pathname));
  if (copy) return (await inTime(asked)) ?? htmlResponse(copy.body);

  // The installed app opens at the home page, and must lead to the game. Any other page may just be slow.
  const leadsToAGame = url.pathname === "/" && (await keptNames()).length > 0;
  const response = await (leadsToAGame ? inTime(asked) : asked);
  return response ?? htmlResponse(RELEASE.offlinePage);
}

async function answerFetch(request, url) {
  const copy = await listedCopy(url);
  if (!copy) return fetch(request);
  return (await inTime(ask(request))) ?? htmlResponse(copy.body);
}

// A file's address holds its fingerprint, so a copy is never out of date, unless a developer is editing it.
async function answerFile(request) {
  const copy = await findCopy(request);
  if (!copy) return fetch(request);
  if (RELEASE.debug) return (await inTime(ask(request))) ?? copy;
  return copy;
}

// The site's answer, or null if it was not reached.
function ask(request) {
  return fetch(request).then(ifFromTheSite, () => null);
}

async function askForPage(event) {
  try {
    const preloaded = await event.preloadResponse;
    return preloaded ? ifFromTheSite(preloaded) : ask(event.request);
  } catch {
    return null;
  }
}

function ifFromTheSite(response) {
  const failed = response.type === "error" || PROXY_FAILURES.includes(response.status);
  return failed ? null : response;
}

// The answer if all of it comes in time, or else null: a poor connection can stall half way through a page.
function inTime(asked) {
  const timeUp = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, null));
  const whole = asked.then(async (response) => {
    await response?.clone().arrayBuffer();
    return response;
  });
  return Promise.race([whole, timeUp]).catch(() => null);
}

// The game is over or deleted, or is no longer this player's to see.
async function forgetIfGone(asked, path) {
  const response = await asked;
  const isGone = response?.type === "opaqueredirect" || GONE.includes(response?.status);
  if (isGone) await caches.delete(KEPT + path);
}

// Storage that is broken or refused must not stop pages that are online, so these two never throw.
function findCopy(address, cacheName) {
  return caches.match(address, { cacheName, ignoreVary: true }).catch(() => undefined);
}

async function keptNames() {
  const names = await caches.keys().catch(() => []);
  return names.filter((name) => name.startsWith(KEPT));
}

// The copy of a page that asked to be kept. Only a navigation gets one: the page's own requests must fail.
function ownCopy(path) {
  return findCopy(path, KEPT + path);
}

// The copy of exactly this address, if a kept page listed it.
async function listedCopy(url) {
  const address = url.pathname + url.search;
  for (const name of await keptNames()) {
    if (name === KEPT + address) continue;
    const copy = await findCopy(url, name);
    if (copy) return copy;
  }
  return undefined;
}

function htmlResponse(body) {
  const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": RELEASE.policy };
  return new Response(body, { headers });
}
