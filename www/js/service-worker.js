// Keeps one release of the site whole, for use offline.
//
// A release's files live in a folder named for their content, so an old page can never load a new script or the
// reverse. The start page comes from the host when that answers in time, and otherwise from the release that is kept.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** The build fills these in. @type {{folder: string, files: string[]}} */
const RELEASE = { folder: "", files: [] };

const SITE = worker.registration.scope;
const PREFIX = `hubcheck-release:${SITE}`;
const CACHE = `${PREFIX} ${RELEASE.folder}`;

/** Milliseconds. */
const PATIENCE = 4000;

/**
 * The content and its type alone. A browser refuses a kept page that came by a redirect, and a `Vary` header keeps a
 * file from being found again.
 * @param {Response} response
 */
async function plain(response) {
  if (!response.ok) throw new Error(`The host answered ${response.status} for ${response.url}.`);
  const names = ["content-type", "content-security-policy"].filter((name) => response.headers.has(name));
  const headers = Object.fromEntries(names.map((name) => [name, response.headers.get(name) ?? ""]));
  return new Response(await response.blob(), { headers });
}

/** Some hosts answer with a web page for a file that has not been uploaded yet. @param {string} path */
async function releaseFile(path) {
  const file = await plain(await fetch(path));
  const start = await (await file.clone().blob()).slice(0, 200).text();
  if (/^\s*<(!doctype html|html)/i.test(start)) throw new Error(`The host gave a page for ${path}.`);
  return file;
}

async function install() {
  const answer = await fetch(SITE, { cache: "reload" });
  const start = await plain(answer);
  // Halfway through a deployment, the start page can belong to another release. The browser tries again later.
  if (!(await start.clone().text()).includes(RELEASE.folder)) throw new Error("The site is being updated.");
  const cache = await caches.open(CACHE);
  const paths = RELEASE.files.map((file) => `${RELEASE.folder}/${file}`);
  await Promise.all(paths.map(async (path) => cache.put(path, await releaseFile(path))));
  // The address that a redirect leads to is the one that gets bookmarked.
  for (const address of [SITE, `${SITE}index.html`, answer.url]) await cache.put(address, start.clone());
}

/** This runs only once no page of an older release is open. */
async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(`${PREFIX} `) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The host's answer, unless it fails or is late and there is a copy to use instead.
 * @param {Request} request @param {Response | undefined} kept
 */
async function hostsOrKept(request, kept) {
  if (!kept) return fetch(request);
  const whole = async () => {
    const response = await fetch(request);
    // A host can also stall halfway.
    await response.clone().arrayBuffer();
    return response.status >= 500 || [408, 429].includes(response.status) ? kept : response;
  };
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, kept));
  return Promise.race([whole().catch(() => kept), late]);
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.split(/[?#]/)[0] ?? "";
  if (request.mode === "navigate")
    return hostsOrKept(new Request(request, { cache: "no-cache" }), await caches.match(address, { cacheName: CACHE }));
  const kept = await caches.match(address, { ignoreVary: true });
  return kept && address.startsWith(`${SITE}app-`) ? kept : hostsOrKept(request, kept);
}

/** The engine keeps its own copies of the settings and lists. The hub's logo is the one image. @param {Request} request */
const isOurs = ({ method, url, mode, destination }) =>
  method === "GET" &&
  url.startsWith(SITE) &&
  (mode === "navigate" || destination === "image" || url.startsWith(`${SITE}app-`));

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (isOurs(event.request)) event.respondWith(respond(event.request));
});
