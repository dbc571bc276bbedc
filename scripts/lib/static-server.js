// A plain static host, for scripts/serve, the browser tests and the benchmarks.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves a folder on the loopback address. Port 0 takes any that is free. With `gzip`, each file is compressed once.
 * `heard` is told of each request first. It can set headers, or take the request over by giving true.
 * @param {string} folder
 * @param {{port?: number, path?: string, gzip?: boolean, heard?: (request: import("node:http").IncomingMessage, response: import("node:http").ServerResponse) => unknown}} [options]
 */
export async function serve(folder, { port = 0, path = "/", gzip, heard } = {}) {
  /** @type {Map<string, Buffer>} */
  const compressed = new Map();
  const server = createServer(async (request, response) => {
    if (heard?.(request, response) === true) return;
    try {
      const asked = normalize(decodeURIComponent(new URL(request.url ?? "", "http://localhost").pathname));
      if (!asked.startsWith(path)) throw new Error("outside the site");
      const file = join(folder, asked.slice(path.length), asked.endsWith("/") ? "index.html" : "");
      let content = compressed.get(file) ?? (await readFile(file));
      if (gzip && !compressed.has(file)) compressed.set(file, (content = gzipSync(content)));
      const type = { "content-type": TYPES[extname(file)] ?? "application/octet-stream" };
      response.writeHead(200, gzip ? { ...type, "content-encoding": "gzip" } : type).end(content);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(undefined)),
  );
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { url: `http://127.0.0.1:${address.port}${path}`, close };
}
