// A panic in any of the four WebAssembly programs reaches the console with its message.
//
// No input makes them panic, so each test breaks something that the program takes for granted of JavaScript.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

import { launchChromium } from "../../scripts/lib/browsers.js";
import { serve } from "../../scripts/lib/static-server.js";

const APP = `dist/${readdirSync("dist").find((name) => name.startsWith("app-"))}`;
const BROKEN_CLOCK = /panicked at [^]*the clock gives a real day/;

/** Opens the site with a script put before one of its own, and gives the first panic in the console. */
async function panicWith(t, script, addition) {
  const browser = await launchChromium();
  t.after(() => browser.close());
  const site = await serve("dist", { path: "/" });
  t.after(() => site.close());
  const context = await browser.newContext({ serviceWorkers: "block" });
  const body = `${addition}\n${readFileSync(`${APP}/${script}`, "utf8")}`;
  await context.route(`**/${script}`, (route) => route.fulfill({ body, contentType: "text/javascript" }));
  const page = await context.newPage();
  const [message] = await Promise.all([
    page.waitForEvent("console", (message) => message.text().includes("panicked")),
    page.goto(site.url),
  ]);
  return message.text();
}

test("a panic of the page is in the console", async (t) => {
  const noHeader = `
    const createElement = document.createElement.bind(document);
    document.createElement = (tag) => {
      if (tag === "header") throw new Error("no header");
      return createElement(tag);
    };`;
  assert.match(await panicWith(t, "boot.js", noHeader), /panicked at [^]*no header/);
});

test("a panic of the engine is in the console", async (t) => {
  assert.match(await panicWith(t, "worker.js", "Date.prototype.getMonth = () => 12;"), BROKEN_CLOCK);
});

test("a panic of the JavaScript API is in the console", async (t) => {
  const { addProfile } = await import("../../dist/api/index.js");
  const logged = t.mock.method(console, "error", () => {});
  t.mock.method(Date.prototype, "getMonth", () => 12);
  await assert.rejects(addProfile(""), WebAssembly.RuntimeError);
  assert.match(logged.mock.calls[0].arguments[0], BROKEN_CLOCK);
});

test("a panic of the media readers is in the console", async (t) => {
  const { initSync, inspect } = await import(`../../${APP}/media.js`);
  initSync({ module: readFileSync(`${APP}/media_bg.wasm`) });
  const logged = t.mock.method(console, "error", () => {});
  // This reader gives more bytes than it was asked for.
  globalThis.FileReaderSync = class {
    readAsArrayBuffer = () => new ArrayBuffer(1 << 24);
  };
  assert.throws(() => inspect(new Blob(["a scan"])), WebAssembly.RuntimeError);
  assert.match(logged.mock.calls[0].arguments[0], /panicked at [^]*out of range/);
});
