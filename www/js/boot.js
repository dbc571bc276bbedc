// Starts the page. It is a file of its own because the Content-Security-Policy allows no inline script.
import init from "./page.js";

try {
  await init();
  // Without a secure origin there is no service worker, and the site works online only.
  navigator.serviceWorker?.register("service-worker.js").catch(() => undefined);
} catch (error) {
  const notice = document.getElementById("loading");
  if (notice) notice.textContent = "Hubcheck could not start. Reload the page, or try a newer browser.";
  throw error;
}
