// Items of several files: from a folder or a parent column to the hub, and arranging the pages on the way.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { inflateRawSync } from "node:zlib";

import { LAPTOP, eventually, file, hubcheck, scratch, sees, visit } from "./harness.js";

const SAMPLES = { ".jpg": "barn.jpg", ".tif": "mill.tif", ".png": "dam.png" };

/** A folder with these files, each unlike the others. */
function folderOf(name, paths) {
  for (const path of paths) {
    const sample = readFileSync(`tests/fixtures/media/${SAMPLES[extname(path)]}`);
    mkdirSync(dirname(join(scratch, name, path)), { recursive: true });
    writeFileSync(join(scratch, name, path), Buffer.concat([sample, Buffer.from(path)]));
  }
  return join(scratch, name);
}

/** Each text of a ZIP file, as records with the first line's names. */
function textsOf(path) {
  const [zip, texts] = [readFileSync(path), {}];
  const lengths = (at, ...places) => places.reduce((sum, place) => sum + zip.readUInt16LE(at + place), 0);
  // The offset of the directory is near the end, and each of its entries has a member's name and offset.
  for (let at = zip.readUInt32LE(zip.length - 6); at < zip.length - 22; at += 46 + lengths(at, 28, 30, 32)) {
    const member = zip.readUInt32LE(at + 42);
    const text = inflateRawSync(zip.subarray(member + 30 + lengths(member, 26, 28))).toString();
    const [names, ...lines] = text.split("\r\n").map((line) => line.split("\t"));
    texts[zip.toString("utf8", at + 46, at + 46 + lengths(at, 28))] = lines.map((cells) =>
      Object.fromEntries(names.map((name, index) => [name, cells[index]])),
    );
  }
  return texts;
}

const leaves = (page) => page.locator(".strip button");
const leafNames = (page) => leaves(page).evaluateAll((all) => all.map((leaf) => leaf.title).join(" | "));
const hasLeaves = (page, names) =>
  eventually(
    () => leafNames(page),
    (found) => found === names,
  );

visit(
  "a folder of letters, a scrapbook and photographs, in masters and access copies, becomes a CONTENTdm import",
  async (ui) => {
    const { page, pickFolder, atStep, step, go, back, verdict, record, view, press, settled, accessible } = ui;
    const scrapbook = Array.from({ length: 11 }, (_, index) => `scrapbook/p${index + 1}`);
    const stems = ["anna_p1", "anna_p2", "nils_front", "nils_back", "photo_1", "photo_2", ...scrapbook];
    const folder = folderOf(
      "ranch",
      stems.flatMap((stem) => [`masters/${stem}.tif`, `access/${stem}.jpg`]),
    );
    await pickFolder("Choose a folder", folder);
    await atStep("What belongs together");
    await sees(step, /scrapbook: 11 pages.*p1\.jpg.*p2\.jpg.*p8\.jpg.*and 3 more/s);
    const ticks = ["anna: 2 pages", "nils: 2 pages", "photo: 2 pages", "scrapbook: 11 pages"];
    assert.deepEqual(await Promise.all(ticks.map((name) => step.getByLabel(name).isChecked())), [
      true,
      true,
      false,
      true,
    ]);
    await accessible("what belongs together");
    await go("Make 3 items with pages");
    await back();
    await verdict(/5 items with 15 pages: 0 ready/);

    await hasLeaves(page, "Page 1 | Page 2");
    await leaves(page).nth(1).click();
    await sees(view, /anna_p2\.jpg.*2 of 2: Page 2/s);
    await accessible("leafing");
    await press("Larger");
    await page.keyboard.press("ArrowLeft");
    await sees(ui.dialog, /1 of 2: Page 1/);
    await press("Next page");
    await ui.dialog.locator('scan-view[path$="anna_p2.jpg"] img').waitFor();
    await accessible("leafing in the large view");
    await press("Close");

    const box = (name) => record.getByLabel(new RegExp(`^[A-Z]+${name.replace(/[()]/g, "\\$&")}$`));
    const shared = {
      "Genre (Short List)": "photographs",
      Type: "Image",
      "Date Original": "1920",
      "Subject (Keyword)": "farming",
      Description: "From the ranch.",
      "Rights Management": "http://rightsstatements.org/vocab/CNE/1.0/",
      "Contributing Institution": "Prairie Museum",
      "Digital Collection": "Prairie life",
    };
    await box("Title").fill("Letter to Anna");
    for (const [name, text] of Object.entries(shared)) await box(name).fill(text);
    for (const [row, title] of Object.entries({ 5: "Card to Nils", 8: "Barn", 9: "Corral", 10: "Ranch scrapbook" })) {
      await box("Title").focus();
      await page.keyboard.press("PageDown");
      await record.getByText(`Row ${row}`, { exact: true }).waitFor();
      await record.locator("#cell-A:focus").waitFor();
      await page.keyboard.type(title);
      await press("Same as the last record");
      await settled();
    }
    await verdict(/5 items with 15 pages: 5 ready for Big Sky/);

    await ui.downloads();
    await sees(step, /5 items.*15 pages, each within its item/s);
    const texts = textsOf(await ui.download("CONTENTdm import"));
    const outline = (records) => records.map((it) => `${it.Title}=${it["File Name"]}`).join(", ");
    assert.deepEqual(Object.fromEntries(Object.entries(texts).map(([name, records]) => [name, outline(records)])), {
      "single-items.txt": "Barn=photo_1.jpg, Corral=photo_2.jpg",
      "compound-objects/001-letter-to-anna/001-letter-to-anna.txt":
        "Letter to Anna=, Page 1=anna_p1.jpg, Page 2=anna_p2.jpg",
      "compound-objects/002-card-to-nils/002-card-to-nils.txt":
        "Card to Nils=, Front=nils_front.jpg, Back=nils_back.jpg",
      "compound-objects/003-ranch-scrapbook/003-ranch-scrapbook.txt": `Ranch scrapbook=, ${scrapbook.map((_, index) => `Page ${index + 1}=p${index + 1}.jpg`).join(", ")}`,
    });
    const [book] = Object.values(texts).at(-1);
    assert.match(book["Format-Extent"], /bytes; 11 pages$/);
    assert.deepEqual([book["Digital Format"], book["Digital Collection"]], ["image/jpeg", "Prairie life"]);
    assert.match(book["Digitization Specifications"], /^TIFF, .*600 ppi/);
    const sheet = await ui.download("Excel workbook");
    assert.match(hubcheck("check", sheet, "--media", folder), /5 items with 15 pages: 5 ready/);
  },
  LAPTOP,
);

const DIARY = `objectid,parentid,Title,Date,File Name
d,,Ranch diary,1912,
d1,d,Spring,,d1.jpg
d2,d,Autumn,,d2.jpg
d3,d,Winter,soon,d3.jpg
m,,Mill,1900,m.jpg
b,,Barn,1901,b.jpg
`;

visit("pages fold under their item, and can be moved, taken out and joined", async (ui) => {
  const { page, choose, verdict, tab, row, record, menu, press, cell, accessible } = ui;
  await choose(file("diary.csv", DIARY));
  await verdict(/3 items with 3 pages/);
  await tab("Rows");
  await row(2).locator(".row-head").click();
  await hasLeaves(page, "Spring | Autumn | Winter");
  assert.equal(await row(3).count(), 0);
  await row(2).getByText("3 pages").click();
  await sees(row(2).locator(".record-row"), /Winter/);
  await accessible("pages unfolded");

  await leaves(page).first().focus();
  await page.keyboard.press("End");
  await sees(record, /3 of 3: Winter/);
  await menu("Make it the first page", "Arrange");
  await hasLeaves(page, "Winter | Spring | Autumn");
  await menu("Make this page an item of its own", "Arrange");
  await verdict(/4 items with 2 pages/);
  await press("Undo");
  await hasLeaves(page, "Winter | Spring | Autumn");

  await tab("Sheet");
  await cell(4, 2).click();
  await cell(5, 2).click({ modifiers: ["Shift"] });
  await menu("Make one item of these rows", "Rows and cells");
  await verdict(/2 items with 5 pages/);
  await sees(cell(6, 2), /Page 1/);
  await ui.openStep("What belongs together");
  await sees(ui.step, /Ranch diary.*Row 2, with 3 pages.*Winter.*Mill.*Row 6, with 2 pages/s);
  await ui.saved();
  await page.reload();
  await press("Continue");
  await page
    .getByText(/2 items with 5 pages/)
    .first()
    .waitFor();
});

visit("rows that may be one item lead to the step, which is done when they are kept apart", async (ui) => {
  await ui.choose(file("sides.csv", "Title\nLee house - front\nLee house - back\n"));
  await ui.tab("Rows");
  await sees(ui.row(2), /may be one item/);
  assert.doesNotMatch(await ui.row(2).innerText(), /Delete this row/);
  await ui.press("See what belongs together", ui.row(2));
  await ui.atStep("What belongs together");
  await ui.go("Keep them all apart");
  await sees(ui.page.locator(".way"), /What belongs together\s*Done/);
});

visit("a sheet of single items shows nothing about pages", async ({ page, example, tab, record, next }) => {
  await example();
  await tab("Rows");
  await next.waitFor();
  await record.getByText(/^Row \d+$/).waitFor();
  await page.getByRole("button", { name: /^Step \d of 6/ }).click();
  await sees(page.locator(".way"), /Hand it in/);
  assert.doesNotMatch(await page.locator("body").innerText(), /belongs together|Arrange|\d pages/);
});

visit(
  "a second sheet in the folder does not part the scans from their sheet",
  async ({ page, pickFolder, verdict, tab }) => {
    const folder = folderOf("two-sheets", ["a.jpg", "b.png"]);
    writeFileSync(join(folder, "checksums.csv"), "file,md5\na.jpg,0a\nb.png,0b\n");
    writeFileSync(join(folder, "records.csv"), "Title,File Name\nBarn,a.jpg\nDam,b.png\n");
    await pickFolder("Choose a folder", folder);
    await verdict(/2 records/);
    await page.getByText(/Opened the sheet that describes the scans\. Did not open .*checksums\.csv/).waitFor();
    await tab("Scans");
    await page.getByText("2 files found").waitFor();
  },
);
