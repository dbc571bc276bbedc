// The browser as the engine sees it: the site's files, the user's files, and storage.
import { SITE, releaseFile, siteFile } from "./site-files.js";

/** Several sites can share an origin, so each has a database of its own. */
const DATABASE = `hubcheck:${SITE.pathname}`;
const STORE = "kept";

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function answerTo(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @param {IDBTransactionMode} mode */
async function transaction(mode) {
  if (!database) {
    const request = indexedDB.open(DATABASE, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    database = answerTo(request);
  }
  try {
    return (await database).transaction(STORE, mode);
  } catch (error) {
    database = undefined;
    throw error;
  }
}

/** @param {string} prefix */
const startingWith = (prefix) => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

/** @param {unknown} error */
function storageError(error) {
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  return new Error(full ? "This browser's storage is full." : "This browser does not let the page store anything.");
}

/** Left alone, a transaction would commit the half that was done. @param {IDBTransaction | undefined} writing */
function abandon(writing) {
  try {
    writing?.abort();
  } catch {
    // It has ended already.
  }
}

/** @type {WeakMap<Blob, Promise<ArrayBuffer>>} */
const begun = new WeakMap();
/** Larger files wait for the engine, which may refuse them. */
const MOST_READ_AHEAD = 100e6;

/** Starts to read a file that the engine is about to ask for. @param {unknown} data */
export function readAhead(data) {
  if (!(data instanceof Blob) || data.size > MOST_READ_AHEAD) return;
  const bytes = data.arrayBuffer();
  // The failure is reported when the bytes are asked for.
  bytes.catch(() => undefined);
  begun.set(data, bytes);
}

/** By path. @type {Map<string, {bytes?: Promise<Uint8Array | undefined>, hasArrived: boolean}>} */
const expected = new Map();
/** Milliseconds. Each arrival has the file checked again, so those that come close together are taken together. */
const GATHERING = 250;

/** Fetches the expected files, and waits for some that had not arrived. */
export async function someArrival() {
  const waiting = [...expected].filter(([, file]) => !file.hasArrived);
  const arrivals = waiting.map(async ([path, file]) => {
    await (file.bytes ??= siteFile(path).catch(() => undefined));
    file.hasArrived = true;
  });
  const first = Promise.race(arrivals).then(() => new Promise((resolve) => setTimeout(resolve, GATHERING)));
  await Promise.race([first, Promise.all(arrivals)]);
}

export const host = {
  /** Whether the page has asked for a file to be opened, though that call may still wait its turn. */
  hasFile: false,
  address: SITE.href,
  releaseFile,

  /** @param {string} stage @param {number} share from 0 to 1, or negative if unknown */
  progress(stage, share) {
    postMessage({ stage, share });
  },

  /** @param {string} path */
  fetchFile(path) {
    const begun = expected.get(path)?.bytes;
    expected.delete(path);
    return begun ?? siteFile(path);
  },

  /** @param {string} path */
  expect: (path) => expected.set(path, expected.get(path) ?? { hasArrived: false }),

  /** @param {string} path */
  hasArrived: (path) => expected.get(path)?.hasArrived ?? false,

  /** @param {Blob | Uint8Array | Error | undefined} data @param {number} most @returns {Promise<Uint8Array | undefined>} */
  async bytesOf(data, most) {
    if (data instanceof Uint8Array) return data;
    if (!(data instanceof Blob)) throw data ?? new Error("This work is no longer saved in the browser.");
    if (data.size > most) return undefined;
    try {
      return new Uint8Array(await (begun.get(data) ?? data.arrayBuffer()));
    } catch {
      throw new Error("The file could not be read. It may have been moved or changed: choose it again.");
    }
  },

  /** @param {string} prefix */
  async stored(prefix) {
    try {
      return await answerTo((await transaction("readonly")).objectStore(STORE).getAll(startingWith(prefix)));
    } catch (error) {
      throw storageError(error);
    }
  },

  /**
   * Erases by prefix and then stores, if the expected keys still hold what they did. Says whether they do.
   * @param {[string, string | undefined][]} expected @param {string[]} erase @param {[string, unknown][]} put
   */
  async store(expected, erase, put) {
    /** @type {IDBTransaction | undefined} */
    let writing;
    try {
      const opened = (writing = await transaction("readwrite"));
      const store = opened.objectStore(STORE);
      const found = await Promise.all(expected.map(([key]) => answerTo(store.get(key))));
      if (expected.some(([, text], index) => text !== found[index])) return false;
      for (const prefix of erase) store.delete(startingWith(prefix));
      for (const [key, value] of put) store.put(value, key);
      writing = undefined;
      return await new Promise((resolve, reject) => {
        opened.oncomplete = () => resolve(true);
        opened.onabort = () => reject(opened.error);
      });
    } catch (error) {
      abandon(writing);
      throw storageError(error);
    }
  },
};
