// Takes a made-up sheet along the way to ready, and saves a picture of each screen.
import { readFileSync } from "node:fs";
import { basename } from "node:path";

import { launchChromium } from "./browsers.js";
import { serve } from "./static-server.js";

const SHEET = `Title,Description,Date,Taken By,Genre,Keywords,Scan,Donor,Notes
Threshing crew,A crew with its steam engine.,"July 4, 1911","Lund, Anna",Photograph,Threshing,farm_01.jpg,Lund family,Faded at the edge
Red  barn,A barn at dusk.,May 1908,"Lund, Anna",Photograph,Barns|Fences,farm_02.jpg,Lund family,Faded at the edge
Main Street,Wagons before the bank.,circa 1905,"Berg, Nils",Photograph,Streets,farm_03.jpg,Berg family,Copy negative
Grain elevator,The elevator beside the tracks.,1915,"Berg, Nils",Photograph,Grain elevators,farm_04.jpg,Berg family,Copy negative
Sheep at the creek,A flock in spring.,1912,"Lund, Anna",Photograph,Sheep,farm_05.tif,Lund family,
`;

const SCANS = [
  ...[1, 2, 3].map((page) => `letter_1912_p${page}.jpg`),
  "postcard_front.jpg",
  "postcard_back.jpg",
  "photo_1.jpg",
  "photo_2.jpg",
];

/** A made-up scan, drawn in the browser: a landscape, or lines of writing. @param {string} name */
async function drawScan(name) {
  const isPicture = /photo|front/.test(name);
  const canvas = name.startsWith("letter") ? new OffscreenCanvas(240, 320) : new OffscreenCanvas(320, 220);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const seed = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  context.fillStyle = isPicture ? "#d8c7a5" : "#f3ead3";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = "#6b563a";
  for (let x = 0; isPicture && x < canvas.width; x++)
    context.fillRect(x, 130 + 25 * Math.sin(x / 50 + 2 * seed), 1, 220);
  for (let y = 35; !isPicture && y < canvas.height - 20; y += 24) context.fillRect(25, y, 120 + ((seed * y) % 71), 4);
  return [...new Uint8Array(await (await canvas.convertToBlob({ type: "image/jpeg" })).arrayBuffer())];
}

const [browser, site] = await Promise.all([launchChromium(), serve("dist", { path: "/" })]);
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 650 }, locale: "en-US" });
  const next = page.locator("[data-next-step]:not([aria-disabled=true])").filter({ hasNotText: "Working it out" });
  /** @param {string} name */
  const press = (name) => page.getByRole("button", { name }).first().click();
  /** @param {string} title */
  const heading = (title) => page.getByRole("heading", { name: title, level: 1 }).waitFor();
  /** @param {string} name */
  const picture = async (name) => {
    await page.mouse.move(0, 0);
    await page.getByText("Still checking").waitFor({ state: "hidden" });
    await page.locator(".toast").waitFor({ state: "hidden" });
    await page.waitForTimeout(1000);
    await page.screenshot({ path: `docs/pictures/${name}.png` });
  };

  await page.goto(site.url);
  await page.locator("#first-screen").waitFor({ state: "detached" });
  const file = { name: "farm-photographs.csv", mimeType: "text/csv", buffer: Buffer.from(SHEET) };
  await page.locator("input[type=file]").setInputFiles(file);
  await heading("Which hub");
  await picture("which-hub");
  await press("Big Sky");
  await next.waitFor();
  await picture("verdict");

  await next.click();
  await heading("Your columns");
  await picture("columns");
  await next.click();
  await heading("About the whole collection");
  await page.getByLabel(/^Contributing Institution/).fill("Prairie Museum");
  await page.getByLabel(/^Digital Collection/).fill("Farm life on the prairie");
  await page.locator(".questions select").selectOption({ label: "Nobody has looked into the copyright yet" });
  await page.locator("main").focus();
  await page.evaluate(() => scrollTo(0, 0));
  await picture("collection");
  await next.click();
  await heading("Tidy up");
  await picture("tidy");
  await next.click();
  await heading("Is this right?");
  await page.locator(".guesses .line").first().click();
  await picture("guesses");
  await next.click();
  await heading("Hand it in");
  await page.getByText("Becomes public").waitFor();
  await picture("hand-in");

  await press("Back to the records");
  await page.getByRole("tab", { name: "Sheet" }).click();
  await page.locator("#cell-0-2").click();
  await picture("sheet");

  await page.goto(site.url);
  await page.locator("#first-screen").waitFor({ state: "detached" });
  const scan = async (/** @type {string} */ name) => ({
    name,
    mimeType: "image/jpeg",
    buffer: Buffer.from(await page.evaluate(drawScan, name)),
  });
  await page.locator("input[type=file]").setInputFiles(await Promise.all(SCANS.map(scan)));
  await heading("What belongs together");
  await picture("items");

  await press("Check a file");
  const other = (/** @type {string} */ name, /** @type {string} */ text) => ({
    ...file,
    name,
    buffer: Buffer.from(text),
  });
  await page
    .locator("input[type=file]")
    .setInputFiles(
      ["www/assets/example.csv", "tests/fixtures/application-profile.csv"]
        .map((path) => other(basename(path), readFileSync(path, "utf8")))
        .concat(file),
    );
  await page.getByText("3 files:").waitFor();
  await picture("desk");

  await press("Guidelines");
  await heading("Guidelines");
  await page.locator("input[type=file]").setInputFiles("tests/fixtures/application-profile.csv");
  await page.getByText("10 fields:").waitFor();
  await picture("dictionary");
  await press("Make the guideline");
  await heading("Review your guideline");
  await page.locator("input[type=file]").setInputFiles(file);
  await page.getByText("5 records:").waitFor();
  await picture("guideline");
} finally {
  await Promise.all([browser.close(), site.close()]);
}
