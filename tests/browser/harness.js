// What the browser tests share: the built site under a sub-path, a fresh browser profile for each test, and shortcuts.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";

import { launchChromium } from "../../scripts/lib/browsers.js";
import { serve } from "../../scripts/lib/static-server.js";

export const EXAMPLE = "www/assets/example.csv";
export const LAPTOP = { viewport: { width: 1366, height: 650 }, query: "?profile=big-sky" };
export const scratch = mkdtempSync(join(tmpdir(), "hubcheck-"));
const PATIENCE = 20_000;
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

let browser;
after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

/** The command's output, with the site's own term lists. */
export function hubcheck(...words) {
  const options = { encoding: "utf8", maxBuffer: 1 << 28 };
  return spawnSync("target/release/hubcheck", [...words, "--vocabularies", resolve("dist/lists")], options).stdout;
}

export function file(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

/** A copy of the built site with these files too. */
export function copyOfSite(name, files) {
  const folder = join(scratch, name);
  cpSync("dist", folder, { recursive: true });
  mkdirSync(join(folder, "profiles"));
  for (const [path, content] of Object.entries(files)) writeFileSync(join(folder, path), content);
  return folder;
}

/** The files of a hub that was set up by hand. */
export const PRAIRIE_HUB = {
  "hubcheck.toml": readFileSync("tests/fixtures/version-1/hubcheck.toml"),
  "profiles/prairie.toml": readFileSync("tests/fixtures/version-1/profile.toml"),
  "lists/counties.txt": "Dawson\nWibaux\n",
  "logo.svg": readFileSync("www/assets/icon.svg"),
};

export function exportedExample(name, format) {
  execFileSync("target/release/hubcheck", ["export", EXAMPLE, "--to", format, "-o", join(scratch, name)]);
  return join(scratch, name);
}

/** Waits until the element's text matches. */
export async function sees(locator, pattern) {
  await locator
    .filter({ hasText: pattern })
    .first()
    .waitFor()
    .catch(async () => assert.match((await locator.allInnerTexts()).join("\n"), pattern));
}

/** Waits until a menu's chosen option matches. An option of a closed menu is never visible, as `sees` needs. */
export const hasChosen = (within, pattern) =>
  within.locator("option:checked").filter({ hasText: pattern }).waitFor({ state: "attached" });

/** Waits until a measurement of the page passes a test, since the page draws a moment after the engine has answered. */
export async function eventually(measure, passes) {
  for (const end = Date.now() + PATIENCE; ; await setTimeout(50)) {
    const measured = await measure();
    if (passes(measured)) return measured;
    assert.ok(Date.now() < end, `${JSON.stringify(measured)} does not pass ${passes}`);
  }
}

export function shortcuts(page) {
  const press = (name, within = page) => within.getByRole("button", { name, exact: true }).first().click();
  const ui = {
    page,
    press,
    record: page.locator("#record"),
    view: page.locator("#view"),
    dialog: page.getByRole("dialog"),
    step: page.locator(".step"),
    /** The green button, once it knows what it is for. */
    next: page.locator("[data-next-step]").filter({ hasNotText: "Working it out" }),
    cell: (line, column) => page.locator(`#cell-${line}-${column}`),
    async menu(item, name = "More") {
      await press(name);
      await press(item, page.locator(".menu-items"));
    },
    /** Opens a step from the list of all, wherever that is. */
    async openStep(title) {
      await ui.next.waitFor();
      await ui.settled();
      if (!(await ui.step.isVisible())) await page.getByRole("button", { name: /^Step \d/ }).click();
      await page.locator(".way").getByRole("button", { name: title }).click();
      await ui.atStep(title);
      await ui.settled();
    },
    async atStep(title) {
      await page.getByRole("heading", { name: title, level: 1 }).waitFor();
      await ui.next.waitFor();
    },
    /** Presses the green button once it has these words, and waits until that is done. */
    async go(label) {
      await ui.settled();
      await ui.next.filter({ hasText: label }).click();
      await ui.settled();
      await ui.next.waitFor();
      await ui.settled();
    },
    back: () => press("Back to the records"),
    async downloads() {
      await ui.openStep("Hand it in");
      await ui.step.getByRole("heading", { name: "Becomes public" }).waitFor();
      await page.getByText("Other downloads").click();
    },
    row: (number) => page.locator(".record-row").filter({ has: page.getByText(`Row ${number}`, { exact: true }) }),
    tab: (name) => page.getByRole("tab", { name, exact: true }).click(),
    choose: (...paths) => page.locator("input[type=file]").setInputFiles(paths),
    /** A verdict can come before the rest of its screen, so this waits for both. */
    async verdict(pattern) {
      await sees(page.getByRole("status"), pattern);
      await page.locator("main > .loading").waitFor({ state: "detached" });
    },
    started: () => page.locator("#first-screen").waitFor({ state: "detached" }),
    saved: () => page.getByText("Saved in this browser").waitFor(),
    /** Waits until the engine has answered all that the page has asked, and the page asks no more. */
    settled: () =>
      page.waitForFunction(() => globalThis.calls.open === 0 && performance.now() > globalThis.calls.last + 150),
    async example() {
      await press("Try an example");
      await ui.verdict(/25 records: 16 ready, 9 need work/);
    },
    /** A real drop event, as dragging a file from the desktop gives. */
    async drop(name, bytes) {
      const dataTransfer = await page.evaluateHandle(
        ([name, bytes]) => {
          const data = new DataTransfer();
          data.items.add(new File([new Uint8Array(bytes)], name));
          return data;
        },
        [name, [...bytes]],
      );
      await page.locator("main").dispatchEvent("drop", { dataTransfer });
    },
    async pickFolder(button, path) {
      const chooser = page.waitForEvent("filechooser");
      // The browser must have been told to hand over its dialogs before the press.
      await page.evaluate(() => undefined);
      await press(button);
      await (await chooser).setFiles(path);
    },
    /** Presses the button, and gives the path of what it downloads. */
    async download(name) {
      // Chromium drops downloads that come faster than ten a second.
      await page.waitForTimeout(120);
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("button", { name }).first().click(),
      ]);
      const path = join(scratch, download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
    async downloadFromMenu(name, menu = "More") {
      await press(menu);
      return ui.download(name);
    },
    async accessible(what, within = "html") {
      await page.evaluate(AXE);
      const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
      const { violations } = await page.evaluate(
        ([within, tags]) => globalThis.axe.run(within, { runOnly: tags }),
        [within, tags],
      );
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${what}: ${id} at ${nodes[0].target}: ${nodes[0].failureSummary}`),
        [],
      );
      assert.ok(
        await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
        `${what} is wider than the window`,
      );
    },
  };
  return ui;
}

/** Makes the site's guideline one whose verdict has to wait for LCSH. It needs the service worker blocked. */
export async function strictAboutHeadings(context) {
  const profile =
    'version = 1\nid = "strict"\nname = "Strict"\nextends = "dublin-core"\n[rules]\nheading-misspelt = "error"';
  await context.route("**/hubcheck.toml", (route) =>
    route.fulfill({ body: 'version = 1\nprofiles = ["strict.toml"]' }),
  );
  await context.route("**/strict.toml", (route) => route.fulfill({ body: profile }));
}

function answerNoHub() {
  // A frame that shows a PDF has no storage.
  if (location.protocol === "http:") localStorage["hubcheck-hub-1"] ??= "(none)";
}

function countCalls() {
  const calls = (globalThis.calls = { open: 0, last: 0 });
  const count = (change) => Object.assign(calls, { open: calls.open + change, last: performance.now() });
  globalThis.Worker = class extends globalThis.Worker {
    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => data.id && count(-1));
    }
    postMessage(...message) {
      // The worker that reads scans numbers no calls.
      if (typeof message[0][0] === "number") count(1);
      super.postMessage(...message);
    }
  };
}

/**
 * A test on a fresh visit. Any error that the page throws, and any breach of its security policy, fails it.
 * It begins once the page has started, unless it is `early`. The user has once said that they have no hub, unless they
 * are a `newcomer`. `host` hears each request, as `serve` describes.
 */
export function visit(
  name,
  body,
  { folder = "dist", query = "", prepare, skip, early, newcomer, host, ...options } = {},
) {
  test(name, { skip }, async () => {
    browser ??= await launchChromium();
    const requests = [];
    const heard = (request, response) => {
      requests.push(request);
      return host?.(request, response);
    };
    const site = await serve(folder, { path: "/some/hub/", heard });
    const context = await browser.newContext({
      viewport: { width: 1360, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    try {
      context.setDefaultTimeout(PATIENCE);
      await context.addInitScript(countCalls);
      if (!newcomer) await context.addInitScript(answerNoHub);
      await prepare?.(context);
      const page = await context.newPage();
      const faults = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on(
        "console",
        (message) => /Content.Security.Policy|panicked/.test(message.text()) && faults.push(message.text()),
      );
      await page.goto(site.url + query, { waitUntil: early ? "domcontentloaded" : "load" });
      if (!early) await shortcuts(page).started();
      await body({ ...shortcuts(page), context, site, requests });
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
      await site.close();
    }
  });
}
