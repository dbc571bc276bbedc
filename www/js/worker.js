// Runs the engine away from the page's thread, one call at a time and in the order asked.
import init, { Engine, unpackWordLists } from "./engine.js";
import { load } from "./engine_parts.js";
import { host, readAhead, someArrival } from "./host.js";
import { program } from "./instantiate.js";
// The host imports this. Naming it here has it fetched at once.
import "./site-files.js";

// A trap in WebAssembly, such as running out of memory, leaves the engine unusable. The page then starts another.
const died = () => postMessage({ died: true });
addEventListener("error", died);
addEventListener("unhandledrejection", died);

program.started = init();
let turn = program.started.then(() => new Engine(host));

/** Fetches a part of the engine before it is needed. A failure shows when the part is used. @param {string} part */
const fetchAhead = async (part) => load[part]?.().catch(() => undefined);

addEventListener(
  "message",
  async (/** @type {MessageEvent<[number, string, {data?: unknown}[]]>} */ { data: [id, name, given] }) => {
    // The word lists are asked for first, and are unpacked while the rest is on its way.
    if (name === "fetch_for_check") fetchAhead("words").then(() => program.started.then(unpackWordLists));
    // No other call waits for these.
    if (name.startsWith("fetch_for_")) {
      await fetchAhead(name.replace("fetch_for_", ""));
      return postMessage({ id });
    }
    // The file is read while the part of the engine that opens it is being loaded.
    if (name === "open") readAhead(given[0]?.data);
    host.hasFile ||= name === "open";
    // The lists wait until the part that shows the rows has come.
    if (name === "finish_checking") await fetchAhead("work").then(someArrival);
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
