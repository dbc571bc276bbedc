// No keystroke is lost, and saved work is easy to come back to.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { EXAMPLE, LAPTOP, eventually, file, sees, visit } from "./harness.js";

const SHEET = 'Title,col3,File Name\nBarn,"Lee, Ann",a.jpg\nMill,"Doe, John",b.jpg\n';

async function reloadAndContinue({ page, settled, saved, press, next }) {
  await settled();
  await saved();
  await page.reload();
  await press("Continue");
  await next.waitFor();
  await settled();
}

visit(
  "text in a cell or a record's box survives a reload, unless it was given up",
  async (ui) => {
    const { page, choose, tab, record, cell, row } = ui;
    await choose(file("typed.csv", SHEET));
    await tab("Edit");
    await record.getByLabel("ATitle").fill("Red ba");
    await reloadAndContinue(ui);
    await sees(row(2), /Red ba/);

    await tab("Sheet");
    await cell(1, 0).click();
    await page.keyboard.type("Old mi");
    await reloadAndContinue(ui);
    await sees(row(3), /Old mi/);

    await ui.press("Undo");
    await tab("Sheet");
    await cell(0, 0).click();
    await page.keyboard.type("Oops");
    await page.getByLabel("Edit Title").press("Escape");
    await reloadAndContinue(ui);
    await sees(ui.view, /Red ba.*Mill/s);
  },
  LAPTOP,
);

visit(
  "answers, matches and ticks that have not been applied survive a reload and leaving the step",
  async (ui) => {
    const { page, choose, openStep, step, press, next } = ui;
    await choose(file("typed.csv", SHEET));
    await openStep("Your columns");
    await press("Use as Creator");
    await openStep("About the whole collection");
    await step.getByLabel(/^Contributing Institution/).fill("Prairie Mus");
    await openStep("Is this right?");
    await page.getByRole("option", { name: /Row 2/ }).first().locator(".tick").click();
    await reloadAndContinue(ui);
    for (const [title, label] of [
      ["Your columns", /Confirm 1 column/],
      ["Is this right?", /refuse 1/],
      ["About the whole collection", /Fill in 1 answer/],
    ]) {
      await openStep(title);
      await sees(next, label);
    }
    assert.equal(await step.getByLabel(/^Contributing Institution/).inputValue(), "Prairie Mus");

    page.once("dialog", (question) => question.accept());
    await ui.menu("Forget this file");
    await page.getByText("Erased from this browser").waitFor();
    assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /Prairie/);
  },
  LAPTOP,
);

visit("text in a tool survives its closed dialog, and a profile survives a reload", async (ui) => {
  const { page, example, tab, menu, dialog, press } = ui;
  await example();
  await tab("Sheet");
  await menu("Replace", "Tools");
  await dialog.getByLabel("Replace with").fill("Building");
  await press("Close");
  await menu("Replace", "Tools");
  assert.equal(await dialog.getByLabel("Replace with").inputValue(), "Building");
  await press("Close");

  await press("Guidelines");
  await press("Adjust a copy");
  await page.getByLabel("Name", { exact: true }).fill("Our own rul");
  await page.getByRole("group", { name: "Title", exact: true }).getByLabel("Repeatable").check();
  await page.reload();
  await press("You were adjusting a guideline");
  assert.equal(await page.getByLabel("Name", { exact: true }).inputValue(), "Our own rul");
  assert.ok(await page.getByRole("group", { name: "Title", exact: true }).getByLabel("Repeatable").isChecked());
});

visit(
  "dropping a file that has saved work offers that work, and two versions can be told apart",
  async ({ page, example, press, row, verdict, saved, choose, go, settled }) => {
    await example();
    await press('Use "1911-07-04"', row(3));
    await verdict(/17 ready/);
    await saved();
    await press("Check a file");
    await choose(file("renamed.csv", readFileSync(EXAMPLE)));
    await sees(page.getByRole("group", { name: "Next step" }), /You have saved work on this file.*1 change/);
    await go("Continue that work");
    await verdict(/17 ready/);

    await press("Check a file");
    await choose(EXAMPLE);
    await press("Start afresh");
    await go("Tidy up");
    await go(/^Apply/);
    await saved();
    await page.reload();
    await sees(page.locator(".saved li").first(), /newest of 2.*22 ready.*for Big Sky.*1 change: Apply \d+ fixes/s);
    await sees(page.locator(".saved li"), /version 1 of 2.*17 ready.*1 change: Change 1 cell/s);
    await settled();
    assert.ok((await page.locator(".saved li").first().boundingBox()).y < 300);
  },
  LAPTOP,
);

visit("Back and Forward move between the screens, and between files", async (ui) => {
  const { page, example, go, press, choose, verdict, saved } = ui;
  const heading = (words) =>
    eventually(
      () => page.locator("h1").allInnerTexts(),
      ([first]) => words.test(first),
    );
  await example();
  await go("Tidy up");
  await go(/^Apply/);
  await saved();
  await press("Check a file");
  await choose(file("other.csv", SHEET));
  await verdict(/2 records/);
  await saved();
  for (const words of [/Is your spreadsheet/, /Is this right/, /Tidy up/, /example\.csv/]) {
    await page.goBack();
    await heading(words);
  }
  await verdict(/22 ready/);
  for (const words of [/Tidy up/, /Is this right/, /Is your spreadsheet/, /other\.csv/]) {
    await page.goForward();
    await heading(words);
  }
});
