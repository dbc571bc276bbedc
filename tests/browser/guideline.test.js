// Making a guideline in the page, and sending it in a link.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { file, hasChosen, hubcheck, sees, visit } from "./harness.js";

const LINK = readFileSync("tests/fixtures/version-1/link.txt", "utf8").trim();
const fieldOf = (page, name) => page.getByRole("group", { name, exact: true });

visit("a dictionary becomes a guideline that checks a sheet", async (ui) => {
  const { page, press, choose, verdict, row, download, downloadFromMenu, accessible } = ui;
  await press("Guidelines");
  await choose(file("broken.toml", 'version = 1\nid = "a"\nname = "A"\n[[field]]\nnam = "Title"\n'));
  await sees(page.getByRole("alert"), /Line 5: unknown key "nam"/);
  await choose("tests/fixtures/dictionary.txt");
  await verdict(/7 fields: 3 required/);
  await accessible("the dictionary's columns");
  await press("Make the guideline");
  await sees(page.locator(".note"), /"Giver" is not a Dublin Core term/);
  await page.getByLabel("Name", { exact: true }).fill("County history");
  await press("Donor");
  await page.getByLabel("Your own terms").fill("Library\nMuseum");
  await page.getByLabel("Any other value is").selectOption("An error");
  await accessible("the guideline's form");
  const toml = readFileSync(await downloadFromMenu("Download as TOML", "Downloads"), "utf8");
  assert.match(toml, /id = "county-history"[^]*terms = \["Library", "Museum"\]/);
  assert.match(
    readFileSync(await downloadFromMenu("Download as DCTAP", "Downloads"), "utf8"),
    /Library\|Museum,picklist/,
  );
  await press("Keep this guideline");
  await page.getByRole("heading", { name: "County history" }).waitFor();
  assert.match(hubcheck("read", await download("Blank Excel template")), /"Photo Date \*"/);

  await page.reload();
  await choose(file("county.csv", "Title,Photo Date,Format,Donor\nBarn,1900,image/jpeg,Musuem\n"));
  await verdict(/0 ready/);
  await sees(row(2), /Did you mean "Museum"/);
});

visit(
  "the user says what a dictionary's columns are, and a reload keeps that",
  async ({ page, press, choose, verdict }) => {
    await press("Guidelines");
    await choose(file("campos.csv", "Campo,Obligatorio\nColor,yes\nTalla,no\nPeso,yes\n"));
    await verdict(/Say which column has the fields’ names/);
    await press("No, it has a column for each");
    await page.getByLabel("What Color says").waitFor();
    await press("No, it has a row for each");
    // Campo has a line in both readings.
    await page.getByLabel("What Obligatorio says").waitFor();
    await page.getByLabel("What Campo says").selectOption("The field’s name");
    await page.getByLabel("What Obligatorio says").selectOption("Required: yes or no");
    await verdict(/3 fields: 2 required/);
    await page.reload();
    await press("You were adjusting a guideline");
    await verdict(/3 fields: 2 required/);
  },
);

visit("each change to a draft shows at once on the sheet that it is tried on", async (ui) => {
  const { page, press, choose, verdict, tab, accessible } = ui;
  await press("Guidelines");
  await choose(
    file("fields.csv", "Field,Required,Encoding\nTitle,yes,\nDate,yes,W3CDTF\nPeriod,no,\nPages,no,\nType,no,\n"),
  );
  await verdict(/5 fields/);
  await press("Make the guideline");
  await page.getByRole("heading", { name: "Try it on a sheet" }).waitFor();
  const rows = ["Barn,1900,,,Image", "Mill,1900-1910,,,Image", "Shop,,Gilded Age,,Image", "Diary,1901,,,Text"];
  await choose(file("try.csv", ["Title,Date,Period,Pages,Type", ...rows].join("\n")));
  await verdict(/4 records: 2 ready/);

  await press("Date");
  await page.getByLabel("1890-1899", { exact: true }).check();
  await verdict(/4 records: 3 ready/);

  await tab("One of several");
  await press("Add a group");
  for (const name of ["Date", "Period"]) await fieldOf(page, "Group 1").getByLabel(name).check();
  await verdict(/4 records: 4 ready/);
  await accessible("the groups");

  await tab("Fields");
  await fieldOf(page, "Pages").getByLabel("Obligation").selectOption("Required when…");
  await page.getByLabel("Required when", { exact: true }).selectOption("Type");
  await page.getByLabel("Required when: the test").selectOption("is");
  await page.getByLabel("Required when: the value").fill("Text");
  await verdict(/4 records: 3 ready/);

  await press("Type");
  await page.getByLabel("Name of the column").fill("Resource Type");
  await page.keyboard.press("Tab");
  await sees(fieldOf(page, "Pages"), /required when Resource Type is Text/);

  await tab("Rules");
  await page.getByLabel("Rule", { exact: true }).selectOption("required-when");
  await press("Change this rule");
  await page
    .getByRole("tabpanel")
    .getByLabel(/^Severity of/)
    .selectOption("Warning");
  await verdict(/4 records: 4 ready/);
  await accessible("the rules");
});

visit("a draft from before dictionaries were kept with it still opens", async ({ page, press }) => {
  const profile = { version: 1, id: "old", name: "Old draft", field: [{ name: "Title" }] };
  await page.evaluate(
    (draft) => (localStorage["hubcheck-typing-1//profile"] = draft),
    JSON.stringify({ profile, doubts: [] }),
  );
  await press("Guidelines");
  assert.equal(await page.getByLabel("Name", { exact: true }).inputValue(), "Old draft");
});

visit(
  "a guideline in a link is marked as such, is only text, and stays for the work on it",
  async ({ page, site, press, choose, verdict, row, saved, requests, accessible }) => {
    await sees(page.locator(".note"), /came from a link.*not this site’s own/);
    await accessible("the start with a link");
    await press("Read it");
    await page.getByRole("heading", { name: "Prairie <b>Hub</b> (from a link)" }).waitFor();
    await page.getByText("<img src=x onerror=alert(1)>").waitFor();
    assert.equal(await page.locator("main :is(img, b)").count(), 0);
    await press("Check a file");
    await page.getByRole("option", { name: "Big Sky Country Digital Network" }).waitFor({ state: "attached" });
    await choose(file("linked.csv", "Title,County\nBarn,Dawsen\n"));
    await verdict(/0 ready.*\(from a link\)/);
    await saved();
    assert.doesNotMatch(requests.map(({ url }) => url).join(), /guideline=/);

    await page.goto(site.url);
    await press("Continue");
    await sees(row(2), /Did you mean "Dawson"/);

    page.on("dialog", (question) => question.accept());
    await press("Guidelines");
    await press("Remove");
    await page.getByText("This guideline came from a link").waitFor({ state: "hidden" });
    await page.reload();
    await press("Continue");
    await page.getByText(/This work was for the guideline "link-\w+", which is no longer here/).waitFor();
  },
  { query: `#${LINK}` },
);

visit("a link that is cut short chooses no guideline, and says so", async ({ page, site }) => {
  await page.goto(`${site.url}#${LINK.slice(0, -9)}`);
  await sees(page.getByRole("alert"), /guideline in this link could not be read.*cut short/);
  assert.equal(await page.getByLabel("Hub or guideline").inputValue(), "");
});

visit("the page makes a link that opens a guideline in another browser", async ({ page, context, press, settled }) => {
  const link = async () => {
    await press("Get a link for partners");
    const address = await page.getByLabel("Link", { exact: true }).inputValue();
    await press("Close");
    return address;
  };
  await press("Guidelines");
  await page.getByLabel("Hub or guideline").selectOption("ohio");
  await settled();
  assert.match(await link(), /\/some\/hub\/\?profile=ohio$/);
  await press("Adjust a copy");
  await press("Keep this guideline");
  await page.getByText("Only this browser has this guideline").waitFor();
  const other = await context.browser().newContext();
  try {
    const partner = await other.newPage();
    await partner.goto(await link());
    await partner.getByText("came from a link").waitFor();
    await hasChosen(partner, /Ohio Digital Network \(adjusted\) \(from a link\)/);
  } finally {
    await other.close();
  }
});
