// A slow line between a browser and a site on this machine. A browser's own throttling does not reach all its workers.
import { connect, createServer } from "node:net";

/** Bytes. Connections take turns on the line, a piece each. */
const PIECE = 4380;

/** @typedef {{to: import("node:net").Socket, waiting: Buffer}} Download */

/**
 * Gives the address at which the site is reached through the line.
 * @param {string} site its address @param {{bitsPerSecond: number, roundTrip: number}} line the latter in milliseconds
 */
export async function throughLine(site, { bitsPerSecond, roundTrip }) {
  /** @type {Download[]} */
  const turns = [];
  let freeAt = 0;
  const timer = setInterval(() => {
    const now = performance.now();
    for (let next; freeAt <= now && (next = turns.shift());) {
      const { to, waiting } = next;
      const piece = waiting.subarray(0, PIECE);
      next.waiting = waiting.subarray(PIECE);
      if (next.waiting.length > 0) turns.push(next);
      freeAt += (piece.length * 8000) / bitsPerSecond;
      setTimeout(() => to.write(piece), roundTrip / 2);
    }
    // An idle line saves up no time.
    if (turns.length === 0) freeAt = Math.max(freeAt, now);
  }, 1);

  const server = createServer({ noDelay: true }, (browser) => {
    const host = connect({ port: Number(new URL(site).port), host: "127.0.0.1", noDelay: true });
    /** @type {Download} */
    const download = { to: browser, waiting: Buffer.alloc(0) };
    const connectedAt = performance.now() + roundTrip;
    browser.on("data", (request) =>
      setTimeout(() => host.write(request), Math.max(0, connectedAt - performance.now()) + roundTrip / 2),
    );
    host.on("data", (bytes) => {
      if (download.waiting.length === 0) turns.push(download);
      download.waiting = Buffer.concat([download.waiting, bytes]);
    });
    browser.on("error", () => undefined).on("close", () => host.destroy());
    host.on("error", () => browser.destroy());
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => {
    clearInterval(timer);
    server.close();
  };
  return { url: `http://127.0.0.1:${port}/`, close };
}
