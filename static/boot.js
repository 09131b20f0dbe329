// Starts the page in two stages: the Lattice view at once, and the whole page when it is wanted.

/**
 * @typedef {object} Stage
 * @property {() => Promise<unknown>} default
 * @property {(model: Uint8Array, fragment: string, wantMore?: (fragment: string) => void) => () => void} start
 */

/**
 * @param {string} name
 * @returns {Promise<Stage>}
 */
async function load(name) {
  /** @type {Stage} */
  const stage = await import(`./${name}.js`);
  await stage.default();
  return stage;
}

/**
 * @param {string} name
 * @returns {Promise<unknown>}
 */
function loadStyle(name) {
  const href = new URL(`${name}.css`, import.meta.url).href;
  return new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload, onerror })));
}

const failure = document.getElementById("failure");
const download = fetch(new URL("models/uz.panjara", import.meta.url)).then((response) => response.arrayBuffer());
const [first, model] = await Promise.all([load("first"), download.then((bytes) => new Uint8Array(bytes))]);
/** @type {Promise<void> | undefined} */
let growing;
const stop = first.start(model, location.hash, (fragment) => void (growing ??= grow(fragment)));

/**
 * @param {string} fragment
 * @returns {Promise<void>}
 */
async function grow(fragment) {
  const address = location.hash;
  const styles = ["model", "lessons", "homework", "annotate"].map(loadStyle);
  const [whole] = await Promise.all([load("panjara"), ...styles]).catch(() => []);
  if (!whole) {
    document.getElementById("loading")?.replaceWith(failure ?? "");
    failure?.removeAttribute("hidden");
    dispatchEvent(new Event("panjara-missing-file"));
    return;
  }
  const focused = [...document.querySelectorAll("header button, header select")].indexOf(/** @type {Element} */ (document.activeElement));
  stop();
  // The first stage takes a moment to clear its elements away, and the second to draw its own.
  await nextTask();
  // The reader may have moved on while it was fetched.
  whole.start(model, location.hash === address ? fragment : location.hash);
  await nextTask();
  if (document.activeElement === document.body) /** @type {HTMLElement | undefined} */ (document.querySelectorAll("header button, header select")[focused])?.focus();
}

/** @returns {Promise<void>} */
function nextTask() {
  return new Promise((done) => setTimeout(done));
}

/**
 * The service worker did not see what was fetched on demand before it took over, so it is asked for again.
 * @returns {void}
 */
function keepEarlierFiles() {
  const asked = new Set();
  const observer = new PerformanceObserver((entries) => {
    for (const { name } of entries.getEntries()) {
      if (!/\/models\/fetched\/|\/fonts\/noto/.test(name) || asked.has(name)) continue;
      asked.add(name);
      void fetch(name).catch(() => undefined);
    }
  });
  observer.observe({ type: "resource", buffered: true });
}

// A frame in someone's notes should not fill its readers' storage. `scripts/serve` has no service worker.
if (document.documentElement.dataset.files && window === top) {
  navigator.serviceWorker?.addEventListener("controllerchange", keepEarlierFiles, { once: true });
  setTimeout(() => void navigator.serviceWorker?.register("offline.js").catch(() => undefined), 1000);
}
