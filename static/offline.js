// The service worker. Every build's files are in a folder named after their contents, so a cached
// file is never stale and two builds cannot mix. Only the page itself is asked for afresh.

/** @type {{ folder: string, files: string[] }} */
const BUILD = { folder: "", files: [] }; // Filled in by scripts/lib/finish-site.js.

/** @typedef {Event & { request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void }} WorkerEvent */
const worker = /** @type {{ skipWaiting(): Promise<void>, clients: { claim(): Promise<void> } }} */ (/** @type {unknown} */ (self));
const HOME = new URL("./", location.href).href;
const PAGES = [HOME, `${HOME}index.html`];
const CACHE = `panjara ${HOME} ${BUILD.folder}`;
/** How long a poor connection may hold up the page, in ms. */
const PATIENCE = 4000;

/**
 * @param {string} name
 * @param {(event: WorkerEvent) => void} handle
 * @returns {void}
 */
function on(name, handle) {
  addEventListener(name, /** @type {EventListener} */ (handle));
}

/** @returns {Promise<void>} */
async function install() {
  const page = await ownPage();
  const cache = await caches.open(CACHE);
  await cache.addAll(BUILD.files);
  // What was fetched on demand for an earlier build will be wanted again, but may be gone.
  await Promise.allSettled((await filesUsedBefore()).map((name) => cache.add(name)));
  await cache.put(HOME, page);
  await worker.skipWaiting();
}

/**
 * A host with no directory index has the page only under its file's name.
 * @returns {Promise<Response>}
 */
async function ownPage() {
  for (const address of PAGES) {
    const response = await fetch(address, { cache: "no-cache" });
    const text = await response.text();
    // It is made anew, since a response that was redirected cannot answer a navigation.
    if (text.includes(`data-files="${BUILD.folder}"`)) return new Response(text, { headers: response.headers });
  }
  // During an upload the page and this script can be from different builds. The browser tries again later.
  throw new Error("the site is being updated");
}

/** @returns {Promise<string[]>} */
async function earlierCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(`panjara ${HOME} `) && name !== CACHE);
}

/** @returns {Promise<string[]>} Their names in this build, without those that it keeps anyway. */
async function filesUsedBefore() {
  const used = new Set();
  for (const name of await earlierCaches()) {
    for (const request of await (await caches.open(name)).keys()) {
      used.add(request.url.slice(HOME.length).replace(/^build-\w+\//, BUILD.folder));
    }
  }
  return [...used].filter((name) => name.startsWith(BUILD.folder) && !BUILD.files.includes(name));
}

/**
 * The build before this one is kept, since a tab that is still open may yet ask for its files.
 * @returns {Promise<void>}
 */
async function activate() {
  const earlier = await earlierCaches();
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * A redirect is left for the browser to follow. With `?offline` the host is not asked at all, so
 * that work saved here can still be reached after the site has moved.
 * @param {URL} address
 * @returns {Promise<Response>}
 */
async function page(address) {
  const kept = await caches.match(HOME, { cacheName: CACHE });
  if (kept && address.searchParams.has("offline")) return kept;
  const fresh = await fetch(address, { cache: "no-cache", redirect: "manual", signal: AbortSignal.timeout(PATIENCE) }).catch(() => undefined);
  if (fresh?.ok || fresh?.type === "opaqueredirect") return fresh;
  return kept ?? fresh ?? Response.error();
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function file(request) {
  const kept = await caches.match(request, { ignoreVary: true });
  const response = kept ?? (await fetch(request));
  if (!kept && response.ok && request.url.startsWith(HOME + BUILD.folder)) {
    const copy = response.clone();
    caches.open(CACHE).then((cache) => cache.put(request, copy)).catch(() => undefined);
  }
  return response;
}

on("install", (event) => event.waitUntil(install()));
on("activate", (event) => event.waitUntil(activate()));
on("fetch", (event) => {
  const address = new URL(event.request.url);
  if (event.request.method !== "GET") return;
  if (event.request.mode === "navigate" && PAGES.includes(address.origin + address.pathname)) event.respondWith(page(address));
  else if (event.request.url.startsWith(HOME)) event.respondWith(file(event.request));
});
