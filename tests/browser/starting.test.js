// The start screen before the page has started, and browsers in which it never will.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { EXAMPLE, sees, visit } from "./harness.js";

/** A test whose site gets no WebAssembly until it calls `start`. */
function beforeStart(name, body, options) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const prepare = (context) => context.route(/\.wasm$/, (route) => released.then(() => route.continue()));
  const start = (ui) => () => (release(), ui.started());
  visit(name, (ui) => body({ ...ui, start: start(ui) }), {
    early: true,
    newcomer: true,
    serviceWorkers: "block",
    prepare,
    ...options,
  });
}

beforeStart("the first screen is the page's own, with the whole menu", async ({ page, start, accessible }) => {
  const look = async () => ({
    content: await page.locator("body").ariaSnapshot(),
    menu: await page.locator("option").evaluateAll((all) => all.map((one) => [one.value, one.parentNode.label])),
    actions: await page.locator("button").evaluateAll((all) => all.map((one) => one.dataset.action)),
    places: await page
      .locator("button, select, .drop, li, footer")
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON())),
  });
  const first = await look();
  assert.ok(first.menu.length > 12);
  assert.equal(new Set(first.actions.filter(Boolean)).size, first.actions.length, "each button has its own action");
  await accessible("the first screen");
  await page.getByLabel("Guideline").focus();
  await start();
  assert.deepEqual(await look(), first);
  assert.equal(await page.locator("select:focus").count(), 1);
});

beforeStart(
  "a guideline and a file chosen on the first screen are taken up",
  async ({ page, start, choose, verdict }) => {
    assert.equal(await page.getByLabel("Guideline").inputValue(), "ohio");
    await page.getByLabel("Guideline").selectOption("pa-digital");
    await choose(EXAMPLE);
    await page.getByText("Loading…").waitFor();
    await start();
    await verdict(/25 records/);
    assert.equal(await page.getByLabel("Guideline").inputValue(), "pa-digital");
  },
  { query: "?profile=ohio" },
);

beforeStart("a file dropped on the first screen is opened", async ({ start, drop, verdict }) => {
  await drop("early.csv", readFileSync(EXAMPLE));
  await start();
  await verdict(/25 records: 16 ready/);
});

beforeStart(
  "a button pressed on the first screen acts, whatever its words",
  async ({ page, start, press, verdict }) => {
    // As when the browser translates the page.
    await page.locator("[data-action=example]").evaluate((button) => (button.textContent = "Probar un ejemplo"));
    await press("Probar un ejemplo");
    await start();
    await verdict(/25 records: 16 ready/);
  },
);

beforeStart("a file dialog that is open while the page starts still counts", async ({ page, start, verdict }) => {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.locator(".drop").click()]);
  await start();
  await chooser.setFiles(EXAMPLE);
  await verdict(/25 records: 16 ready/);
});

for (const [lack, remove] of [
  ["WebAssembly", () => delete globalThis.WebAssembly],
  ["its vector instructions", () => (WebAssembly.validate = () => false)],
]) {
  visit(
    `a browser without ${lack} is told which will do`,
    async ({ page, requests }) => {
      await sees(page.locator("main"), /^\s*This browser cannot run Hubcheck\. Please use Safari 16\.4/);
      await page.waitForLoadState("networkidle");
      // The page's own program is preloaded before anything is known about the browser.
      assert.doesNotMatch(requests.map(({ url }) => url).join(), /worker|engine|split_/);
    },
    { prepare: (context) => context.addInitScript(remove) },
  );
}
