// Seeing, refusing and later changing every decision.

import assert from "node:assert/strict";

import { LAPTOP, eventually, file, hubcheck, sees, visit } from "./harness.js";

const SCANS = "Title,Description,File Name\nBarn,A barn.,a.jpg\nMill,A mill.,b.jpg\nShop,A shop.,c.jpg\n";
const MESSY = 'Title,Date Original,File Name\nRed  barn,"July 4, 1896",a.jpg\n';
const option = (page, name) => page.getByRole("option", { name });

visit(
  "Your columns shows every column with its values, and a possible match starts unselected",
  async ({ page, choose, press, go, step, openStep, back, record }) => {
    await choose(file("own.csv", 'Title,col3,Donor,Shelf\nBarn,"Lee, Ann",Jo Doe,3\nMill,"Doe, John",Jo Doe,4\n'));
    await go("Look at your columns");
    await sees(step, /For you to decide: 1.*col3.*Lee, Ann.*Going to the hub: 1.*Barn.*Donor.*Looks private.*Shelf/s);
    assert.equal(await step.getByLabel("Field for column B").inputValue(), "undecided");
    await step.getByText("About this field").click();
    await step.locator(".help", { hasText: "Required." }).waitFor();
    await go("Continue");
    await page.getByRole("heading", { name: "About the whole collection" }).waitFor();

    await openStep("Your columns");
    await press("Use as Creator");
    await go("Confirm 1 column");
    await back();
    await sees(record, /dc:creator\s*Lee, Ann/);
  },
  LAPTOP,
);

visit(
  "two columns of dates become ranges only if the user lets them",
  async ({ choose, go, step, back, record }) => {
    await choose(file("range.csv", "Title,Begin date,End date\nBarn,1900,1910\nMill,1901,1902\n"));
    await go("Look at your columns");
    await step.getByLabel("Make ranges that end with End date").uncheck();
    await go("Confirm 1 column");
    await back();
    await sees(record, /dc:date\s*1900\s*from Begin date/);
  },
  LAPTOP,
);

visit(
  "a guess can be refused, edited and changed later, all from the keyboard",
  async ({ page, choose, openStep, go, step, download, next }) => {
    const { keyboard } = page;
    const formats = async () => {
      await openStep("Hand it in");
      const { header, rows } = JSON.parse(hubcheck("read", await download("Download the file for the hub")));
      return rows.map(({ cells }) => cells[header.indexOf("Digital Format")] ?? "").join();
    };
    await choose(file("scans.csv", SCANS));
    await openStep("Is this right?");
    await sees(option(page, /^Digital Format, from the file name → image\/jpeg/), /3 of 3 ticked/);
    await page.getByRole("listbox").focus();
    for (const key of ["ArrowDown", "Space", "ArrowDown"]) await keyboard.press(key);
    await sees(step.locator(".guess-detail"), /Mill.*A mill\./s);
    await keyboard.press("Enter");
    await page.locator("#guess-editor:focus").fill("image/png");
    await keyboard.press("Enter");
    await page.locator(".guesses:focus").waitFor();
    await sees(option(page, /Row 3.*b\.jpg/), /image\/png/);
    await go("Take 2 guesses and refuse 1");
    assert.equal(await formats(), ",image/png,image/jpeg");

    await openStep("Is this right?");
    await sees(step, /Taken.*Row 4.*Refused.*Row 2/s);
    await sees(next, /Continue/);
    await option(page, /Row 4.*c\.jpg.*image\/jpeg/)
      .locator(".tick")
      .click();
    await option(page, /Row 2.*a\.jpg.*image\/jpeg/)
      .locator(".tick")
      .click();
    await go("Take 1 guess and refuse 1");
    assert.equal(await formats(), "image/jpeg,image/png,");
  },
  LAPTOP,
);

visit(
  "an idea starts unticked, and a whole group takes another value at once",
  async ({ page, choose, openStep, go, step, back, record }) => {
    await choose(file("ideas.csv", SCANS.replace("Barn", '"Barn, 1901"')));
    await openStep("Is this right?");
    await step.getByLabel("Digital Format for all 3").fill("image/tiff");
    await page.getByRole("listbox", { name: "Guesses" }).focus();
    await page.keyboard.press("End");
    await go("Take 3 guesses");
    await back();
    await sees(record, /dc:format\s*image\/tiff/);
    assert.doesNotMatch(await record.innerText(), /dc:date/);
  },
  LAPTOP,
);

visit(
  "ten thousand guesses are listed a screenful at a time, and the keyboard reaches the last",
  async ({ page, choose, openStep, next }) => {
    const rows = Array.from(
      { length: 10_000 },
      (_, number) => `Item ${number},Text,Image,photographs,1900,farms,${number}.jpg`,
    );
    await choose(file("many.csv", `Title,Description,Type,Genre,Date,Keywords,File Name\n${rows.join("\n")}\n`));
    await openStep("Is this right?");
    await option(page, "Show all 10,000 lines").first().click();
    await option(page, /Row 12 /).waitFor();
    await page
      .getByRole("listbox")
      .evaluate((list) => (list.scrollTop = 5000 * list.querySelector(".line").offsetHeight));
    await option(page, /Row 5003 /).waitFor();
    assert.ok((await page.getByRole("option").count()) < 80);
    await page.keyboard.press("End");
    await page.keyboard.press("Space");
    await option(page, /Row 10001 /)
      .and(page.locator("[aria-checked=false]"))
      .waitFor();
    await sees(next, /Take 9,999 guesses and refuse 1/);
  },
  LAPTOP,
);

visit(
  "every step can be skipped, and the green button moves on",
  async ({ page, choose, go, press, atStep, back, next }) => {
    await choose(file("skips.csv", "Title,Begin date,End date,File Name\nRed  barn,1900,1910,a.jpg\n"));
    await go("Look at your columns");
    for (const title of ["About the whole collection", "Tidy up", "Is this right?", "What is left", "Hand it in"]) {
      await press("Skip this step");
      await atStep(title);
      await page.locator("[data-next-step]:not([aria-disabled=true])").waitFor();
    }
    await eventually(
      () => page.locator(".way .state", { hasText: "Skipped" }).count(),
      (steps) => steps === 5,
    );
    await back();
    await sees(next, /Hand it in/);
  },
  LAPTOP,
);

visit(
  "an answer can be changed later, and a question about one record names it",
  async ({ choose, go, step, openStep, back, record }) => {
    await choose(file("answers.csv", "Title,Digital Collection\nBarn,Farms\nMill,\n"));
    await go("Answer the questions");
    await step.getByLabel('Digital Collection, for row 3, "Mill"').waitFor();
    await step.getByLabel(/^Contributing Institution/).fill("Museum");
    await go("Fill in 1 answer");
    await openStep("About the whole collection");
    const given = step.getByLabel("Contributing Institution, in 2 records");
    assert.equal(await given.inputValue(), "Museum");
    await given.fill("Prairie Museum");
    await go("Change 1 answer");
    await back();
    await sees(record, /Prairie Museum/);
  },
  LAPTOP,
);

visit(
  "changed cells are marked with what was there and why, and one goes back without undoing later work",
  async ({ page, choose, openStep, go, back, record, tab, cell, press }) => {
    await choose(file("messy.csv", MESSY));
    await openStep("Tidy up");
    await go("Apply 2 fixes");
    await go(/^Take/);
    await back();
    await record.getByText(/\d changed cells/).click();
    await sees(record, /Digital Format.*Guessed from the file name\. It was empty/s);
    await sees(record, /1896-07-04\s*from Date Original \(B\) · changed/);
    await tab("Sheet");
    await cell(0, 1).and(page.locator(".changed")).click();
    await sees(page.locator(".explanation"), /Tidied, with no change of meaning\. It was July 4, 1896/);
    await press("Put back", page.locator(".explanation"));
    await sees(cell(0, 1), /July 4, 1896$/);
    await page.locator("[role=grid]:focus").waitFor();
    await sees(cell(0, 0), /Red barn \(changed\)/);
    await sees(record, /image\/jpeg/);
  },
  LAPTOP,
);

visit(
  "safe fixes that were made can be unticked, and any one decision can be taken back",
  async ({ choose, openStep, go, step, menu, dialog, press, back, record }) => {
    await choose(file("messy.csv", MESSY));
    await openStep("Tidy up");
    await go("Apply 2 fixes");
    await go(/^Take/);
    await openStep("Tidy up");
    await step.getByLabel("Date Original (1)").uncheck();
    await go("Put back 1 cell");
    await back();
    await sees(record, /July 4, 1896.*image\/jpeg/s);
    await menu("Your decisions");
    await press("Take back", dialog.getByRole("listitem").filter({ hasText: "Guess Digital Format" }));
    await eventually(
      () => record.innerText(),
      (text) => !text.includes("image/jpeg") && text.includes("Red barn"),
    );
  },
  LAPTOP,
);

visit(
  "Hand it in shows what becomes public, what stays behind and what was guessed, and offers one download",
  async ({ page, choose, openStep, go, step, download }) => {
    const card = (name) => step.locator("section", { has: page.getByRole("heading", { name }) });
    await choose(file("kept.csv", "Title,File Name,Donor,Public?\nBarn,a.jpg,Ann Lee,Yes\nDiary,b.jpg,Jo Doe,No\n"));
    await openStep("Is this right?");
    await go(/^Take/);
    await openStep("Hand it in");
    await sees(step, /No record is ready for Big Sky.*There is no Type column/s);
    await sees(card("Becomes public"), /1 record: Title, Description/);
    await sees(card("Stays behind"), /1 record that your sheet keeps.*private columns?: Donor/s);
    await sees(card("Was guessed"), /2 values: Description \(1\) and Digital Format \(1\)/);
    assert.equal(await step.locator(".tile").count(), 0);
    const handedIn = hubcheck("read", await download("Download the file for the hub"));
    assert.ok(handedIn.includes("Barn") && !/Diary|Lee/.test(handedIn), handedIn);
    await page.getByText("Other downloads").click();
    await step.getByRole("button", { name: /^MARCXML/ }).waitFor();
  },
  LAPTOP,
);

visit(
  "a refusal that was left in its step is named before the download",
  async ({ page, choose, openStep, go, step, press }) => {
    await choose(file("scans.csv", SCANS));
    await openStep("Is this right?");
    await go("Take 3 guesses");
    await openStep("Is this right?");
    await page.locator(".heading .tick").first().click();
    await openStep("Hand it in");
    await sees(page.locator(".way"), /Is this right\?\s*Changes not applied/);
    await press("Go back and apply it");
    await go("Refuse 3 guesses");
    await openStep("Hand it in");
    await sees(step, /No value was guessed/);
    assert.doesNotMatch(await page.locator("main").innerText(), /not (been )?applied/);
  },
  LAPTOP,
);
