// The site's own files, for the engine: its settings, guidelines and term lists.
//
// A host can be down, slow or confused. The last good answer is kept for that, and a failure is never taken for "the
// site has no such file", since files would then be checked against the wrong guideline.

export const SITE = new URL("../", import.meta.url);
const DATA_CACHE = "hubcheck-data";

/** Milliseconds: how long the host has when there is a kept copy, and how long it may be silent when there is none. */
const PATIENCE = 4000;
const MOST_SILENCE = 30_000;
/** A host that has kept one request waiting is not waited for again so soon. */
const SHUNNED_FOR = 30_000;
let shunnedUntil = 0;
const isShunned = () => performance.now() < shunnedUntil;

/** The file's bytes, or `undefined` if the site has no such file. @typedef {{bytes?: Uint8Array<ArrayBuffer>}} Answer */

/** Over plain HTTP there is no cache, so small files are at least kept for this visit. @type {Map<string, Answer>} */
const remembered = new Map();
const MOST_REMEMBERED_BYTES = 500_000;

const openCache = async () => globalThis.caches?.open(DATA_CACHE).catch(() => undefined);

/** @param {URL} url @returns {Promise<(() => Promise<Answer>) | undefined>} */
async function keptCopy(url) {
  const response = await (await openCache())?.match(url, { ignoreVary: true }).catch(() => undefined);
  if (response) return async () => (response.ok ? { bytes: new Uint8Array(await response.arrayBuffer()) } : {});
  const answer = remembered.get(url.href);
  return answer && (async () => answer);
}

/** It is kept without the host's headers, which can forbid that. @param {URL} url @param {Answer} answer @param {string} type */
async function keep(url, answer, type) {
  const cache = await openCache();
  if (!cache && (answer.bytes?.length ?? 0) <= MOST_REMEMBERED_BYTES) remembered.set(url.href, answer);
  const copy = new Response(answer.bytes, { status: answer.bytes ? 200 : 404, headers: { "content-type": type } });
  await cache?.put(url, copy).catch(() => undefined);
}

/** @param {Uint8Array} bytes */
const isWebPage = (bytes) => /^\s*<(!doctype html|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 200)));

/** A whole answer. It fails if the host is silent for too long, at the start or halfway. @param {URL} url */
async function download(url) {
  const giveUp = new AbortController();
  const watch = () => setTimeout(() => giveUp.abort(), isShunned() ? PATIENCE : MOST_SILENCE);
  let timer = watch();
  try {
    const response = await fetch(url, { cache: "no-cache", signal: giveUp.signal });
    const [reader, chunks] = [response.body?.getReader(), /** @type {BlobPart[]} */ ([])];
    for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
      chunks.push(read.value);
      clearTimeout(timer);
      timer = watch();
    }
    return { response, bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()) };
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Fails if the host does. Some hosts answer for a missing file with 403 or with a web page, as others do when they are
 * out of order, so those answers are doubtful.
 * @param {URL} url @returns {Promise<Answer & {isDoubtful?: boolean}>}
 */
async function askHost(url) {
  const { response, bytes } = await download(url);
  if (response.status === 403 || (response.ok && isWebPage(bytes))) return { isDoubtful: true };
  if (!response.ok && ![404, 410].includes(response.status)) throw new Error(`The host answered ${response.status}.`);
  const answer = response.ok ? { bytes } : {};
  keep(url, answer, response.headers.get("content-type") ?? "");
  return answer;
}

/** The host's answer if it is sure and comes in time. @param {ReturnType<typeof askHost>} asked */
function inTime(asked) {
  /** @type {Promise<Answer | undefined>} */
  const answer = new Promise((resolve) => {
    const giveUp = () => {
      if (!isShunned()) shunnedUntil = performance.now() + SHUNNED_FOR;
      resolve(undefined);
    };
    const timer = setTimeout(giveUp, isShunned() ? 0 : PATIENCE);
    asked
      .then((answer) => resolve(answer.isDoubtful ? undefined : answer))
      .catch(() => resolve(undefined))
      .finally(() => clearTimeout(timer));
  });
  return answer;
}

/**
 * The newest copy of a file, or else the last one seen. It is `undefined` if the site has none, and fails if that is
 * not known.
 * @param {string} path
 */
export async function siteFile(path) {
  const url = new URL(path, SITE);
  const asked = askHost(url);
  // The failure is seen below.
  asked.catch(() => undefined);
  const kept = await keptCopy(url);
  return (kept ? ((await inTime(asked)) ?? (await kept())) : await asked).bytes;
}

/** A file in the folder of the release that is running. @param {string} name */
export async function releaseFile(name) {
  const response = await fetch(new URL(name, import.meta.url));
  const bytes = new Uint8Array(await response.arrayBuffer());
  return response.ok && !isWebPage(bytes) ? bytes : undefined;
}
