// The user's folder of scans and recordings. It is fetched when there first is one.

/** @typedef {{bytes: number, media_type?: string, damage?: string, pixels?: [number, number]}} Facts */
/** @typedef {(stage: string, share: number) => void} Progress */

/** Milliseconds without a sign of life, after which a reader is taken to be lost in a damaged file. */
const PATIENCE = 60_000;
/** Bytes of a file that are read at once. */
const PIECE = 8e6;
const MISSING = "A part of Hubcheck could not be loaded. Check the connection and try again, or reload the page.";

/** A worker that does one task at a time, and is replaced when it fails. */
class Reader {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {(() => void) | undefined} */
  #giveUp;

  /** Its task, if it has one, ends with no answer. */
  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#giveUp?.();
  }

  /** `undefined` if the task fails. @param {string} name @param {unknown[]} given @param {(share: number) => void} [heard] */
  ask(name, given, heard) {
    const worker = (this.#worker ??= new Worker(new URL("folder-worker.js", import.meta.url), { type: "module" }));
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let timer;
    /** @type {Promise<any>} */
    const asked = new Promise((resolve, reject) => {
      this.#giveUp = () => resolve(undefined);
      const fail = () => {
        reject(MISSING);
        this.stop();
      };
      worker.onerror = fail;
      worker.onmessage = ({ data }) => {
        if (data.isMissing) return fail();
        if (data.share !== undefined) return heard?.(data.share);
        resolve(data.answer);
        if (data.isSpent) this.stop();
      };
      // Sampling many files takes as long as it takes, and can be cancelled.
      if (!heard) timer = setTimeout(() => this.stop(), PATIENCE);
      worker.postMessage([name, given]);
    });
    return asked.finally(() => clearTimeout(timer));
  }
}

/** The folder in use, by path. @type {Map<string, {file: Blob, facts: Facts}>} */
export let folder = new Map();
export const painter = new Reader();

/** @type {Reader | undefined} */
let surveyor;

export function cancel() {
  surveyor?.stop();
  surveyor = undefined;
}

/** Of all its content. Empty if it cannot be read, or if that is cancelled. @param {Reader} reader @param {Blob} file */
async function digestOf(reader, file) {
  let digest = "";
  for (let start = 0; start < file.size; start += PIECE) {
    const ofPiece = surveyor === reader && (await reader.ask("digest", [file.slice(start, start + PIECE)]));
    if (!ofPiece) return "";
    digest += ofPiece;
  }
  return digest;
}

/**
 * For each file, the place of another with the same content.
 * @param {Reader} reader @param {Blob[]} files @param {Progress} progress @returns {Promise<(number | null)[] | undefined>}
 */
async function findCopies(reader, files, progress) {
  /** @type {number[][]} */
  const likely = (await reader.ask("likelyCopies", [files], (share) => progress("Looking for copies", share))) ?? [];
  const [suspects, digests] = [likely.flat(), files.map(() => "")];
  for (const [done, index] of suspects.entries()) {
    if (surveyor !== reader) return undefined;
    progress("Comparing files that look alike", done / suspects.length);
    digests[index] = await digestOf(reader, files[index]);
  }
  return reader.ask("confirmCopies", [likely, digests]);
}

/**
 * Reads every file's header, and gives them all as JSON for the engine. `undefined` if it is cancelled.
 * @param {{name: string, data: Blob}[]} given @param {Progress} progress
 */
export async function read(given, progress) {
  cancel();
  const reader = (surveyor = new Reader());
  try {
    const isWanted = await reader.ask("sift", [given.map(({ name }) => name)]);
    const files = given.filter((_, index) => isWanted?.[index]);
    /** @type {typeof folder} */
    const found = new Map();
    for (const { name, data } of files) {
      if (surveyor !== reader) return undefined;
      progress(
        `Reading file ${(found.size + 1).toLocaleString("en")} of ${files.length.toLocaleString("en")}`,
        found.size / files.length,
      );
      const facts = (await reader.ask("inspect", [data])) ?? { bytes: data.size, damage: "unreadable" };
      found.set(name, { file: data, facts });
    }
    const blobs = [...found.values()].map(({ file }) => file);
    const copies = surveyor === reader ? await findCopies(reader, blobs, progress) : undefined;
    if (surveyor !== reader) return undefined;
    folder = found;
    await import("./scan-view.js");
    return JSON.stringify([...found].map(([path, { facts }], index) => ({ path, facts, copy_of: copies?.[index] })));
  } finally {
    reader.stop();
  }
}
