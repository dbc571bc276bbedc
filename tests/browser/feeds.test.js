// XML from drop to download, a resubmission, and the desk that lasts.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";

import { file, hubcheck, sees, visit } from "./harness.js";

const record = (id, values) =>
  `\n<record><header><identifier>oai:${id}</identifier></header><metadata><dc>${values}</dc></metadata></record>`;
const reply = (request, records, token) =>
  `<OAI-PMH><request ${request}>https://example.org/oai</request><ListRecords>${records}<resumptionToken>${token}</resumptionToken></ListRecords></OAI-PMH>`;

visit("the pages of a harvest are one collection, which is mended and kept", async (ui) => {
  const { page, choose, verdict, press, row, tab, record: preview, download, saved, accessible } = ui;
  await choose(
    file(
      "page2.xml",
      reply('resumptionToken="t"', record(2, "<dc:title>Mill</dc:title><dc:date>May 1900</dc:date>"), ""),
    ),
    file("page1.xml", reply('set="farms"', record(1, "<dc:title>Barn</dc:title>"), "t")),
  );
  await verdict(/2 records/);
  await sees(row(3), /oai:2, line 2 of page2\.xml/);
  await press('Use "1900-05"', row(3));
  await row(3).getByRole("button").first().click();
  await tab("MODS");
  await sees(preview, /<dateCreated>1900-05</);
  await accessible("a feed");
  await saved();
  await page.reload();
  await press("Continue");
  await ui.downloads();
  assert.match(readFileSync(await download(/^MODS/), "utf8"), /<title>Barn<[^]*<dateCreated>1900-05</);
});

const REAL_FEED = `${process.env.HUBCHECK_SAMPLES}/../feeds/wayne-oai-mods.xml`;

visit(
  "a real feed goes from drop to a corrected download",
  async ({ page, choose, verdict, openStep, go, step, download, downloads }) => {
    const safeFixes = (path) =>
      JSON.parse(hubcheck("check", path, "--format", "json")).files[0].findings.filter(({ fixes }) => fixes[0]?.safe);
    await choose(REAL_FEED);
    await verdict(/250 records/);
    await page.getByText(/The harvest is not complete/).waitFor();
    await openStep("Tidy up");
    await go(/^Apply/);
    await downloads();
    const corrected = await download(/^MODS/);
    await sees(step, /in no column.*extension/s);
    assert.ok(safeFixes(REAL_FEED).length > 50);
    assert.deepEqual(safeFixes(corrected), []);
    assert.match(hubcheck("check", corrected), /250 records/);
  },
  { skip: !existsSync(REAL_FEED) && "the reference material is not here" },
);

visit("a resubmission is compared with the earlier file", async (ui) => {
  const { page, choose, verdict, press, dialog, download, accessible } = ui;
  await choose(file("later.csv", "Identifier,Title\nb,Mill\na,Barn\nd,\n"));
  await verdict(/3 records/);
  await ui.menu("Compare with an earlier file");
  await dialog.locator("input[type=file]").setInputFiles(file("scan.csv", "%PDF-1.4"));
  await sees(dialog, /scan\.csv could not be opened\. This is a PDF/);
  await dialog.locator("input[type=file]").setInputFiles(file("earlier.csv", "Identifier,Title\na,\nb,Mill\nc,Dam\n"));
  await sees(dialog, /1 record added, 1 removed, 1 changed, 1 the same.*1 problem mended, 0 remaining, 1 new/s);
  await dialog.getByText("Changed: 1").click();
  await sees(dialog, /Row 3, a: Barn/);
  await accessible("the comparison");
  await press("Copy a note for the partner");
  await sees(dialog, /Copied/);
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /Since earlier\.csv[^]*"c"/);
  assert.match(readFileSync(await download("Download the comparison"), "utf8"), /Removed,4,c,Dam/);
});

visit("the desk, its states and its remarks outlast a reload and a further drop", async (ui) => {
  const { page, choose, verdict, press, downloadFromMenu, settled } = ui;
  const files = [file("a.csv", "Title\nBarn\n"), file("b.csv", "Title,Date\n,1900\n")];
  await choose(...files);
  await verdict(/2 files: 1 ready/);
  await page.getByLabel("State of b.csv").selectOption("Sent back");
  await page.getByLabel("Remark on b.csv").fill("Asked for titles");
  await settled();
  await page.reload();
  await press("Your desk has 2 files");
  await verdict(/2 files: 1 ready, 1 needs work/);
  await choose(files[1], file("c.csv", "Title\nMill\n"));
  await verdict(/3 files: 2 ready/);
  assert.equal(await page.getByLabel("Remark on b.csv").inputValue(), "Asked for titles");
  assert.match(
    readFileSync(await downloadFromMenu("Download the table"), "utf8"),
    /b\.csv.*,Sent back,Asked for titles/,
  );
  await press("Remove", page.getByRole("row", { name: /a\.csv/ }));
  await verdict(/2 files: 1 ready/);

  page.on("dialog", (question) => question.accept());
  await press("About");
  await press("Forget all files");
  await page.getByText("Erased from this browser").waitFor();
  await page.reload();
  await page.getByRole("option", { name: "Ohio Digital Network" }).waitFor({ state: "attached" });
  assert.equal(await page.getByRole("button", { name: /All files|Your desk/ }).count(), 0);
});

visit(
  "a member's feed shows what DPLA gets, and an address goes with its term",
  async (ui) => {
    const { page, choose, verdict, tab, record: preview, press, download, accessible } = ui;
    const barns = "http://id.loc.gov/authorities/subjects/sh85011854";
    const values = `<dc:title xml:lang="es">El granero</dc:title><dc:subject rdf:resource="${barns}">Barns</dc:subject>
      <dc:rights>http://rightsstatements.org/vocab/NoC-US/1.0/</dc:rights><dc:format>image/jpeg</dc:format>
      <dc:identifier>https://example.org/items/1</dc:identifier><dcterms:temporal>1910s</dcterms:temporal>`;
    await choose(file("feed.xml", reply('set="farms"', record(1, values), "")));
    await verdict(/1 record: 1 ready/);
    await sees(preview, /El granero\s*language es/);
    await tab("DPLA");
    await sees(preview, /will not get Temporal Coverage[^]*image\/jpeg\s*Dropped[^]*Link to the item[^]*OhioMapping/);
    await accessible("the DPLA preview");
    await tab("MODS");
    await sees(preview, /valueURI="http:\/\/id\.loc\.gov/);
    await tab("Edit");
    await preview.getByLabel("Bdc:subject", { exact: true }).fill("Stables");
    await page.keyboard.press("Enter");
    await ui.downloads();
    assert.doesNotMatch(readFileSync(await download(/^MODS/), "utf8"), /valueURI/);
    await press("Undo");
    assert.match(readFileSync(await download(/^MODS/), "utf8"), /valueURI="[^"]*sh85011854">Barns</);
  },
  { query: "?profile=ohio" },
);
