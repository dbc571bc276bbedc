// The JavaScript API, for browsers and Node. hubcheck.d.ts documents it.
import init, { Api } from "./api.js";

/** One of the files that come with this module, or undefined. @param {string} path */
async function ownFile(path) {
  const url = new URL(path, import.meta.url);
  if (url.protocol === "file:") {
    // The name is in a variable so that bundlers for the browser leave it alone.
    const fileSystem = "node:fs/promises";
    /** @type {{readFile(url: URL): Promise<Uint8Array<ArrayBuffer>>}} */
    const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ fileSystem);
    return readFile(url).catch(() => undefined);
  }
  const response = await fetch(url).catch(() => undefined);
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
}

/** @param {Error} error @param {import("./hubcheck.d.ts").ErrorKind} kind */
const withKind = (error, kind) => Object.assign(error, { kind });

/** @type {Promise<Api> | undefined} */
let started;

async function start() {
  const code = await ownFile("api_bg.wasm");
  if (!code) {
    started = undefined;
    throw withKind(new Error("Hubcheck could not load api_bg.wasm, which belongs beside its script."), "not-loaded");
  }
  await init({ module_or_path: code });
  return new Api();
}

const engine = () => (started ??= start());

/** @param {Blob | ArrayBuffer | Uint8Array} data */
async function bytesOf(data) {
  if (data instanceof Uint8Array) return data;
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  if (data instanceof Blob) return new Uint8Array(await data.arrayBuffer());
  const message = "Hubcheck needs the file itself: a File, a Blob, an ArrayBuffer or a Uint8Array.";
  throw withKind(new TypeError(message), "invalid-argument");
}

/** The ids of the lists at hand. @type {Set<string>} */
const loaded = new Set();

/** @type {typeof import("./hubcheck.d.ts").addList} */
export async function addList(id, list) {
  (await engine()).addList(id, await bytesOf(list));
  loaded.add(id);
}

/** @type {typeof import("./hubcheck.d.ts").addProfile} */
export async function addProfile(toml) {
  return (await engine()).addProfile(toml);
}

/** @type {typeof import("./hubcheck.d.ts").check} */
export async function check(file, options = {}) {
  const api = await engine();
  const name = options.name ?? (file instanceof Blob && "name" in file ? String(file.name) : "spreadsheet");
  const unchecked = api.open(name, await bytesOf(file), options.profile);
  for (const id of unchecked.listsLacking().filter((id) => !loaded.has(id))) {
    const list = await ownFile(`lists/${id}.terms`);
    // The report names a list that is missing or unreadable.
    if (list) await addList(id, list).catch(() => undefined);
  }
  return api.report(unchecked);
}
