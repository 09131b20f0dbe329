// What must happen before the WebAssembly starts: the theme, and a message if it cannot start.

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

// A script that fails to load reports it on its element only, so listen on the way down.
addEventListener("error", (event) => event.target instanceof HTMLLinkElement || showFailure(), true);
addEventListener("unhandledrejection", showFailure);
addEventListener("DOMContentLoaded", () => {
  if (typeof WebAssembly !== "object" || location.protocol === "file:") showFailure();
});
