// Measurements in Chromium. Every time is taken inside the page.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { launchChromium } from "../scripts/lib/browsers.js";
import { serve } from "../scripts/lib/static-server.js";

/** @typedef {import("playwright-core").Page} Page */

/** Milliseconds that the file dialog is open, in which the engine warms up. */
const CHOOSING = 1000;

/**
 * Milliseconds from the next event of a kind until the verdict changes.
 * @param {Page} page @param {string} kind @param {() => Promise<unknown>} act
 */
async function untilVerdict(page, kind, act) {
  const timing = await page.evaluateHandle((kind) => {
    const verdict = () => document.querySelector("[role=status]")?.textContent;
    const before = verdict();
    let start = 0;
    addEventListener(kind, () => (start = performance.now()), { capture: true, once: true });
    /** @type {Promise<number>} */
    const taken = new Promise((resolve) => {
      const changed = () => verdict() && verdict() !== before && resolve(performance.now() - start);
      new MutationObserver(changed).observe(document.body, { subtree: true, childList: true, characterData: true });
    });
    return { taken };
  }, kind);
  await act();
  return timing.evaluate(({ taken }) => taken);
}

/** PapaParse reading the chosen file and parsing it, with its defaults. @param {Page} page @param {string} sheet */
async function papaParse(page, sheet) {
  await page.setContent("<input type=file>");
  await page.addScriptTag({ path: "node_modules/papaparse/papaparse.min.js" });
  await page.setInputFiles("input", sheet);
  return page.evaluate(async () => {
    const start = performance.now();
    await new Promise((complete) =>
      Object(window).Papa.parse(document.querySelector("input")?.files?.[0], { complete }),
    );
    return performance.now() - start;
  });
}

/** Scrolls through the grid, then empties a required cell in several columns. @param {Page} page */
async function work(page) {
  await page.getByText("Saved in this browser").waitFor();
  await page.getByText("Still checking").waitFor({ state: "hidden" });
  await page.getByRole("tab", { name: "Sheet" }).click();
  await page.getByRole("gridcell").first().click();
  for (let turn = 0; turn < 40; turn++) {
    await page.mouse.wheel(0, 50_000);
    await page.waitForTimeout(25);
  }
  await page.keyboard.press("Control+Home");
  const edits = [];
  for (const key of ["Home", "ArrowRight", "End"]) {
    await page.keyboard.press(key);
    if (key === "ArrowRight") await page.keyboard.press(key);
    await page.waitForTimeout(300);
    edits.push(await untilVerdict(page, "keydown", () => page.keyboard.press("Delete")));
    await page.waitForTimeout(300);
    edits.push(await untilVerdict(page, "click", () => page.getByRole("button", { name: "Undo" }).click()));
    await page.getByRole("grid").focus();
  }
  return Math.max(...edits);
}

/** Marks the time of the drop and of each message from the worker. */
function markMessages() {
  addEventListener("change", () => performance.mark("drop"), true);
  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} given */
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) =>
        performance.mark(data.stage ?? (data.answer ? "answer" : "other")),
      );
    }
  };
}

/** Milliseconds from the drop until the first message that starts with each of the names. @param {string[]} names */
function sinceDrop(names) {
  const [marks, drop] = [
    performance.getEntriesByType("mark"),
    performance.getEntriesByName("drop")[0]?.startTime ?? NaN,
  ];
  const first = (/** @type {string} */ start) =>
    marks.find(({ name, startTime }) => startTime > drop && name.startsWith(start));
  return names.map((name) => (first(name)?.startTime ?? NaN) - drop);
}

/**
 * Each figure once for each run, on a first visit.
 * @param {string} sheet @param {number} runs @param {boolean} withEdits
 */
export async function measurePage(sheet, runs, withEdits) {
  /** @type {Set<string>} */
  const fetched = new Set();
  const [browser, site] = await Promise.all([
    launchChromium(),
    serve("dist", { heard: ({ url }) => fetched.add(url ?? "") }),
  ]);
  const results = [];
  let startBytes = 0;
  for (let run = 0; run < runs; run++) {
    const peer = await browser.newPage();
    const papa = await papaParse(peer, sheet);
    await peer.close();
    // Without the service worker, what is fetched is what the start screen needs.
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, serviceWorkers: "block" });
    await page.addInitScript(markMessages);
    await page.goto(site.url);
    await page.locator("#first-screen").waitFor({ state: "detached" });
    startBytes ||= [...fetched].reduce(
      (sum, url) => sum + gzipSync(readFileSync(`dist${url === "/" ? "/index.html" : url}`), { level: 9 }).length,
      0,
    );
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.locator(".drop").click()]);
    await page.waitForTimeout(CHOOSING);
    const tasks = await page.evaluateHandle(() => {
      const lengths = [0];
      new PerformanceObserver((list) => lengths.push(...list.getEntries().map(({ duration }) => duration))).observe({
        type: "longtask",
      });
      return lengths;
    });
    const verdict = await untilVerdict(page, "change", () => chooser.setFiles(sheet));
    const ends = [...(await page.evaluate(sinceDrop, ["Checking", "answer"])), verdict];
    const stages = ends.map((end, index) => end - (ends[index - 1] ?? 0));
    const edit = withEdits ? await work(page) : NaN;
    results.push({ papa, verdict, stages, edit, task: Math.max(...(await tasks.jsonValue())) });
    await page.close();
  }
  await Promise.all([browser.close(), site.close()]);
  return { results, startBytes };
}
