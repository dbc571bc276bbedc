// Reads the headers of the user's scans and recordings, and makes small pictures of them.
import init, { confirmCopies, digest, inspect, isMediaName, likelyCopies, picture } from "./media.js";

/** A worker never gives memory back, and is slow to let go of what it has read. Past this many bytes it is replaced. */
const MOST_MEMORY = 100e6;
let bytesDigested = 0;

/** @param {ImageBitmap} bitmap @param {number} longest */
function encoded(bitmap, longest) {
  const scale = Math.min(1, longest / Math.max(bitmap.width, bitmap.height));
  const canvas = new OffscreenCanvas(Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
  const context = canvas.getContext("2d");
  if (context) {
    Object.assign(context, { fillStyle: "white", imageSmoothingQuality: "high" });
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  }
  bitmap.close();
  return canvas.convertToBlob({ type: "image/jpeg", quality: 0.88 });
}

/** @type {Record<string, (...given: any[]) => unknown>} */
const tasks = {
  /** @param {string[]} paths */
  sift: (paths) => paths.map(isMediaName),
  /** @param {Blob} file */
  inspect: (file) => JSON.parse(inspect(file)),
  /** @param {Blob[]} files */
  likelyCopies: (files) => JSON.parse(likelyCopies(files, (/** @type {number} */ share) => postMessage({ share }))),
  /** @param {Blob} piece */
  async digest(piece) {
    bytesDigested += piece.size;
    return digest(new Uint8Array(await piece.arrayBuffer()));
  },
  /** @param {number[][]} likely @param {string[]} digests */
  confirmCopies: (likely, digests) => JSON.parse(confirmCopies(JSON.stringify(likely), digests)),
  /** @param {Blob} file @param {number} longest @param {boolean} isKnownToBrowsers */
  async picture(file, longest, isKnownToBrowsers) {
    // Rows are skipped in decoding, so the picture is made larger than wanted and then smoothed.
    const source = isKnownToBrowsers ? file : picture(file, Math.min(3 * longest, 3000));
    return source && encoded(await createImageBitmap(source), longest);
  },
};

const started = init();

addEventListener("message", async (/** @type {MessageEvent<[string, unknown[]]>} */ { data: [name, given] }) => {
  const program = await started.catch(() => undefined);
  if (!program) return postMessage({ isMissing: true });
  try {
    const answer = await tasks[name]?.(...given);
    postMessage({ answer, isSpent: program.memory.buffer.byteLength + bytesDigested > MOST_MEMORY });
  } catch {
    postMessage({ isSpent: true });
  }
});
