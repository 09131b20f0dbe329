// The service worker. Every build's files are in a folder named after their contents, so a cached
// file is never stale and two builds cannot mix. Only the page itself is asked for afresh.

/** @type {{ folder: string, files: string[] }} */
const BUILD = { folder: "", files: [] }; // Filled in by scripts/lib/finish-site.js.

/** @typedef {Event & { request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void }} WorkerEvent */
const worker = /** @type {{ skipWaiting(): Promise<void>, clients: { claim(): Promise<void> } }} */ (/** @type {unknown} */ (self));
const HOME = new URL("./", location.href).href;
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
  const page = await fetch(HOME, { cache: "no-cache" });
  // During an upload the page and this script can be from different builds. The browser tries again later.
  if (!(await page.clone().text()).includes(BUILD.folder)) throw new Error("the site is being updated");
  const cache = await caches.open(CACHE);
  await cache.addAll(BUILD.files);
  await cache.put(HOME, page);
  await worker.skipWaiting();
}

/**
 * The build before this one is kept, since a tab that is still open may yet ask for its files.
 * @returns {Promise<void>}
 */
async function activate() {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(`panjara ${HOME} `) && name !== CACHE);
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @returns {Promise<Response>} */
async function page() {
  const fresh = await fetch(HOME, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE) }).catch(() => undefined);
  return (fresh?.ok ? fresh : await caches.match(HOME, { cacheName: CACHE })) ?? fresh ?? Response.error();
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
  const { origin, pathname } = new URL(event.request.url);
  if ([HOME, `${HOME}index.html`].includes(origin + pathname)) event.respondWith(page());
  else if (event.request.method === "GET" && event.request.url.startsWith(HOME)) event.respondWith(file(event.request));
});
