import assert from "node:assert/strict";

import { EXAMPLE, file, sees, visit } from "./harness.js";

async function everyView({ page, example, accessible, tab, press, view, record, dialog, choose, verdict }) {
  await page.getByRole("option", { name: "Dublin Core" }).waitFor({ state: "attached" });
  await accessible("the start screen");
  await example();
  for (const [name, sign] of [
    ["Rows", /Row 26/],
    ["Problems", /Fix all/],
    ["Columns", /25 of 25/],
    ["Media files", /folder/],
    ["Sheet", /Main Street/],
  ]) {
    await tab(name);
    await sees(view, sign);
    await accessible(name);
  }
  await press("Next problem");
  await sees(view, /G3/);
  await press("Edit cell");
  await page.getByLabel("Edit Date Original").waitFor();
  await accessible("the cell editor");
  await page.keyboard.press("Escape");
  await press("XML");
  await accessible("the XML");
  for (const name of ["Public view", "DPLA", "MARC", "Edit"]) {
    await tab(name);
    await accessible(name);
  }
  await record.getByLabel("EType").fill("s");
  await page.getByRole("option", { name: "Sound" }).waitFor();
  await accessible("the suggestions");
  await page.keyboard.press("Escape");
  for (const [name, sign] of [
    ["Fix all safe problems", /becomes/],
    ["Download", /MARCXML/],
    ["Change how it is read", /Encoding/],
  ]) {
    await press(name);
    await sees(dialog, sign);
    await accessible(name);
    await press("Close");
  }
  for (const [name, sign] of [
    ["Guidelines", /Dublin Core.*Also called|Holds/s],
    ["Adjust a copy", /Review your/],
    ["About", /Getty/],
    ["Check a file", /left off/],
  ]) {
    await press(name);
    await sees(page.getByRole("main"), sign);
    await accessible(name);
  }
  await choose(EXAMPLE, file("empty.csv", ""));
  await verdict(/2 files/);
  await accessible("the desk");
}

visit("axe finds nothing in any view, light", everyView, { colorScheme: "light" });
visit("axe finds nothing in any view, dark and at 200% zoom", everyView, {
  colorScheme: "dark",
  viewport: { width: 680, height: 450 },
  deviceScaleFactor: 2,
});
visit("axe finds nothing in any view at phone width", everyView, { viewport: { width: 320, height: 640 } });

visit("the whole job can be done by keyboard alone", async ({ page, verdict }) => {
  const { keyboard } = page;
  const focused = () =>
    page.evaluate(
      () => document.activeElement.ariaLabel ?? document.activeElement.closest("label, button")?.textContent ?? "",
    );
  const reach = async (name) => {
    for (let presses = 0; !name.test(await focused()); presses++) {
      assert.ok(presses < 250, `Tab never reaches ${name}`);
      await keyboard.press("Tab");
    }
  };
  const use = (name) => reach(name).then(() => keyboard.press("Enter"));
  await page.getByRole("button", { name: "Try an example" }).waitFor();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), use(/Drop a spreadsheet/)]);
  await chooser.setFiles(EXAMPLE);
  await verdict(/16 ready/);
  await use(/Fix all safe/);
  await use(/Apply [1-9]/);
  await verdict(/22 ready/);
  await use(/Use "Image"/);
  await use(/Use "1918-03-09"/);
  await verdict(/24 ready/);
  await reach(/^Rows$/);
  await keyboard.press("ArrowRight");
  await keyboard.press("ArrowRight");
  await page.getByRole("gridcell").first().waitFor();
  await reach(/^Next problem/);
  await keyboard.press("Enter");
  await page.locator(".explanation", { hasText: "Title is empty" }).waitFor();
  await keyboard.type("Pupils outside their school\n");
  await verdict(/25 ready/);
  await use(/^Download$/);
  const [download] = await Promise.all([page.waitForEvent("download"), use(/^Excel workbook/)]);
  assert.equal(download.suggestedFilename(), "example-corrected.xlsx");
});
