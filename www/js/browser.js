// The few browser features that are shorter to use from JavaScript than from Rust.

/** @param {string} name the name of a file beside this one */
export const assetUrl = (name) => new URL(name, import.meta.url).href;

const newWorker = () => new Worker(assetUrl("worker.js"), { type: "module" });

/** @type {Worker | undefined} */
let earlyWorker;

/** Has the engine fetched beside the page, not after it. */
export function startWorkerEarly() {
  const worker = (earlyWorker = newWorker());
  // Before it is asked anything, all that it can say is that it has died.
  worker.onerror = worker.onmessage = () => (earlyWorker = undefined);
}

export function startWorker() {
  const worker = earlyWorker ?? newWorker();
  earlyWorker = undefined;
  return worker;
}

/** Asks the browser never to erase what the site stores, and says whether it has agreed. */
export const askForLastingStorage = async () => (await navigator.storage?.persist?.().catch(() => false)) ?? false;

/** @param {string} name */
export async function fetchAsset(name) {
  const response = await fetch(assetUrl(name));
  if (!response.ok) throw new Error(response.statusText);
  return response.blob();
}

/** @type {Map<string, string>} */
const texts = new Map();

/** @param {string} name */
export async function fetchText(name) {
  const text =
    texts.get(name) ||
    (await fetchAsset(name).then(
      (blob) => blob.text(),
      () => "",
    ));
  texts.set(name, text);
  return text;
}

/** @param {FileSystemEntry} entry @returns {Promise<[string, File][]>} */
async function filesUnder(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) =>
      /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
    );
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {FileSystemEntry[]} */
  const entries = [];
  // A folder is read in batches, until one is empty.
  for (let size = -1; size !== entries.length;) {
    size = entries.length;
    entries.push(...(await new Promise((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  return (await Promise.all(entries.map(filesUnder))).flat();
}

/**
 * The dropped or chosen files with their paths, and whether they came in a folder. No file's content is read.
 * @param {DataTransfer | HTMLInputElement} from
 * @returns {Promise<[{name: string, data: File}[], boolean]>}
 */
export async function filesOf(from) {
  const entries = from instanceof DataTransfer ? [...from.items].flatMap((item) => item.webkitGetAsEntry() ?? []) : [];
  const dropsFolder = entries.some((entry) => entry.isDirectory);
  /** @type {[string, File][]} */
  let files = [...(from.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);
  // Emptying the input lets the same file be chosen again.
  if (from instanceof HTMLInputElement) from.value = "";
  if (dropsFolder) files = (await Promise.all(entries.map(filesUnder))).flat();
  // Making the first collator takes 8 ms.
  if (files.length > 1) {
    const { compare } = new Intl.Collator("en", { numeric: true });
    files.sort(([a], [b]) => compare(a, b));
  }
  return [
    files.map(([name, data]) => ({ name, data })),
    dropsFolder || (from instanceof HTMLInputElement && from.webkitdirectory),
  ];
}

/** @param {string} name @param {Uint8Array<ArrayBuffer>} bytes */
export function saveFile(name, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} text @returns {Promise<boolean>} */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A site served over plain HTTP has only the older way.
    /** @param {ClipboardEvent} event */
    const supply = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply, { once: true });
    return document.execCommand("copy");
  }
}

/** @param {number} time milliseconds since 1970 */
export const dateInWords = (time) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {string} name */
export const urlParameter = (name) => new URLSearchParams(location.search).get(name) ?? undefined;

/** Whether the start page was made for a hub, so that the site must have settings. */
export const isHubsOwnSite = () => document.querySelector('meta[name="hubcheck-hub"]') !== null;

export const urlFragment = () => location.hash.slice(1);

export const dropFragment = () => history.replaceState(history.state, "", location.pathname + location.search);

// The number is the version of what is stored.
const HUB_KEY = "hubcheck-hub-1";

export function rememberedHub() {
  try {
    return localStorage.getItem(HUB_KEY) || undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} id */
export function rememberHub(id) {
  try {
    localStorage.setItem(HUB_KEY, id);
  } catch {
    // A browser that stores nothing asks again at the next visit.
  }
}

export const historyEntry = () => (typeof history.state === "string" ? history.state : undefined);

/** @param {string} entry */
export const replaceHistory = (entry) => history.replaceState(entry, "");

/** @param {string} entry */
export function pushHistory(entry) {
  if (history.state !== entry) history.pushState(entry, "");
}

/** For a new screen: it is read from its top. */
export function showTop() {
  globalThis.scrollTo(0, 0);
  document.getElementById("main")?.focus({ preventScroll: true });
}

/** @returns {ReturnType<typeof filesOf>} */
export function pickFolder() {
  const input = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(filesOf(input));
    input.click();
  });
}

/** Brings an element into view once the page has drawn it. @param {string} id @param {boolean} focus */
export function reveal(id, focus) {
  requestAnimationFrame(() => {
    const element = document.getElementById(id);
    const top = element?.getBoundingClientRect().top ?? 0;
    if (top < 0 || top > innerHeight - 80)
      element?.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? "start" : "nearest" });
    if (focus) element?.focus({ preventScroll: true });
  });
}

/** @param {Element} element */
export const scrollTo = (element) => element.scrollIntoView({ block: "nearest" });

/** Takes the focus from a cell that is being typed in, which enters its text. */
export function endTyping() {
  if (document.activeElement instanceof HTMLTextAreaElement) document.activeElement.blur();
}

/** @param {{name: string, data: Blob}[]} files @param {import("./folder.js").Progress} progress */
export const readFolder = async (files, progress) => (await import("./folder.js")).read(files, progress);

export const cancelFolder = () => import("./folder.js").then(({ cancel }) => cancel());
