import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { EXAMPLE, exportedExample, file, sees, strictAboutHeadings, visit } from "./harness.js";

visit("a dropped CSV shows its findings and its Dublin Core", async ({ page, drop, verdict, row, record, press }) => {
  await page.getByText("stays on this computer").waitFor();
  await drop("photos.csv", readFileSync(EXAMPLE));
  await verdict(/25 records: 16 ready, 9 need work/);
  assert.equal(await page.getByLabel("Guideline").inputValue(), "big-sky");
  await sees(row(3), /G3.*Date Original "July 4, 1911" is not in a searchable form. Use 1911-07-04./);
  await row(3).getByRole("button").first().click();
  await sees(record.getByRole("row"), /dc:title.*Fourth of July parade.*from Title \(A\)/);
  await press("XML");
  await press("Copy the XML");
  await page.getByText("Copied the XML").waitFor();
  assert.match(
    await page.evaluate(() => navigator.clipboard.readText()),
    /^<oai_dc:dc [^]*<dc:date>July 4, 1911<\/dc:date>/,
  );
});

visit(
  "a workbook gives the same verdict, and the guideline can be changed",
  async ({ page, choose, verdict, tab, view }) => {
    await choose(exportedExample("photos.xlsx", "xlsx"));
    await verdict(/16 ready/);
    await tab("Problems");
    await sees(view.locator(".problem").first().getByRole("heading"), /Date Original: a date in another form/);
    await page.getByLabel("Guideline").selectOption("dublin-core");
    await verdict(/24 ready, 1 needs work/);
  },
);

visit(
  "no request carries data or leaves the site",
  async ({ context, page, site, requests, example, downloads, download }) => {
    const urls = [];
    context.on("request", (request) => urls.push(request.url()));
    await page.reload();
    await example();
    await downloads();
    await download("Excel workbook");
    assert.deepEqual(
      urls.filter((url) => !url.startsWith(site.url) && !url.startsWith("blob:")),
      [],
    );
    const plain = /^\/some\/hub\/(|hubcheck\.toml|service-worker\.js|app-\w+\/[\w.-]+|lists\/\w+\.terms)$/;
    const odd = requests.filter(
      ({ method, url, headers }) => method !== "GET" || !plain.test(url) || headers["content-length"],
    );
    assert.deepEqual(
      odd.map(({ url }) => url),
      [],
    );
  },
);

visit("bad input is named, and the page stays usable", async ({ page, choose, example }) => {
  const workbook = readFileSync(exportedExample("whole.xlsx", "xlsx"));
  for (const [path, cause] of [
    [file("empty.csv", ""), /empty.csv could not be opened. The file is empty/],
    [file("report.pdf", "%PDF-1.7"), /This is a PDF/],
    [file("scan.png", Buffer.from("89504e470d0a1a0a0000", "hex")), /image/],
    [file("cut.xlsx", workbook.subarray(0, 900)), /damaged/],
    ["tests/fixtures/password.xlsx", /password/],
  ]) {
    await choose(path);
    await sees(page.getByRole("alert"), cause);
  }
  await example();
});

visit(
  "a link can set the guideline",
  async ({ choose, verdict }) => {
    await choose(EXAMPLE);
    await verdict(/24 ready/);
  },
  { query: "?profile=dublin-core" },
);

visit("the reading can be overruled", async ({ page, choose, verdict, press, menu, dialog, row }) => {
  await choose(file("two.csv", "Title,Date\nName,Year\nBarn,1900\n"));
  await verdict(/2 records/);
  await menu("Change how it is read");
  await dialog.getByLabel("Row with the column names").fill("9");
  await press("Read again");
  await sees(dialog.getByRole("alert"), /Row 9 is empty/);
  await dialog.getByLabel("Row with the column names").fill("2");
  await press("Read again");
  await verdict(/1 record/);
  await sees(row(3), /Barn/);
  await page.getByText("column names in row 2").waitFor();
});

visit(
  "a changed match is remembered for the same headers",
  async ({ page, choose, verdict, openStep, go, press, saved }) => {
    await choose(file("first.csv", "Wording,Date\nBarn,1900\n"));
    await verdict(/0 ready/);
    await openStep("Your columns");
    await page.getByLabel("Field for column A").selectOption({ label: "Title" });
    await go("Confirm 1 column");
    await verdict(/1 ready/);
    await saved();
    await press("Check a file");
    await choose(file("second.csv", "wording,date\nMill,1901\nShop,1902\n"));
    await verdict(/2 records: 2 ready/);
  },
);

visit(
  "a field's values filter the rows, and a visitor finds only what is searchable",
  async ({ page, example, menu, press, view }) => {
    await example();
    await page.getByLabel("Search", { exact: true }).fill("flatbed threshing");
    await page.locator(".record-row").nth(1).waitFor({ state: "detached" });
    await page.getByLabel("As a visitor would search").check();
    await sees(view, /No row matches/);
    await menu("Charts and values");
    await sees(page.getByRole("table", { name: "Types" }), /Image\s*19/);
    await press("Values", page.locator(".column").filter({ hasText: /^Type/ }));
    await press("Sound");
    await sees(view, /Only rows where Type is "Sound"/);
    await sees(page.locator(".record-row").first(), /Fiddle tunes/);
  },
);

visit("each preview shows the record", async ({ page, example, tab, record, press, choose }) => {
  await example();
  await press("Qualified");
  await sees(record, /dcterms:spatial/);
  await sees(record, /values left out/);
  await tab("Public view");
  await sees(record.locator("dd"), /^No Copyright - United States$/);
  await tab("DPLA");
  await sees(record, /DPLA would accept[^]*not searchable by date/);
  await tab("MARC");
  await sees(record.getByRole("row"), /245\s*10\s*\$a Main Street/);
  await press("Check a file");
  await page.getByLabel("Guideline").selectOption("ebmp");
  await choose(file("scroll.csv", "Title,Size\nBL0001r,9 cm\n"));
  await tab("Mappings");
  await sees(record.getByRole("row"), /Size.*Differs.*description.*format\.extent/s);
});

visit("markup in a cell stays text", async ({ page, choose, verdict, tab, record, openStep, settled }) => {
  await choose(file("markup.csv", 'Title,<img src=x>\n"<script>document.title=1</script><img src=x>",y\n'));
  await verdict(/1 record/);
  for (const name of ["Problems", "Sheet", "Public view", "Rows"]) {
    await tab(name);
    assert.equal(await page.locator("main img, main script").count(), 0);
  }
  await sees(record, /<script>document/);
  await page.getByLabel("Guideline").selectOption("big-sky");
  for (const title of ["Your columns", "About the whole", "Tidy up", "Is this right?", "What is left", "Hand it in"]) {
    await openStep(title);
    await settled();
    assert.equal(await page.locator("main img, main script").count(), 0);
  }
});

visit(
  "long work shows its progress and can be cancelled",
  async ({ page, context, choose, press, example }) => {
    await context.route("**/lcsh.terms", () => {});
    await page.getByLabel("Guideline").selectOption("strict");
    await choose(file("slow.csv", "Title,Subject (LCSH)\nBarn,Barns\n"));
    await page.getByRole("progressbar", { name: "Loading LCSH" }).waitFor();
    await press("Cancel");
    await page.getByLabel("Guideline").selectOption("");
    await example();
  },
  { serviceWorkers: "block", prepare: strictAboutHeadings },
);

visit(
  "the verdict does not wait for a list that cannot raise an error",
  async ({ page, context, choose, verdict, row, record, tab, menu, view, accessible }) => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await context.route("**/places.terms", (route) => released.then(() => route.continue()));
    await choose(file("places.csv", 'Title,Place\nBarn,"Bozman, Montana"\nMill,"Havre, Mont."\nBank,"Lima, Peru"\n'));
    await verdict(/3 ready/);
    await page.getByText("Still checking places…").waitFor();
    await tab("Edit");
    await record.getByLabel("ATitle").fill("Red barn");
    await page.keyboard.press("Enter");
    await sees(row(2), /Red barn/);
    release();
    await sees(row(2), /Did you mean "Bozeman"/);
    await page.getByText("Still checking").waitFor({ state: "detached" });
    await tab("Dublin Core");
    await record.getByRole("img", { name: "Map of Bozman, Montana" }).waitFor();
    await menu("Charts and values");
    await accessible("the map");
    await view.locator("circle", { hasText: "Lima" }).click();
    await sees(view, /Only rows where Spatial Coverage is "Lima, Peru"/);
  },
  { serviceWorkers: "block" },
);
