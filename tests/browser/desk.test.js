// The desk's ranking, and mending several files at once.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

import { LAPTOP, file, hasChosen, sees, visit } from "./harness.js";

const HEADER = "Headline,Description,Date,Subject,Type,Filename";
const TITLES = ["Red barn at dusk", "Mill by the river", "School in winter"];
const record = (name, date, at) => `${TITLES[at]},A barn with a hay door.,${date},Barns,image,${name[0]}${at}.jpg`;
const sheet = (name, ...dates) => file(name, [HEADER, ...dates.map((date, at) => record(name, date, at))].join("\n"));
const names = (page) => page.locator("tbody th").allInnerTexts();

visit(
  "the desk ranks files by the work that they have left",
  async ({ page, choose, verdict, press, accessible }) => {
    await choose(
      "tests/fixtures/application-profile.csv",
      sheet("hard.csv", "", "", 1900),
      sheet("quick.csv", 1900, 1901, 1902),
      sheet("some.csv", "", 1901, 1902),
    );
    await verdict(/4 files: 0 ready, 3 need work, 1 with no records/);
    assert.deepEqual(await names(page), ["quick.csv", "some.csv", "hard.csv", "application-profile.csv"]);
    const row = (name) => page.getByRole("row", { name });
    await sees(row(/quick\.csv/), /Quick steps only.*1 likely match.*all would be ready.*Rights Management/s);
    await sees(row(/hard\.csv/), /2 records to mend.*1 would be ready.*No Date Original or .*\(2\)/s);
    await sees(row(/application-profile/), /Not a sheet of records.*data dictionary/s);
    await accessible("the ranked desk");
    await press("Work left");
    assert.equal((await names(page))[1], "hard.csv");

    await press("Copy note for the partner", row(/hard\.csv/));
    await page.getByText("Copied the note").waitFor();
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /\/some\/hub\/\?profile=big-sky\n$/);

    await press("Check a file");
    await page.getByLabel("Hub or guideline").selectOption("dublin-core");
    await press("All files");
    await verdict(/4 files: .* for Dublin Core/);
  },
  LAPTOP,
);

visit(
  "safe fixes and a recipe are applied to many files, and each can be undone",
  async ({ page, choose, verdict, press, dialog, downloadFromMenu, record, accessible }) => {
    const exported = (name) =>
      file(name, `Heading,From,To,Kind,Rights,Scan\nState Bldg.,1900,1905,Snap,,${name}.jpg\n`);
    await choose(
      sheet("a.csv", '"July 4, 1901"', 1903, 1904),
      sheet("b.csv", '"May 1902"'),
      exported("c.csv"),
      exported("d.csv"),
    );
    await verdict(/4 files: 0 ready/);
    await page.getByLabel("State of b.csv").selectOption("Accepted");
    await press("Mend several files");
    await accessible("the dialog");
    await press("Mend 3 files", dialog);
    await sees(page.locator(".note"), /Made safe fixes in 1 of 3 files/);
    await press("Mend several files");
    await dialog.getByLabel("First take the likely matches").check();
    await press("Tick none");
    await dialog.getByLabel("a.csv").check();
    await press("Mend 1 file", dialog);
    await sees(page.locator(".note"), /Took likely matches or made safe fixes in 1 of 1 file/);

    await press("Mend several files");
    await dialog.getByLabel("Use a recipe from a file").setInputFiles("tests/fixtures/version-1/recipe.toml");
    await hasChosen(dialog, /Follow the recipe prairie/);
    await sees(dialog.locator(".note"), /fills in the answers below/);
    for (const name of ["a.csv", "c.csv", "d.csv"]) await dialog.getByLabel(name).check();
    await press("Mend 3 files", dialog);
    await sees(
      page.locator(".note"),
      /Followed the recipe prairie in 2 of 3 files.*a\.csv: The recipe was made for other columns/s,
    );
    await verdict(/4 files/);

    await page.reload();
    await press("Your desk has 4 files");
    await verdict(/4 files/);
    const mended = execFileSync(
      "unzip",
      ["-p", await downloadFromMenu("Download the mended files"), "*corrected.csv"],
      { encoding: "utf8" },
    );
    assert.match(mended, /1901-07-04[^]*State Building[^]*State Building/);
    assert.doesNotMatch(mended, /1902/);
    await press("d.csv");
    await sees(record, /State Building/);
    await page.keyboard.press("Control+z");
    await sees(page.locator("main"), /State Bldg\./);
  },
  LAPTOP,
);
