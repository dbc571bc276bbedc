// Playwright drives only its own build of Firefox, so this one test uses Puppeteer and the system's.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";

import puppeteer from "puppeteer-core";

import { onPath } from "../../scripts/lib/browsers.js";
import { serve } from "../../scripts/lib/static-server.js";
import { EXAMPLE, hubcheck, scratch } from "./harness.js";

const executablePath = onPath(["firefox-esr", "firefox"]);

test("the main flow works in Firefox", { skip: !executablePath && "Firefox is not installed" }, async (context) => {
  const site = await serve("dist", { path: "/hub/" });
  context.after(site.close);
  const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": scratch };
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox,
    defaultViewport: { width: 1360, height: 900 },
  });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const withText = (tag, text) =>
    page.waitForSelector(`::-p-xpath(//${tag}[contains(., '${text}')])`, { visible: true });
  const press = async (text) => (await withText("button", text)).click();

  await page.goto(site.url);
  await (await page.waitForSelector("input[type=file]")).uploadFile(resolve(EXAMPLE));
  await withText("p", "25 records: 16 ready");
  await withText("th", "dc:title");
  await press("Fix all safe problems");
  await press("Apply 1");
  await withText("p", "22 ready");
  await press("Sheet");
  await withText("div[@role='gridcell']", "Main Street");
  await press("Next problem");
  await withText("p", "twelve DCMI types");
  await page.keyboard.type("Image\n");
  await withText("p", "23 ready");
  await withText("span", "Saved in this browser");
  await page.reload();
  await press("Continue");
  await withText("p", "23 ready");
  await press("Download");
  await press("Excel workbook");
  const workbook = join(scratch, "example-corrected.xlsx");
  for (let waits = 0; waits < 200 && !(existsSync(workbook) && hubcheck("read", workbook)); waits++)
    await setTimeout(100);
  assert.match(hubcheck("check", workbook), /25 records: 23 ready/);
});
