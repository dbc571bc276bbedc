// From someone else's sheet to the hub's columns.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { LAPTOP, file, hubcheck, sees, visit } from "./harness.js";

const HEADER = "Title,Shelf,col3,Copyright\n";
const SHEET = `${HEADER}"Photograph of a barn, 1901",3,scans/a.jpg,Ask the museum\n"Butte, 1975",4,b.tif,\n`;
const ANSWERS = [
  [/^Date/, "unknown"],
  [/^Genre/, "photographs"],
  [/^Type/, "Image"],
  [/^Digital Format/, "image/jpeg"],
  [/./, "Prairie Museum"],
];

/** Answers every question that is open, and gives how many there were. */
async function answerAll({ step }) {
  let answers = 0;
  for (const box of await step.locator(".questions textarea").all()) {
    if (await box.inputValue()) continue;
    const label = await box.evaluate((box) => box.labels[0].textContent);
    const choice = box.locator("xpath=ancestor::li").locator(".row > .fix").last();
    // A group that speaks against the usual answer is offered those that fit it.
    if (/whose genre/.test(label)) await choice.click();
    else await box.fill(ANSWERS.find(([asked]) => asked.test(label))[1]);
    await box.blur();
    answers++;
  }
  for (const chooser of await step.locator(".questions select").all()) {
    if (await chooser.inputValue()) continue;
    await chooser.selectOption({ label: "Nobody has looked into the copyright yet" });
    answers++;
  }
  return answers;
}

/** Takes each step up to Hand it in. Each answer is one decision, and so is each other press in a step. */
async function followTheWay(ui) {
  await ui.go(/./);
  for (let decisions = 0, steps = 0; ; steps++) {
    await ui.next.waitFor();
    await ui.settled();
    const title = await ui.step.getByRole("heading", { level: 1 }).innerText();
    if (title === "Hand it in") return decisions;
    assert.ok(steps < 14, `the way does not end: ${title}`);
    const offers = ui.step.getByRole("button", { name: /^(Use as File Name|Leave out all|Join them|Delete them)/ });
    for (; await offers.count(); decisions++) await offers.first().click().then(ui.settled);
    const answers = await answerAll(ui);
    // Answers that the records speak against are asked for again, and then skipped.
    if (/^Mend/.test(await ui.next.innerText()) || (answers && steps > 8)) await ui.press("Skip this step");
    else await ui.go(/./);
    decisions += answers || 1;
  }
}

visit(
  "the way leads to ready, and next month's file is ready in one press",
  async (ui) => {
    await ui.choose(file("june.csv", SHEET));
    await ui.page.getByText("2 of 4 columns checked").waitFor();
    await followTheWay(ui);
    await ui.verdict(/2 records: 2 ready/);
    await sees(ui.step, /1 column with no field: Shelf/);
    await ui.page.getByText("Other downloads").click();
    assert.match(readFileSync(await ui.download(/^CSV/), "utf8"), /^\uFEFFTitle,(?!Shelf)[^]*Prairie Museum/);
    const recipe = await ui.download(/^Recipe/);

    const july = file("july.csv", `${HEADER}"Horses, 1910",5,scans/c.jpg,\n`);
    await ui.press("Check a file");
    await ui.choose(july);
    await ui.press("Follow the recipe");
    await ui.verdict(/1 record: 1 ready/);

    await ui.press("Check a file");
    await ui.choose(file("august.csv", "Title,Box\nBarn,1\n"), recipe);
    await sees(ui.page.locator(".notes"), /Not everything could be applied.*no column "col3" to read as File Name/s);
  },
  LAPTOP,
);

visit(
  "a tidy sheet in its owner's columns is ready in ten decisions",
  async (ui) => {
    const rows = ["Red barn,A barn at dusk.,May 1900,Barns,a.jpg", "Old mill,A mill in spring.,1901,Mills,b.jpg"];
    await ui.choose(file("tidy.csv", `Title,Description,Date,Keywords,Filename\n${rows.join("\n")}\n`));
    const decisions = await followTheWay(ui);
    await ui.verdict(/2 records: 2 ready/);
    assert.ok(decisions <= 10, `${decisions} decisions`);
  },
  LAPTOP,
);

visit(
  "the way stops at a column that does not hold what its field is for",
  async ({ choose, press, go, step, back, record }) => {
    await choose(file("coded.csv", "Title,Creator\nBarn,p1\nMill,p2\nDam,p3\n"));
    await go("Look at your columns");
    await sees(step, /Column B is read as Creator, but most of its values are not a name/);
    await press("Leave it out", step);
    await sees(step, /Staying with you: 1/);
    await back();
    await sees(record, /1 value left out/);
    assert.doesNotMatch(await record.innerText(), /dc:creator/);
  },
  LAPTOP,
);

visit(
  "records that an answer spares are asked about as a group of their own",
  async ({ choose, openStep, go, step, download, downloads }) => {
    await choose(file("mixed.csv", "Title,Type\nBarn,Image\nMill,Image\nHarvest,Text\n"));
    await openStep("About the whole collection");
    await step.getByLabel(/^Genre.*2 records whose Type is Image/).fill("photographs");
    await sees(step, /Genre.*for row 4, "Harvest"/);
    await go("Fill in 1 answer");
    await downloads();
    const text = readFileSync(await download(/^CSV/), "utf8");
    assert.match(text, /^Mill.*photographs/m);
    assert.doesNotMatch(text, /^Harvest.*photographs/m);
  },
  LAPTOP,
);

visit(
  "rights are answered by date, in plain words",
  async ({ choose, press, go, step, back, record, page }) => {
    await choose(file("dated.csv", "Title,Date\nBarn,1890\nMill,1990\n"));
    await go("Answer the questions");
    await sees(step, /not legal advice/);
    await press("By date");
    await page.getByLabel(/dated before/).selectOption({ label: "It is in the public domain in the United States" });
    await sees(step, /The statement: No Copyright - United States/);
    await go("Fill in 1 answer");
    await sees(step, /The 1 record that says nothing about rights: row 3, "Mill"/);
    await back();
    await sees(record, /dc:rights.*NoC-US/);
  },
  LAPTOP,
);

// With HUBCHECK_SAMPLES naming the reference folder: exports of DSpace, Omeka and CONTENTdm.
const samples = process.env.HUBCHECK_SAMPLES;
for (const name of samples ? ["osu-dspace-8bit.csv", "columbia-avery-omeka.xls", "uiuc-actors-cdm-cr.csv"] : []) {
  visit(
    `${name} is mostly ready in twenty decisions`,
    async (ui) => {
      await ui.choose(join(samples, name));
      await ui.verdict(/records/);
      const decisions = await followTheWay(ui);
      assert.ok(decisions <= 20, `${decisions} decisions`);
      const handedIn = await ui.download("Download the file for the hub");
      await ui.press("Check a file");
      await ui.choose(handedIn);
      await ui.page.getByRole("heading", { name: basename(handedIn) }).waitFor();
      const ready = Number(/([\d,]+) ready/.exec(await ui.page.getByRole("status").innerText())[1].replace(",", ""));
      const { header, rows } = JSON.parse(hubcheck("read", handedIn));
      const withFile = rows.filter(({ cells }) => cells[header.indexOf("File Name")]).length;
      assert.ok(withFile > 0 && ready >= 0.7 * withFile, `${ready} of ${withFile}`);
    },
    LAPTOP,
  );
}
