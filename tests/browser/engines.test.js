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
  // Leaving a page that is still saving brings up the browser's warning, which would block the driver.
  const saved = () => until(() => document.querySelector(".saved-status")?.textContent !== "Saving…");
  return {
    ...driver,
    saved,
    until,
    sees,
    press,
    choose: (...paths) => driver.choose(paths.map((one) => resolve(one))),
    async open() {
      await saved();
      await driver.go(url);
      await until(() => !document.getElementById("first-screen"));
      await driver.run(catchDownloads);
    },
    async downloads() {
      await press("More");
      await press("Download");
      await sees("h2", "Becomes public");
      await driver.run(() => (document.querySelector(".step-body > details").open = true));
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
  async "a stranger's sheet goes through the steps to the hub"({ open, choose, sees, press, type, run, download }) {
    const header = "Title,Description,Filename,Type,Genre,Date,Keywords,Rights,Contributing Institution";
    const rest = "Image,photographs,May 1900,farming,http://rightsstatements.org/vocab/CNE/1.0/,Prairie Museum";
    await choose(file("farms.csv", `${header}\nBarn,A barn.,a.jpg,${rest}\nMill,A mill.,b.jpg,${rest}\n`));
    await press("Big Sky");
    await press("Answer the questions");
    await sees("label", "Digital Collection");
    await run(() => document.querySelector(".questions textarea").focus());
    await type("Prairie life");
    await sees("button", "Fill in 1 answer");
    await sees("span", "Saved in this browser");
    await open();
    await press("Continue");
    await press("Answer the questions");
    await press("Fill in 1 answer");
    await press("Apply 2 fixes");
    await sees("button", "Take 2 guesses");
    await run(() => document.querySelector(".guesses").focus());
    await type(" ");
    await sees("button", "Refuse 2 guesses");
    await type(" ");
    await press("Take 2 guesses");
    await sees("p", "The file is ready for Big Sky");
    const handedIn = await download("Download the file for the hub");
    assert.match(hubcheck("check", handedIn), /2 records: 2 ready/);
    assert.match(hubcheck("read", handedIn), /Prairie life/);
    await run(() => history.back());
    await sees("h1", "Is this right?");
  },

  async "a sheet is mended, kept over a reload and downloaded"({
    open,
    choose,
    sees,
    press,
    type,
    download,
    downloads,
  }) {
    await choose(EXAMPLE);
    await sees("p", "25 records: 16 ready");
    await sees("th", "dc:title");
    await press("Tidy up");
    await press("Apply 1");
    await sees("p", "22 ready");
    await sees("h1", "Is this right?");
    await press("Back to the records");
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
    await downloads();
    assert.match(hubcheck("check", await download("Excel workbook")), /25 records: 23 ready/);
  },

  async "a workbook's work is downloaded and opened again"({ open, choose, sees, press, download }) {
    await choose(exportedExample("book.xlsx", "xlsx"));
    await press('Use "1911-07-04"');
    await sees("p", "17 ready");
    await press("More");
    await press("Keep a copy");
    const copy = await download("Download my work");
    await open();
    await choose(copy);
    await sees("p", "25 records: 17 ready");
    await press("Undo");
    await sees("p", "25 records: 16 ready");
  },

  async "the report is the command's, with every list"({ choose, sees, press, download, downloads }) {
    const sheet = file(
      "lists.csv",
      'Title,Subject,Coverage\nAn automoblie,Copper mines and minning,"Bozman, Montana"\n',
    );
    await choose(sheet);
    await press("None of these");
    await sees("p", "1 record");
    await downloads();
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

  async "scans start a sheet, and a TIFF is shown"({ choose, sees, press, until }) {
    await choose(...["tests/fixtures/media/mill.tif", "tests/fixtures/media/tune.wav"]);
    await press("Big Sky");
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
        const fetched = [];
        const site = await serve("dist", { path: "/hub/", heard: ({ url }) => fetched.push(url) });
        context.after(site.close);
        const ui = shortcuts(driver, site.url);
        await ui.open();
        assert.equal(fetched.filter((url) => url.endsWith("page_bg.wasm")).length, 1, "the preloaded file is used");
        await flow(ui);
        await ui.saved();
      });
    }
  });
}
