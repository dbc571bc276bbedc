// Starts the page. It is a file of its own because the Content-Security-Policy allows no inline script.
import { startWorkerEarly } from "./browser.js";
import { listen } from "./first-screen.js";
import { keepFocusAmongProblems } from "./focus.js";
import init from "./page.js";

/** Milliseconds. The service worker fetches the whole release, which must not hold up a first file. */
const OFFLINE_COPY_DELAY = 3000;

async function start() {
  listen();
  startWorkerEarly();
  await init();
  keepFocusAmongProblems();
  // Without a secure origin there is no service worker, and the site works online only.
  setTimeout(() => navigator.serviceWorker?.register("service-worker.js").catch(() => undefined), OFFLINE_COPY_DELAY);
}

// A browser that is too old has no first screen by now.
if (document.getElementById("first-screen")) {
  start().catch((error) => {
    const textContent = "Hubcheck could not start. Reload the page, or try a newer browser.";
    const notice = Object.assign(document.createElement("p"), { className: "loading", textContent });
    document.querySelector("main")?.replaceChildren(notice);
    throw error;
  });
}
