// Runs the engine away from the page's thread, one call at a time and in the order asked.
import init, { Engine, fetchAhead } from "./engine.js";
// The engine and its host import these three. Naming them here has them fetched at once.
import "./engine_parts.js";
import "./instantiate.js";
import "./site-files.js";
import { host, readAhead, someArrival } from "./host.js";

// A trap in WebAssembly, such as running out of memory, leaves the engine unusable. The page then starts another.
const died = () => postMessage({ died: true });
addEventListener("error", died);
addEventListener("unhandledrejection", died);

const started = init();
let turn = started.then(() => new Engine(host));

addEventListener(
  "message",
  async (/** @type {MessageEvent<[number, string, {data?: unknown}[]]>} */ { data: [id, name, given] }) => {
    // No other call waits for these.
    if (name.startsWith("fetch_for_")) {
      await started.then(() => fetchAhead(name === "fetch_for_check"));
      return postMessage({ id });
    }
    // The file is read while the part of the engine that opens it is being loaded.
    if (name === "open") readAhead(given[0]?.data);
    host.hasFile ||= name === "open";
    // The lists wait until the part that shows the rows has come.
    if (name === "finish_checking") await started.then(() => fetchAhead(false)).then(someArrival);
    turn = turn.then(async (engine) => {
      try {
        postMessage({ id, answer: await engine.call(name, given) });
      } catch (error) {
        if (typeof error !== "string") throw error;
        postMessage({ id, error });
      }
      return engine;
    });
  },
);
