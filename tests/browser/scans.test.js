// From a folder of scans to a ready sheet, and the items beside their records.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { file, hubcheck, scratch, sees, visit } from "./harness.js";

const MEDIA = "tests/fixtures/media";

/** The colour at the left edge of the picture that the element shows, once it does. */
const leftColour = (locator) =>
  locator.locator("img").evaluate(async (image) => {
    await image.decode();
    const context = new OffscreenCanvas(4, 4).getContext("2d");
    context.drawImage(image, 0, 0);
    return [...context.getImageData(1, 1, 1, 1).data].slice(0, 3).map((value) => value > 127);
  });

visit(
  "a folder of mixed files becomes a ready sheet",
  async ({
    page,
    pickFolder,
    press,
    verdict,
    view,
    record,
    step,
    go,
    back,
    download,
    downloads,
    settled,
    accessible,
  }) => {
    await pickFolder("Choose a folder", MEDIA);
    await verdict(/8 records: 0 ready/);
    assert.deepEqual(await leftColour(view), [true, false, false]);
    await sees(view, /barn\.jpg · JPEG, 64 x 48 pixels, 300 ppi.*8 files found/s);
    await accessible("describing");

    await press("Fill fields from the files");
    await sees(step, /Title, from the file itself.*Red barn & silo/s);
    assert.deepEqual(await leftColour(page.getByRole("option", { name: /Red barn & silo/ }).first()), [
      true,
      false,
      false,
    ]);
    // The titles then give descriptions.
    for (let round = 0; round < 2; round++) await go(/^Take/);
    await back();

    const box = (name) => record.getByLabel(new RegExp(`^[A-Z]+${name.replace(/[()]/g, "\\$&")}$`));
    const shared = {
      "Genre (Short List)": "photographs",
      Type: "Image",
      "Date Original": "1920",
      "Subject (Keyword)": "farming",
      "Rights Management": "http://rightsstatements.org/vocab/CNE/1.0/",
      "Contributing Institution": "Prairie Museum",
      "Digital Collection": "Prairie life",
    };
    for (const [name, text] of Object.entries(shared)) await box(name).fill(text);
    await box("Title").focus();
    const players = { 4: "video", 6: "iframe", 7: "img", 8: "audio", 9: "audio", 5: "img" };
    for (let row = 3; row <= 9; row++) {
      await page.keyboard.press("PageDown");
      await record.getByText(`Row ${row}`, { exact: true }).waitFor();
      await record.locator("#cell-A:focus").waitFor();
      if (players[row] === "img") assert.deepEqual(await leftColour(view), [true, false, false]);
      else if (players[row] !== "video") await view.locator(players[row] ?? "img").waitFor();
      await page.keyboard.type(row === 3 ? "Dam" : " view");
      await press("Same as the last record");
      await settled();
      await box("Title").focus();
    }
    await box("Description").fill("Not yet described");
    await page.keyboard.press("Control+d");
    await page.getByText("Copy 1 cell from row 8").waitFor();
    await verdict(/8 records: 8 ready for Big Sky/);
    await downloads();
    const sheet = await download("Excel workbook");
    assert.match(hubcheck("check", sheet, "--media", MEDIA), /8 records: 8 ready/);
    assert.match(hubcheck("read", sheet), /TIFF, 64 x 48 pixels, 600 ppi, 24-bit color; Flatbed 9","2020-01-02"/);
  },
  { query: "?profile=big-sky" },
);

visit(
  "a damaged file is a finding, a web page never runs, and nothing of this is fetched before it is needed",
  async ({ page, choose, pickFolder, tab, menu, press, verdict, row, record, requests, dialog }) => {
    const folder = join(scratch, "faulty");
    mkdirSync(folder);
    cpSync(`${MEDIA}/mill.tif`, join(folder, "Mill_01.TIF"));
    writeFileSync(join(folder, "cut.jp2"), readFileSync(`${MEDIA}/kiln.jp2`).subarray(0, 200));
    const script = '<script>fetch("/ran")</script>';
    writeFileSync(join(folder, "a.svg"), `<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`);
    writeFileSync(join(folder, "b.pdf"), `<html>${script}</html>`);
    await choose(file("faulty.csv", "Title,File Name\nMill,mill_1.tif\nKiln,cut.jp2\nSign,a.svg\nPage,b.pdf\n"));
    await verdict(/4 ready/);
    assert.doesNotMatch(requests.map(({ url }) => url).join(), /media|folder|scan/);
    await menu("Add the folder of scans");
    await pickFolder("Choose the folder", folder);
    await verdict(/2 ready/);
    await tab("Rows");
    await sees(row(3), /cut off/);
    await press('Use "Mill_01.TIF"', row(2));
    assert.deepEqual(await leftColour(row(2)), [true, false, false]);
    await press("Larger");
    assert.deepEqual(await leftColour(dialog), [true, false, false]);
    await press("Close");
    await tab("Public view");
    assert.deepEqual(await leftColour(record.locator(".item-page")), [true, false, false]);
    for (const number of [4, 5]) {
      await row(number).locator(".row-head").click();
      await record.getByText(`Row ${number}`, { exact: true }).waitFor();
      await sees(record, /cannot show this kind/);
    }
    await sees(row(5), /ends in \.pdf, but is HTML/);
    assert.equal(await page.locator("iframe").count(), 0);
    assert.ok(requests.every(({ url }) => url !== "/ran"));
  },
  { serviceWorkers: "block" },
);

visit(
  "files are copies only if they agree to the last piece",
  async ({ choose, verdict, page, pickFolder, tab, menu, row }) => {
    const folder = join(scratch, "alike");
    mkdirSync(folder);
    const bytes = Buffer.concat([readFileSync(`${MEDIA}/mill.tif`), Buffer.alloc(45e6)]);
    for (const name of ["a", "b"]) writeFileSync(join(folder, `${name}.tif`), bytes);
    writeFileSync(join(folder, "c.tif"), bytes.fill(1, 44e6, 44e6 + 1));
    await choose(file("alike.csv", "Title,File Name\nMill,a.tif\nDam,b.tif\nKiln,c.tif\n"));
    await verdict(/3 records/);
    await menu("Add the folder of scans");
    await pickFolder("Choose the folder", folder);
    await page.getByText("3 files found").waitFor();
    await tab("Rows");
    await sees(row(3), /same content.*a\.tif/);
    assert.doesNotMatch(await row(4).innerText(), /same content/);
  },
);

visit("reading a large folder shows its progress and can be cancelled", async ({ page, pickFolder, press }) => {
  const folder = join(scratch, "many");
  mkdirSync(folder);
  for (let number = 0; number < 3000; number++) cpSync(`${MEDIA}/barn.jpg`, join(folder, `${number}.jpg`));
  await pickFolder("Choose a folder", folder);
  await page.getByText(/Reading file [\d,]+ of 3,000/).waitFor();
  await press("Cancel");
  await page.getByRole("progressbar").waitFor({ state: "detached" });
  await page.getByRole("heading", { name: /Is your spreadsheet ready/ }).waitFor();
});
