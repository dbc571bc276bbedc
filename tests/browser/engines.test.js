// The main flows in Firefox, and in WebKit, which is Safari's engine.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { serve } from "../../scripts/lib/static-server.js";
import { DRIVERS } from "./drivers.js";
import { EXAMPLE, exportedExample, file, hubcheck } from "./harness.js";

const PATIENCE = 40_000;

function isShown(path) {
  const element = document.evaluate(path, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
  element?.scrollIntoView({ block: "nearest" });
  return Boolean(element?.getClientRects().length);
}

/**
 * The page can move between a driver's finding an element and its click. Like Playwright, this drops a click that
 * lands elsewhere, and `hasHit` tells whether to try again.
 */
function aimAt(path) {
  globalThis.aim?.abort();
  const aim = (globalThis.aim = new AbortController());
  globalThis.hasHit = false;
  const watch = (event) => {
    const element = document.evaluate(path, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
    globalThis.hasHit = Boolean(element?.contains(event.target));
    if (globalThis.hasHit) return aim.abort();
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("click", watch, { capture: true, signal: aim.signal });
}

/** WebKit's test browser asks where to save a download, so each is taken from its link instead. */
function catchDownloads() {
  const create = URL.createObjectURL;
  let latest;
  URL.createObjectURL = (blob) => create((latest = blob));
  HTMLAnchorElement.prototype.click = async function () {
    globalThis.caught = [this.download, [...new Uint8Array(await latest.arrayBuffer())]];
  };
}

function shortcuts(driver, url) {
  async function until(script, ...given) {
    for (const end = Date.now() + PATIENCE; Date.now() < end; await setTimeout(100)) {
      const found = await driver.run(script, ...given);
      if (found) return found;
    }
    assert.fail(`No ${given[0] ?? script} in:\n${await driver.run(() => document.body.innerText)}`);
  }
  const path = (tag, text) => `//${tag}[contains(., '${text}')]`;
  const sees = (tag, text) => until(isShown, path(tag, text));
  async function press(text) {
    let cause = "It landed elsewhere.";
    for (let tries = 0; tries < 5; tries++) {
      await sees("button", text);
      await driver.run(aimAt, path("button", text));
      // A button that is drawn afresh just then makes the driver throw.
      await driver.click(path("button", text)).catch((error) => (cause = error.message));
      if (await driver.run(() => globalThis.hasHit)) return;
    }
    assert.fail(`No click reached "${text}". ${cause}`);
  }
  return {
    ...driver,
    until,
    sees,
    press,
    choose: (...paths) => driver.choose(paths.map((one) => resolve(one))),
    async open() {
      await driver.go(url);
      await until(() => !document.getElementById("first-screen"));
      await driver.run(catchDownloads);
    },
    async download(text) {
      await driver.run(() => delete globalThis.caught);
      await press(text);
      const [name, bytes] = await until(() => globalThis.caught);
      return file(name, Buffer.from(bytes));
    },
  };
}

const FLOWS = {
  async "a sheet is mended, kept over a reload and downloaded"({ open, choose, sees, press, type, download }) {
    await choose(EXAMPLE);
    await sees("p", "25 records: 16 ready");
    await sees("th", "dc:title");
    await press("Fix all safe problems");
    await press("Apply 1");
    await sees("p", "22 ready");
    await press("Sheet");
    await sees("div[@role='gridcell']", "Main Street");
    await press("Next problem");
    await sees("p", "twelve DCMI types");
    await type("Image\n");
    await sees("p", "23 ready");
    await sees("span", "Saved in this browser");
    await open();
    await press("Continue");
    await sees("p", "23 ready");
    await press("Download");
    assert.match(hubcheck("check", await download("Excel workbook")), /25 records: 23 ready/);
  },

  async "a workbook's work is downloaded and opened again"({ open, choose, sees, press, download }) {
    await choose(exportedExample("book.xlsx", "xlsx"));
    await press('Use "1911-07-04"');
    await press("Keep a copy");
    const copy = await download("Download my work");
    await open();
    await choose(copy);
    await sees("p", "25 records: 17 ready");
    await press("Undo");
    await sees("p", "25 records: 16 ready");
  },

  async "the report is the command's, with every list"({ choose, sees, press, download }) {
    const sheet = file(
      "lists.csv",
      'Title,Subject,Coverage\nAn automoblie,Copper mines and minning,"Bozman, Montana"\n',
    );
    await choose(sheet);
    await sees("p", "1 record");
    await press("Download");
    const findings = (json) => JSON.parse(json).files[0].findings;
    const expected = findings(hubcheck("check", sheet, "--format", "json"));
    assert.ok(expected.some(({ rule }) => rule === "spelling"));
    assert.deepEqual(findings(readFileSync(await download("JSON"), "utf8")), expected);
  },

  async "a sheet and a feed make a desk"({ choose, sees }) {
    await choose(EXAMPLE, exportedExample("feed.xml", "mods"));
    await sees("tr[contains(., 'example.csv')]", "64%");
    await sees("tr[contains(., 'feed.xml')]", "25");
  },

  async "scans start a sheet, and a TIFF is shown"({ choose, sees, until }) {
    await choose(...["tests/fixtures/media/mill.tif", "tests/fixtures/media/tune.wav"]);
    await sees("p", "2 records");
    await until(() => document.querySelector(".viewer img")?.naturalWidth === 64);
  },
};

for (const [engine, start] of Object.entries(DRIVERS)) {
  test(engine, { skip: !start && `${engine} is not installed` }, async (context) => {
    const driver = await start();
    context.after(driver.close);
    for (const [name, flow] of Object.entries(FLOWS)) {
      await context.test(name, async (context) => {
        // Another port is another origin, with empty storage.
        const site = await serve("dist", { path: "/hub/" });
        context.after(site.close);
        const ui = shortcuts(driver, site.url);
        await ui.open();
        await flow(ui);
      });
    }
  });
}
