// From a data dictionary to a hub's own site, and from that site to its next release.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { serve } from "../../scripts/lib/static-server.js";
import { PRAIRIE_HUB, copyOfSite, file, hasChosen, scratch, sees, shortcuts, visit } from "./harness.js";

const SHEET =
  "Title,When,Kind,Use,County\nBarn,1900,Image,http://rightsstatements.org/vocab/CNE/1.0/,Dawson\nMill,1900,Picture,,Dawsen\n";
const NAME = 'Prairie & <Plains> "Hub"';

/** Downloads the site, and unpacks it with another program than the one that packed it. */
async function madeSite({ page, download }, name) {
  page.setDefaultTimeout(120_000);
  const [zip, folder] = [await download("Download the site"), join(scratch, name)];
  execFileSync("unzip", ["-q", zip, "-d", folder]);
  return { zip, folder };
}

/** A partner's first visit to the folder, on another host and under another path. */
async function asPartner(context, folder, body) {
  const site = await serve(folder, { path: "/library/tools/check/" });
  const partner = await context.browser().newContext();
  try {
    const page = await partner.newPage();
    await page.goto(site.url);
    await shortcuts(page).started();
    await body({ ...shortcuts(page), site });
  } finally {
    await Promise.all([partner.close(), site.close()]);
  }
}

visit("a dictionary becomes a site that gives a partner a verdict", async (ui) => {
  const { page, context, press, choose, verdict, accessible } = ui;
  await press("Guidelines");
  await choose("tests/fixtures/application-profile.csv");
  await verdict(/10 fields: 4 required, 10 mapped to Dublin Core, 3 with a term list/);
  await press("Make the guideline");
  await page.getByLabel("Name", { exact: true }).fill("Prairie rules");
  await press("Keep this guideline");
  await press("Make my hub’s site");
  await press("Download the site");
  await sees(page.getByRole("alert"), /Give your hub’s name/);
  await page.getByLabel("Your hub’s name").fill(NAME);
  await page.getByLabel("Contact").fill("desk@example.org");
  await page.getByLabel("Add a logo").setInputFiles("tests/fixtures/version-1/link.txt");
  await sees(page.getByRole("alert"), /link\.txt could not be used/);
  await page.getByLabel("Add a logo").setInputFiles("www/assets/icon.svg");
  await page.getByRole("img", { name: "Your logo" }).waitFor();
  await page.getByLabel("Add a recipe").setInputFiles("tests/fixtures/version-1/recipe.toml");
  await page.getByRole("button", { name: "Remove", exact: true }).waitFor();
  await accessible("the site's form");
  await page.reload();
  await press("Guidelines");
  await press("Make my hub’s site");
  await page.getByRole("img", { name: "Your logo" }).waitFor();
  const { folder } = await madeSite(ui, "made");
  assert.ok(Math.abs(statSync(join(folder, "hubcheck.toml")).mtimeMs - Date.now()) < 3_600_000);
  const app = readdirSync("dist").find((name) => name.startsWith("app-"));
  for (const part of [app, "lists"]) execFileSync("diff", ["-r", join("dist", part), join(folder, part)]);

  await asPartner(context, folder, async ({ page, site, choose, verdict, row, press }) => {
    assert.equal(await page.locator(".brand .hub").innerText(), NAME);
    await page.getByRole("link", { name: "desk@example.org" }).waitFor();
    await page.waitForFunction(() => document.querySelector("header img")?.naturalWidth > 0);
    await choose(file("partner.csv", SHEET));
    await verdict(/2 records: 1 ready, 1 needs work for Prairie rules/);
    await sees(row(3), /Use is empty/);

    await page.evaluate(() => navigator.serviceWorker.ready);
    await site.close();
    await page.reload();
    await press("Continue");
    await verdict(/1 ready, 1 needs work for Prairie rules/);
  });

  // A host that serves no .toml files answers as if this one were gone.
  rmSync(join(folder, "hubcheck.toml"));
  await asPartner(context, folder, ({ page }) => sees(page.getByRole("alert"), /own guideline could not be loaded/));
});

const checksCounties = async ({ page, choose, row }) => {
  await sees(page.getByRole("banner"), /Prairie Hub/);
  await choose(file("prairie.csv", "Title,County\nBarn,Dawsen\n"));
  await sees(row(2), /County "Dawsen".*Did you mean "Dawson"/);
};

let earlierZip;

visit(
  "a hub's own site starts the form with its settings",
  async (ui) => {
    await ui.press("Guidelines");
    await ui.press("For hubs: make a site of your own");
    assert.equal(await ui.page.getByLabel("Your hub’s name").inputValue(), "Prairie Hub");
    await ui.press("Adjust");
    await ui.page.getByLabel("Name", { exact: true }).fill("Prairie, revised");
    await ui.press("Keep this guideline");
    await ui.press("Make my hub’s site");
    await hasChosen(ui.page, /Prairie, revised/);
    const { zip, folder } = await madeSite(ui, "remade");
    assert.deepEqual(readdirSync(join(folder, "profiles")), ["prairie.toml"]);
    assert.match(readFileSync(join(folder, "profiles/prairie.toml"), "utf8"), /Prairie, revised/);
    earlierZip = file("earlier.zip", readFileSync(zip));
    await asPartner(ui.context, folder, checksCounties);
  },
  { folder: copyOfSite("by-hand", PRAIRIE_HUB) },
);

visit("a site is upgraded from its configuration, or from its ZIP file", async (ui) => {
  const { page, press, choose } = ui;
  await choose("tests/fixtures/version-1/hubcheck.toml");
  await sees(page.locator(".note"), /needs these files too.*logo\.svg.*profiles\/prairie\.toml.*counties\.txt/s);
  await press("Download the site");
  await sees(page.getByRole("alert"), /The site needs logo\.svg/);
  await page.getByLabel("Upgrading a site?").setInputFiles(earlierZip);
  await page.getByText("will include your own term lists: counties").waitFor();
  await asPartner(ui.context, (await madeSite(ui, "upgraded")).folder, checksCounties);
});

const hasLists = ["tgm", "aat", "marc_relators"].every((id) => existsSync(`dist/lists/${id}.terms`));

test("a release packs the site only if it has its term lists", () => {
  const zip = join(scratch, "release.zip");
  const { status, stderr } = spawnSync("scripts/pack-site", [zip], { encoding: "utf8" });
  if (!hasLists) return assert.match(stderr, /lacks the term list/);
  assert.equal(status, 0, stderr);
  const names = execFileSync("unzip", ["-Z1", zip], { encoding: "utf8" }).split("\n");
  for (const name of ["index.html", "hubcheck.toml", "lists/tgm.terms"]) assert.ok(names.includes(name), name);
});

test(
  "a command that is built with the term lists has them inside",
  { skip: !hasLists || !process.env.HUBCHECK_VOCABULARIES },
  () => {
    execFileSync("scripts/has-lists", ["target/release/hubcheck"]);
  },
);
