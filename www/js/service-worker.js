// Keeps one release of the site whole, for use offline.
//
// A release's files live in a folder named for their content, so an old page can never load a new script or the
// reverse. The start page comes from the network when there is one, and otherwise from the release that is kept.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** The build fills these in. @type {{folder: string, files: string[]}} */
const RELEASE = { folder: "", files: [] };

const SITE = worker.registration.scope;
const PREFIX = `hubcheck-release:${SITE}`;
const CACHE = `${PREFIX} ${RELEASE.folder}`;

async function install() {
  const start = await fetch(SITE, { cache: "reload" });
  // Halfway through a deployment, the start page can belong to another release. The browser tries again later.
  if (!(await start.clone().text()).includes(RELEASE.folder)) throw new Error("The site is being updated.");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files.map((file) => `${RELEASE.folder}/${file}`));
  await cache.put(SITE, start);
}

/** This runs only once no page of an older release is open. */
async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(`${PREFIX} `) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const path = request.url.slice(SITE.length).split(/[?#]/)[0] ?? "";
  const kept = path.startsWith("app-") ? await caches.match(request) : undefined;
  if (kept) return kept;
  const isStart = path === "" || path === "index.html";
  try {
    return await fetch(isStart ? new Request(request, { cache: "no-cache" }) : request);
  } catch (error) {
    const last = isStart ? await caches.match(SITE, { cacheName: CACHE }) : await caches.match(request);
    if (last) return last;
    throw error;
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(SITE)) event.respondWith(respond(event.request));
});
