// A first visit over a slow line, from the first request to the verdict.
import { launchChromium } from "../scripts/lib/browsers.js";
import { serve } from "../scripts/lib/static-server.js";
import { throughLine } from "./line.js";
import { median } from "./measure.js";

const LINE = { bitsPerSecond: 10e6, roundTrip: 40 };

/** Notes the times of the verdict and of the first rows, counted from the first request. */
function watchForResult() {
  const marks = Object.entries({ verdict: "[role=status]", rows: ".record-row" });
  new MutationObserver(() => {
    for (const [name, selector] of marks) if (document.querySelector(selector)?.textContent) performance.mark(name);
  }).observe(document, { subtree: true, childList: true, characterData: true });
}

/** @param {string} site @param {string} sheet */
async function visit(site, sheet) {
  const [browser, line] = await Promise.all([launchChromium(), throughLine(site, LINE)]);
  const page = await browser.newPage({ viewport: { width: 1366, height: 650 } });
  await page.addInitScript(watchForResult);
  // A browser that has just started is busy with itself.
  await page.waitForTimeout(1000);
  await page.goto(`${line.url}?profile=big-sky`, { waitUntil: "commit" });
  await page.setInputFiles("input[type=file]", sheet);
  await page.waitForFunction(() => performance.getEntriesByName("rows").length > 0, undefined, { polling: 20 });
  const [paint = NaN, verdict = NaN, rows = NaN] = await page.evaluate(() =>
    ["first-contentful-paint", "verdict", "rows"].map((name) => performance.getEntriesByName(name)[0]?.startTime),
  );
  await browser.close();
  line.close();
  return { paint, verdict, rows };
}

/** The medians, in milliseconds. The link names the hub, and the file is chosen as soon as it can be. @param {string} sheet @param {number} runs */
export async function measureVisit(sheet, runs) {
  const site = await serve("dist", { gzip: true });
  /** @type {Awaited<ReturnType<typeof visit>>[]} */
  const visits = [];
  // The first only has the host compress its files.
  for (let run = 0; run <= runs; run++) visits.push(await visit(site.url, sheet));
  await site.close();
  /** @param {"paint" | "verdict" | "rows"} figure */
  const of = (figure) => median(visits.slice(1).map((visit) => visit[figure]));
  return { paint: of("paint"), verdict: of("verdict"), rows: of("rows") };
}
