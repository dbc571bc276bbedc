// Every kind of edit on a sheet in Big Sky's columns, each asked of the page's own worker and then undone.
import { launchChromium } from "../scripts/lib/browsers.js";
import { serve } from "../scripts/lib/static-server.js";
import { median } from "./measure.js";

const INSTRUCTIONS = [
  { do: "safe-fixes" },
  { do: "find-and-replace", find: "and", with: "&" },
  { do: "fill-down", column: "Language" },
  { do: "sort", column: "Creator", backwards: false },
  { do: "split", column: "Subject (TGM)", at: ";" },
  { do: "join", column: "Creator", into: "Description", between: " " },
  { do: "move", column: "Subject (TGM)", containing: "", field: "Subject (Keyword)" },
  { do: "answer", field: "Physical Collection", text: "Box 1" },
  { do: "take-suggestions", of: { rule: "type", field: "Type" } },
  { do: "match", column: "Creator", field: "" },
];

/** @type {[string, object][]} */
const ACTIONS = [
  ["one cell", { Type: { row: 2, column: 0, cells: [[""]] } }],
  ["delete a row", { DeleteRows: [2] }],
  ["add a row", { AddRow: 2 }],
  ...INSTRUCTIONS.map((Follow) => /** @type {[string, object]} */ ([Follow.do, { Follow }])),
];

/** Gives the page `timeCall`, which resolves to the milliseconds until the worker has answered with the new verdict. */
function exposeWorker() {
  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} given */
    constructor(...given) {
      super(...given);
      let id = 1e6;
      Object(window).timeCall ??= (/** @type {string} */ name, /** @type {unknown[]} */ ...values) =>
        new Promise((resolve, reject) => {
          const [own, start] = [id++, performance.now()];
          this.addEventListener("message", ({ data }) => {
            if (data.id !== own) return;
            if (data.answer?.done) resolve(performance.now() - start);
            else reject(new Error(`${JSON.stringify(values)} changed nothing. ${data.error ?? ""}`));
          });
          this.postMessage([own, name, values.length > 0 ? values : undefined]);
        });
    }
  };
}

/** Each edit's name and median time, the slowest first. @param {string} sheet @param {number} runs */
export async function measureTools(sheet, runs) {
  const [browser, site] = await Promise.all([launchChromium(), serve("dist")]);
  /** @type {Record<string, number[]>} */
  const times = {};
  for (let run = 0; run < runs; run++) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.addInitScript(exposeWorker);
    await page.goto(site.url);
    await page.setInputFiles("input[type=file]", sheet);
    await page.getByText("Saved in this browser").waitFor();
    await page.getByText("Still checking").waitFor({ state: "hidden" });
    for (const [name, action] of ACTIONS) {
      await page.waitForTimeout(300);
      (times[name] ??= []).push(await page.evaluate((action) => Object(window).timeCall("act", action), action));
      (times[`undo of ${name}`] ??= []).push(await page.evaluate(() => Object(window).timeCall("undo")));
    }
    await page.close();
  }
  await Promise.all([browser.close(), site.close()]);
  return Object.entries(times)
    .map(([name, all]) => ({ name, time: median(all) }))
    .sort((a, b) => b.time - a.time);
}
