import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { EXAMPLE, exportedExample, file, hubcheck, sees, visit } from "./harness.js";

// Without the service worker, what is fetched is what the page needs.
const serviceWorkers = "block";

visit(
  "the start screen needs at most 900 kB, and a CSV needs no other format's reader",
  async ({ page, requests, example }) => {
    const paths = () => [...new Set(requests.map(({ url }) => url.replace("/some/hub/", "") || "index.html"))];
    await page.waitForLoadState("networkidle");
    const bytes = paths().reduce((sum, path) => sum + gzipSync(readFileSync(`dist/${path}`)).length, 0);
    assert.ok(bytes <= 900_000 && paths().some((path) => path.endsWith("engine_bg.wasm")), `${bytes}: ${paths()}`);
    await example();
    assert.doesNotMatch(paths().join(), /formats|workbooks/);
  },
  { serviceWorkers },
);

// Code that a part links by accident, such as a reader of scans among the rules, shows here.
visit(
  "the first verdict needs at most 1,700 kB of WebAssembly, none of it fetched twice",
  async ({ page, choose, requests }) => {
    await choose(EXAMPLE);
    await sees(page.getByRole("status"), /16 ready/);
    const paths = requests.map(({ url }) => url.replace("/some/hub/", ""));
    const programs = paths.filter((path) => path.endsWith(".wasm"));
    const bytes = programs.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/${path}`)).length, 0);
    assert.ok(bytes <= 1_700_000 && programs.some((path) => path.includes("split_check")), `${bytes}: ${programs}`);
    assert.deepEqual(programs, [...new Set(programs)]);
  },
  { serviceWorkers, prepare: (context) => context.route(/split_screens/, () => undefined) },
);

visit(
  "what opening a file needs is fetched while the user chooses one",
  async ({ page, context, verdict }) => {
    const parts = [/split_screens/, /split_check\./, /split_work\./].map((part) =>
      context.waitForEvent("requestfinished", (request) => part.test(request.url())),
    );
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.locator(".drop").click(), ...parts]);
    await chooser.setFiles(EXAMPLE);
    await verdict(/16 ready/);
  },
  { serviceWorkers },
);

// A route that is added later does not always reach a worker that is running, so one route decides throughout.
let missing;
const withoutMissing = (context) =>
  context.route(/split_/, (route) => (missing?.test(route.request().url()) ? route.abort() : route.continue()));

visit(
  "a part that does not come is named, and comes at the next try",
  async ({ page, press, choose, verdict, download, downloads, step }) => {
    const without = async (part, attempt) => {
      missing = part;
      await attempt();
      await sees(page.getByRole("alert"), /A part of Hubcheck could not be loaded/);
      await press("Dismiss");
      missing = undefined;
    };
    await without(/split_screens/, () => press("About"));
    await without(/split_check\./, () => choose(EXAMPLE));
    const workbook = exportedExample("parts.xlsx", "xlsx");
    await without(/split_formats/, () => choose(workbook));
    await choose(workbook);
    await verdict(/16 ready/);
    await downloads();
    missing = /split_workbooks/;
    await page.getByRole("button", { name: "Excel workbook" }).first().click();
    await sees(step, /A part of Hubcheck could not be loaded/);
    missing = undefined;
    assert.match(hubcheck("read", await download("Excel workbook")), /Fourth of July/);
  },
  { serviceWorkers, prepare: withoutMissing },
);

let arrive;
const arrival = new Promise((resolve) => (arrive = resolve));

visit(
  "while a screen is on its way, no file can be chosen on the one that it replaces",
  async ({ page, press }) => {
    await press("Guidelines");
    await sees(page.locator("main"), /Loading…/);
    assert.equal(await page.locator("input[type=file]").count(), 0);
    arrive();
    await page.getByRole("heading", { name: "Guidelines" }).waitFor();
  },
  {
    serviceWorkers,
    prepare: (context) => context.route(/split_screens/, (route) => arrival.then(() => route.continue())),
  },
);

let arriveLate;
const lateArrival = new Promise((resolve) => (arriveLate = resolve));

visit(
  "the verdict does not wait for the screen that shows the records",
  async ({ page, choose, verdict }) => {
    await choose(EXAMPLE);
    await sees(page.getByRole("status"), /16 ready/);
    await page.locator("main > .loading").waitFor();
    arriveLate();
    await page.locator(".record-row").first().waitFor();
    await verdict(/16 ready/);
  },
  {
    serviceWorkers,
    prepare: (context) => context.route(/split_screens/, (route) => lateArrival.then(() => route.continue())),
  },
);

let arriveAtLast;
const lastArrival = new Promise((resolve) => (arriveAtLast = resolve));

visit(
  "a guideline that is cancelled while its screen is on its way is not opened",
  async ({ page, choose, press }) => {
    await choose(file("prairie.toml", 'version = 1\nid = "prairie"\nname = "Prairie"\nextends = "big-sky"\n'));
    await press("Cancel");
    arriveAtLast();
    await page.getByRole("progressbar").waitFor({ state: "detached" });
    await sees(page.getByRole("heading", { level: 1 }), /Is your spreadsheet ready/);
  },
  {
    serviceWorkers,
    prepare: (context) => context.route(/split_screens/, (route) => lastArrival.then(() => route.continue())),
  },
);

visit("a host that does not know WebAssembly's type will do", ({ example }) => example(), {
  serviceWorkers,
  host({ url }, response) {
    if (!url.endsWith(".wasm")) return false;
    response.writeHead(200, { "content-type": "application/octet-stream" });
    response.end(readFileSync(url.replace("/some/hub", "dist")));
    return true;
  },
});

visit("a long sheet gets its verdict first, and then all its findings", async ({ page, choose, verdict, tab }) => {
  const rows = Array.from({ length: 20_001 }, (_, number) => `${number % 2 ? "A" : ""},${number}`);
  const sheet = file("long.csv", ["Title,Identifier", ...rows].join("\n"));
  const [, ready, notices] = hubcheck("check", sheet).match(/(20,001 records: [\d,]+ ready)[^]*?([\d,]+ notices)/);
  await choose(sheet);
  await verdict(new RegExp(ready));
  await tab("Problems");
  await page.getByText(notices).first().waitFor();
  await page.getByText("Still checking").waitFor({ state: "hidden" });
});
