// Starts the page. It is a file of its own because the Content-Security-Policy allows no inline script.
import { assetUrl, startWorkerEarly } from "./browser.js";
import { listen } from "./first-screen.js";
import { keepFocusAmongProblems } from "./focus.js";

/** Milliseconds. The service worker fetches the whole release, which must not hold up a first file. */
const OFFLINE_COPY_DELAY = 3000;

async function start() {
  listen();
  startWorkerEarly();
  // It is imported only now, so that the worker does not have to wait for it.
  const { default: init } = await import("./page.js");
  // With these options the request is the one that index.html has preloaded, so the file is not fetched twice.
  await init({ module_or_path: fetch(assetUrl("page_bg.wasm"), { mode: "no-cors", credentials: "include" }) });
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
