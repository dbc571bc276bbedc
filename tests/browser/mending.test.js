import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { file, sees, visit } from "./harness.js";

const read = (path) => readFileSync(path, "utf8");

visit("the example goes to no errors, and each download drops back with none", async (ui) => {
  const { page, press, verdict, step, row, record, tab, download, choose } = ui;
  await ui.example();
  await ui.go("Tidy up");
  await sees(step, /July 4, 1911.*1911-07-04/s);
  await ui.go(/^Apply/);
  await verdict(/22 ready/);
  await ui.back();
  await press('Use "Image"', row(5));
  await press('Use "1918-03-09"', row(13));
  await row(8).getByRole("button").first().click();
  await tab("Edit");
  await sees(record, /Title is empty/);
  await record.getByLabel("ATitle").fill("Pupils outside their school");
  await page.keyboard.press("Enter");
  await verdict(/25 records: 25 ready/);

  await ui.downloads();
  const sheets = [];
  for (const name of [/^Excel workbook/, /^CSV/, /^CONTENTdm/, /^Marked-up/]) sheets.push(await download(name));
  assert.match(read(await download("List of changes")), /Edit A8,8,A,Title,,Pupils outside their school/);
  assert.match(read(await download("Printable report")), /25 records: 25 ready/);
  assert.match(read(await download("Findings as CSV")), /,warning,/);
  assert.equal(JSON.parse(read(await download("Findings as JSON"))).files[0].ready, 25);
  assert.equal(read(await download("Simple Dublin Core")).match(/<oai_dc:dc /g).length, 25);
  assert.match(read(await download("Qualified Dublin Core")), /<dcterms:isPartOf>/);
  assert.match(read(await download("MARCXML")), /tag="245"/);
  assert.match(read(await download("DSpace archive")), /item_000026\/dublin_core\.xml/);
  await step.getByText("OAI-PMH static repository").click();
  await press("Download the repository");
  await sees(step, /needs a name/);
  await step.getByLabel("Repository name").fill("Sagebrush");
  await step.getByLabel("Base URL").fill("https://gateway.example.net/oai/example.org/oai.xml");
  await step.getByLabel("Contact e-mail").fill("desk@example.org");
  assert.match(read(await download("Download the repository")), /<oai:identifier>oai:example\.org:/);

  for (const sheet of sheets) {
    await press("Check a file");
    await choose(sheet);
    await verdict(/25 records: 25 ready/);
  }
});

visit(
  "Problems mends a group, fills a column and accepts a warning",
  async ({ page, choose, verdict, tab, press, view }) => {
    const rows = Array.from(
      { length: 500 },
      (_, index) => `Item ${index},https://creativecommons.org/p ublicdomain/mark/1.0/,Maps`,
    );
    await choose(file("dam.csv", `Title,Rights,Type\n${rows.join("\n")}\n`));
    await verdict(/500 records/);
    await page.getByLabel("Guideline").selectOption("dpla");
    await verdict(/0 ready/);
    await tab("Problems");
    await press("Fix all 500");
    await verdict(/500 ready/);
    await press("It’s intended");
    await view.getByRole("heading", { name: /not a DCMI type/ }).waitFor({ state: "detached" });
    await press("Add Data Provider");
    await press("Type a value");
    await page.getByLabel("New value for these 500 cells").fill("County Museum");
    await press("Apply");
    await page.getByText("Change 500 cells").waitFor();
    await sees(page.locator("#record"), /dc:publisher\s*County Museum/);
  },
);

visit(
  "the grid is edited, completed, copied and pasted from the keyboard",
  async ({ page, example, tab, verdict, record, press }) => {
    const { keyboard } = page;
    const active = page.locator("[role=gridcell].active");
    await example();
    await tab("Sheet");
    await press("Next problem");
    await sees(page.locator(".explanation"), /G3.*Use 1911-07-04/s);
    await keyboard.type("1911-07-04");
    await keyboard.press("Enter");
    await verdict(/17 ready/);
    await keyboard.press("F8");
    await sees(active, /Photograph/);
    await keyboard.type("sti");
    await sees(page.getByRole("listbox").getByRole("option").first(), /StillImage/);
    await keyboard.press("ArrowDown");
    await keyboard.press("Enter");
    await verdict(/18 ready/);

    await keyboard.press("Control+Home");
    await keyboard.press("Shift+ArrowRight");
    await keyboard.press("Control+c");
    await page.getByText("Copied", { exact: true }).waitFor();
    await keyboard.press("Home");
    for (let step = 0; step < 6; step++) await keyboard.press("ArrowDown");
    await keyboard.press("Control+v");
    await verdict(/19 ready/);
    await sees(record, /Row 8.*Main Street.*Wagons and a water cart/s);
    await keyboard.press("Control+z");
    await verdict(/18 ready/);
    await keyboard.press("Control+End");
    await sees(active, /scm_025\.jpg/);
    await keyboard.press("Delete");
    await verdict(/17 ready/);
  },
);

visit("completions that come late change nothing that was typed or marked", async ({ page, example, tab, press }) => {
  const { keyboard } = page;
  const options = page.getByRole("listbox").getByRole("option");
  const cell = page.locator("#cell-0-4");
  const whileTheEngineIsBusy = async (typing) => {
    await page.evaluate(() => {
      const { prototype } = globalThis.Worker;
      const [send, held] = [prototype.postMessage, []];
      prototype.postMessage = function (...message) {
        held.push(() => send.apply(this, message));
      };
      globalThis.release = () => {
        prototype.postMessage = send;
        held.forEach((one) => one());
      };
    });
    await typing();
    await page.evaluate(() => globalThis.release());
  };
  await example();
  await tab("Sheet");
  await page.locator("#cell-0-0").click();
  for (let step = 0; step < 4; step++) await keyboard.press("ArrowRight");
  await sees(cell, /^Image$/);

  await keyboard.type("s");
  await options.nth(2).waitFor();
  const still = (await options.allInnerTexts()).indexOf("StillImage");
  await whileTheEngineIsBusy(async () => {
    await keyboard.type("till");
    for (let step = 0; step <= still; step++) await keyboard.press("ArrowDown");
  });
  await options.nth(2).waitFor({ state: "detached" });
  await keyboard.press("Enter");
  await sees(cell, /^StillImage/);

  await press("Undo");
  await sees(cell, /^Image$/);
  await cell.click();
  await keyboard.type("S");
  await options.nth(2).waitFor();
  await keyboard.press("ArrowUp");
  await whileTheEngineIsBusy(async () => {
    await keyboard.type("napshot");
    await keyboard.press("Enter");
  });
  await sees(cell, /Snapshot/);
});

visit("a row can be deleted", async ({ example, tab, press, verdict, record }) => {
  await example();
  await tab("Edit");
  await press("Delete this row");
  await verdict(/24 records: 15 ready/);
  await sees(record, /Row 3/);
});

visit("a row that reading left out is named at the download, and put back in one press", async (ui) => {
  await ui.choose(file("notes.csv", "Title,Creator,Date\nRequired,Optional,Required (YYYY-MM-DD)\nBarn,Lee,1900\n"));
  await ui.verdict(/1 record:/);
  await ui.downloads();
  await sees(
    ui.step,
    /Stays behind.*1 row that did not seem to be a record.*Row 2 \(instructions\): Required \| Optional/s,
  );
  assert.doesNotMatch(read(await ui.download(/^CSV/)), /Optional/);
  await ui.press("Put back row 2");
  await ui.step.getByText("did not seem to be a record").waitFor({ state: "detached" });
  assert.match(read(await ui.download(/^CSV/)), /Date\r\nRequired,Optional,.*\r\nBarn/);
});
