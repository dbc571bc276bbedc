// What a sheet keeps from the public.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { file, sees, visit } from "./harness.js";

const LAPTOP = { viewport: { width: 1366, height: 650 }, query: "?profile=dublin-core" };
const SHEET = "Title,Public View,Donor\nBarn,Yes,Ann Lee\nDiary,No,Ann Lee\nLetter,No,Jo Doe\nWill,No,Jo Doe\n";

/** The titles in the Dublin Core download. */
async function published({ download }) {
  const xml = readFileSync(await download(/^Simple Dublin Core/), "utf8");
  assert.doesNotMatch(xml, /Lee|Doe/);
  return [...xml.matchAll(/<dc:title>(\w+)/g)].map(([, title]) => title);
}

visit(
  "a withheld record reaches the hub only once the user calls it public",
  async (ui) => {
    const { choose, press, step, downloads, verdict, accessible } = ui;
    const listed = (title) => step.locator(".withheld li").filter({ hasText: title });
    await choose(file("family.csv", SHEET));
    await verdict(/4 records: 1 ready/);
    await downloads();
    await sees(step, /3 records that your sheet keeps from the public/);
    assert.deepEqual(await published(ui), ["Barn"]);

    await press("Decide what is public");
    await sees(listed("Diary"), /Row 3.*Public View: No/s);
    await accessible("the withheld records");
    await press("It’s public", listed("Letter"));
    await press("Leave out both");
    await verdict(/2 records: (2|all) ready/);
    await downloads();
    await sees(step, /2 records that you have left out/);
    assert.deepEqual(await published(ui), ["Barn", "Letter"]);

    await press("Bring back");
    await sees(step, /2 records that your sheet keeps from the public/);
    assert.deepEqual(await published(ui), ["Barn", "Letter"]);
  },
  LAPTOP,
);

visit(
  "a corrected copy of the sheet keeps the records that are left out",
  async ({ choose, press, go, step, download, downloads }) => {
    await choose(file("family.csv", SHEET));
    await go("See what is left");
    await press("Leave out all 3");
    await downloads();
    const inHubColumns = step.getByLabel(/guideline.s (own )?columns/);
    await inHubColumns.check();
    assert.doesNotMatch(readFileSync(await download(/^CSV/), "utf8"), /Diary|Lee/);
    await inHubColumns.uncheck();
    assert.match(readFileSync(await download(/^CSV/), "utf8"), /Diary,No,Ann Lee/);
  },
  LAPTOP,
);
