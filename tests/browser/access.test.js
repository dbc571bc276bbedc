import assert from "node:assert/strict";

import { EXAMPLE, file, sees, visit } from "./harness.js";

async function everyView({ page, example, accessible, tab, press, menu, view, record, dialog, choose, verdict }) {
  await page.getByRole("option", { name: "Dublin Core" }).waitFor({ state: "attached" });
  await accessible("the start screen");
  await example();
  await press("More");
  // It covers parts of other controls while it is open.
  await accessible("the menu", ".menu-items");
  await page.keyboard.press("Escape");
  for (const [open, name, sign] of [
    [tab, "Rows", /Row 26/],
    [tab, "Problems", /Fix all/],
    [menu, "Charts and values", /25 of 25/],
    [menu, "Add the folder of scans", /folder/],
    [tab, "Sheet", /Main Street/],
  ]) {
    await open(name);
    await sees(view, sign);
    await accessible(name);
  }
  await press("Next problem");
  await sees(view, /G3/);
  await menu("Edit cell", "Rows and cells");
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
    ["Your decisions", /not decided anything/],
    ["Change how it is read", /Encoding/],
  ]) {
    await menu(name);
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

async function everyStep({ page, choose, press, accessible, atStep, go, step, back, openStep, tab, cell, record }) {
  const rows = ["Red  barn,1900,1910,a.jpg,Ann Lee,Yes", "Diary,1901,1902,b.jpg,Jo Doe,No"];
  await choose(file("steps.csv", `Title,Begin date,End date,File Name,Donor,Public?\n${rows.join("\n")}\n`));
  await page.getByRole("heading", { name: /Which hub/ }).waitFor();
  await accessible("the question of the hub");
  await press("Big Sky Country Digital Network");
  await go("Look at your columns");
  await accessible("Your columns");
  await go(/^Confirm/);
  await step.getByLabel(/^Contributing Institution/).fill("Prairie Museum");
  await accessible("the questions");
  await go(/^Fill in/);
  await accessible("Tidy up");
  await go(/^Apply/);
  await page
    .getByRole("option", { name: /a\.jpg/ })
    .first()
    .click();
  await sees(page.locator(".guess-detail"), /Donor/);
  await accessible("the guesses");
  await go(/^Take/);
  for (const title of ["About the whole collection", "Tidy up", "What is left", "Hand it in"]) {
    await openStep(title);
    await accessible(`${title}, later`);
  }
  await page.getByText("Other downloads").click();
  await sees(step, /MARCXML/);
  await atStep("Hand it in");
  await accessible("the other downloads");
  await back();
  await record.getByText(/changed cells/).click();
  await tab("Sheet");
  await cell(0, 0).click();
  await sees(page.locator(".explanation"), /Put back/);
  await accessible("the changed cells");
}

for (const [look, options] of Object.entries({
  light: { colorScheme: "light" },
  "dark and at 200% zoom": { colorScheme: "dark", viewport: { width: 680, height: 450 }, deviceScaleFactor: 2 },
  "at phone width": { viewport: { width: 320, height: 640 } },
})) {
  visit(`axe finds nothing in any view, ${look}`, everyView, options);
  visit(`axe finds nothing on any step, ${look}`, everyStep, { ...options, newcomer: true });
}

visit("the whole job can be done by keyboard alone", async ({ page, verdict, atStep, row, next, settled }) => {
  const { keyboard } = page;
  const focused = () =>
    page.evaluate(
      () => document.activeElement.ariaLabel ?? document.activeElement.closest("label, button")?.textContent ?? "",
    );
  const reach = async (name) => {
    await settled();
    for (let presses = 0; !name.test(await focused()); presses++) {
      assert.ok(presses < 250, `Tab never reaches ${name}`);
      // In the sheet, Tab goes from cell to cell until Escape is pressed.
      if ((await focused()) === "Sheet") await keyboard.press("Escape");
      await keyboard.press("Tab");
    }
  };
  const use = (name) => reach(name).then(() => keyboard.press("Enter"));
  await page.getByRole("button", { name: "Try an example" }).waitFor();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), use(/Drop a spreadsheet/)]);
  await chooser.setFiles(EXAMPLE);
  await verdict(/16 ready/);
  await next.waitFor();
  await use(/^Tidy up/);
  await atStep("Tidy up");
  await use(/Apply [1-9]/);
  await atStep("Is this right?");
  await use(/^Back to the records/);
  await row(13).waitFor();
  await use(/Use "Image"/);
  await verdict(/23 ready/);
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
  await use(/^More$/);
  await use(/^Download$/);
  await atStep("Hand it in");
  const [download] = await Promise.all([page.waitForEvent("download"), use(/^Download the file/)]);
  assert.equal(download.suggestedFilename(), "example-corrected.xlsx");
});
