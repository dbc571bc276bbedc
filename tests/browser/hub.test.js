import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";

import { EXAMPLE, PRAIRIE_HUB, copyOfSite, exportedExample, file, hubcheck, scratch, sees, visit } from "./harness.js";

visit(
  "thirty mixed files are triaged past a damaged one",
  async ({ page, choose, verdict, press, download, downloadFromMenu, row, accessible }) => {
    const sheet = (index) => [
      ["Title", "Identifier"],
      [index % 3 ? "Barn" : "", index < 2 ? "shared" : `id-${index}`],
    ];
    const text = (index) =>
      sheet(index)
        .map((cells) => cells.join(index % 2 ? "," : "\t"))
        .join("\n");
    const files = Array.from({ length: 26 }, (_, index) =>
      file(`partner-${index}.${index % 2 ? "csv" : "txt"}`, text(index)),
    );
    await choose(
      ...files,
      file("damaged.xlsx", "PK\x03\x04cut"),
      "tests/fixtures/small.xls",
      exportedExample("book.xlsx", "xlsx"),
      file("more.csv", "Title\nMill\n"),
    );
    await verdict(/30 files: 19 ready, 10 need work, 1 unreadable/);
    await page.getByText('Identifier "shared" is in partner-0.txt (row 2) and partner-1.csv (row 2).').waitFor();
    await press("Ready");
    await sees(page.locator("tbody tr").first(), /damaged\.xlsx.*Unreadable.*damaged or incomplete/s);
    await accessible("the desk");
    await press("Copy note for the partner", page.getByRole("row", { name: /book\.xlsx/ }));
    await page.getByText("Copied the note").waitFor();
    assert.match(
      await page.evaluate(() => navigator.clipboard.readText()),
      /Thank you for sending book\.xlsx[^]*Row 3: Date Original/,
    );
    assert.match(readFileSync(await downloadFromMenu("Download the table"), "utf8"), /book\.xlsx,big-sky,25,16,64,/);
    assert.match(readFileSync(await download("Download all reports"), "latin1"), /01-book-report\.html/);

    await press("book.xlsx");
    await press('Use "1911-07-04"', row(3));
    await verdict(/17 ready/);
    await press("All files");
    await sees(page.getByRole("row", { name: /book\.xlsx/ }), /68%/);
  },
);

visit(
  "a folder is triaged, and its scans are compared with a sheet",
  async ({ page, verdict, pickFolder, press, menu, view }) => {
    const folder = join(scratch, "delivery");
    mkdirSync(join(folder, "scans"), { recursive: true });
    cpSync(EXAMPLE, join(folder, "a.csv"));
    for (const name of ["b.csv", "scans/scm_001.jpg", "scans/SCM_002.JPG"])
      writeFileSync(join(folder, name), "Title\nBarn\n");
    await pickFolder("Choose a folder", folder);
    await verdict(/2 files: 1 ready/);
    await sees(page.getByRole("alert"), /several sheets, so its scans are not in use/);
    await press("delivery/a.csv");
    await page.getByRole("heading", { name: /a\.csv/ }).waitFor();
    await menu("Add the folder of scans");
    await pickFolder("Choose the folder", join(folder, "scans"));
    await sees(view, /1 file found.*No such file in the folder: 24.*1 file with no row/s);
  },
);

visit(
  "a hub's configuration applies with no rebuild, and offline too",
  async ({ page, site, choose, row, downloads, download }) => {
    const use = async () => {
      await sees(page.getByRole("banner"), /Prairie Hub/);
      await page.getByRole("link", { name: "desk@example.org" }).waitFor();
      await page.waitForFunction(() => document.querySelector("header img")?.naturalWidth > 0);
      await choose(file("prairie.csv", "Title,County\nBarn,Dawsen\n"));
      await sees(row(2), /County "Dawsen".*Did you mean "Dawson"/);
    };
    await use();
    await page.evaluate(() => navigator.serviceWorker.ready);
    await site.close();
    await page.reload();
    await use();
    await downloads();
    assert.match(hubcheck("read", await download("Excel workbook")), /Dawsen/);
  },
  { folder: copyOfSite("configured", PRAIRIE_HUB) },
);

visit(
  "a faulty configuration is named, and the site still works",
  async ({ page, example }) => {
    await sees(page.locator(".note"), /profiles\/gone\.toml: The site has no such file/);
    await example();
  },
  { folder: copyOfSite("faulty", { "hubcheck.toml": 'version = 1\nprofiles = ["profiles/gone.toml"]\n' }) },
);

visit(
  "a hub's recipe is offered for the columns that it knows",
  async ({ page, choose, press, record }) => {
    await choose(file("export.csv", "Heading,From,To,Kind,Rights,Scan\nState Bldg.,1900,1905,Snap,,a.jpg\n"));
    await page.getByText("The hub has a recipe for these columns").waitFor();
    await press("Follow the recipe");
    await sees(record, /State Building.*1900-1905/s);
    assert.equal(await page.getByLabel("Guideline").inputValue(), "big-sky");
  },
  {
    folder: copyOfSite("recipes", {
      "hubcheck.toml": 'version = 1\nrecipes = ["prairie.toml"]\n',
      "prairie.toml": readFileSync("tests/fixtures/version-1/recipe.toml"),
    }),
  },
);

const deployed = copyOfSite("deployed", {});

visit(
  "a new deployment is used whole, and the old page keeps working",
  async ({ page, context, site, example, downloads, download }) => {
    await example();
    await page.evaluate(() => navigator.serviceWorker.ready);
    const old = readdirSync(deployed).find((name) => name.startsWith("app-"));
    renameSync(join(deployed, old), join(deployed, "app-newer"));
    for (const name of ["index.html", "service-worker.js"])
      writeFileSync(join(deployed, name), readFileSync(join(deployed, name), "utf8").replaceAll(old, "app-newer"));

    const second = await context.newPage();
    await second.goto(site.url);
    await second.getByRole("button", { name: "Continue" }).waitFor();
    const loaded = await second.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    assert.ok(
      loaded.some((url) => url.includes("app-newer/page_bg.wasm")) && !loaded.some((url) => url.includes(old)),
      String(loaded),
    );
    await downloads();
    assert.match(hubcheck("read", await download("Excel workbook")), /Fourth of July/);
  },
  { folder: deployed },
);

visit("the API's example page checks a file", async ({ page, site, choose, verdict, accessible }) => {
  await page.goto(`${site.url}api/example.html`);
  await choose(EXAMPLE);
  await verdict(/16 of 25 records are ready/);
  await sees(page.getByRole("listitem"), /Row 3: Date Original/);
  await accessible("the API example");
});

test("the packed API installs and runs outside the checkout", () => {
  const folder = join(scratch, "consumer");
  mkdirSync(folder);
  const run = (program, ...words) => execFileSync(program, words, { cwd: folder, encoding: "utf8" }).trim();
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  run("npm", "install", "--offline", "--silent", `./${run("npm", "pack", "--silent", resolve("dist/api"))}`);
  const script = `import { check } from "hubcheck";
    const bytes = (text) => new TextEncoder().encode(text);
    console.log((await check(bytes("Title,Subject (LCSH)\\nBarn,Railraods\\n"))).files[0].findings[0].rule);
    await check(bytes("%PDF-1.7")).catch((error) => console.log(error.message));`;
  assert.match(run("node", "--input-type=module", "-e", script), /^heading-misspelt\nThis is a PDF/);
});
