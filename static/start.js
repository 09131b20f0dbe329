// What must work without the WebAssembly: the theme, a message if it cannot start, and the offer of a reload.

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** @returns {void} */
function applyTheme() {
  document.documentElement.dataset.theme = chosenTheme() ?? (prefersDark.matches ? "dark" : "light");
}

/** @returns {string | null} */
function chosenTheme() {
  try {
    return localStorage.getItem("panjara:1:theme");
  } catch {
    return null;
  }
}

applyTheme();
prefersDark.addEventListener("change", applyTheme);

/**
 * Does nothing once the page has started, since the message is then gone.
 * @returns {void}
 */
function showFailure() {
  document.querySelector("#loading:has(+ #failure)")?.setAttribute("hidden", "");
  document.getElementById("failure")?.removeAttribute("hidden");
}

/**
 * A tab that outlasts its build asks for files that the host no longer has.
 * @returns {Promise<void>}
 */
async function offerReloadIfUpdated() {
  const page = await fetch(location.pathname, { cache: "no-store" }).then((response) => response.text()).catch(() => "");
  const newest = page.match(/data-files="([^"]+)"/)?.[1];
  if (newest && newest !== document.documentElement.dataset.files) document.getElementById("update")?.removeAttribute("hidden");
}

addEventListener("panjara-missing-file", offerReloadIfUpdated);
// The address holds the reader's place, and the browser's storage their work.
addEventListener("click", (event) => event.target instanceof Element && event.target.closest(".reload") && location.reload());

// A script that fails to load reports it on its element only, so listen on the way down.
addEventListener("error", (event) => event.target instanceof HTMLLinkElement || showFailure(), true);
addEventListener("unhandledrejection", showFailure);
addEventListener("DOMContentLoaded", () => {
  if (typeof WebAssembly !== "object" || location.protocol === "file:") showFailure();
});
