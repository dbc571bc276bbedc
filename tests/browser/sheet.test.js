// The Sheet view, as in a spreadsheet program.

import assert from "node:assert/strict";

import { LAPTOP, eventually, file, sees, visit } from "./harness.js";

const NAMES = Array.from({ length: 30 }, (_, index) => `qq${index}`);
const TITLE = "Threshing crew beside their steam engine";
const LONG = `${"A long account of the harvest. ".repeat(9)}The end.`;
const SMALL = "Title,Creator,Subject\nBarn,Lee,Barns; Fences\nMill,,Mills; Fences\nShop,,\nDam,Kim,\n";

async function openSheet({ choose, tab, cell, settled }, text) {
  await choose(file("sheet.csv", text));
  await tab("Sheet");
  await cell(0, 0).waitFor();
  await settled();
}

/** Measured in one go, as the grid may draw an element afresh between two calls. `null` while there is none. */
const boxOf = (page, selector) =>
  page.evaluate((selector) => {
    const element = document.querySelector(selector);
    const { x, y, width, right } = element?.getBoundingClientRect() ?? {};
    return element && { x, y, width, right, isWhole: element.scrollWidth <= element.clientWidth };
  }, selector);
const header = (column) => `[role=columnheader][aria-colindex="${column + 2}"]`;
const selected = (page) => page.locator("[role=gridcell][aria-selected=true]").count();

visit(
  "columns fit their content and can be resized, and a bar shows the whole cell",
  async (ui) => {
    const { page, cell, menu } = ui;
    const width = (passes) =>
      eventually(
        () => boxOf(page, header(1)),
        (box) => box && passes(box.width),
      );
    await openSheet(ui, `Title,Year,Description\n${TITLE},1900,${LONG}\n`);
    await eventually(
      () => boxOf(page, "#cell-0-0"),
      (box) => box?.isWhole,
    );
    const fitted = await width((width) => width < 100);

    await page.mouse.move(fitted.right - 4, fitted.y + 10);
    await page.mouse.down();
    await page.mouse.move(fitted.right + 96, fitted.y + 10, { steps: 3 });
    await page.mouse.up();
    await width((width) => Math.abs(width - fitted.width - 100) < 3);
    await page.locator(`${header(1)} .resizer`).dblclick();
    await width((width) => width === fitted.width);
    await cell(0, 1).click();
    await menu("Make the column wider", "Rows and cells");
    await width((width) => width > fitted.width);

    await cell(0, 2).click();
    const bar = page.getByLabel("The whole of cell C2");
    assert.equal(await bar.inputValue(), LONG);
    await bar.fill("Short.");
    await page.keyboard.press("Enter");
    await sees(cell(0, 2), /Short\./);
  },
  LAPTOP,
);

visit(
  "the title stays in view, whether its column is far to the right or to the left",
  async (ui) => {
    const { page, cell } = ui;
    const titleInView = () =>
      eventually(
        () => Promise.all([boxOf(page, "#cell-0-15"), boxOf(page, "[role=grid]")]),
        ([title, grid]) => title?.isWhole && title.width > 0 && title.x > grid.x && title.right <= grid.right,
      );
    const [before, after] = [NAMES.slice(0, 15), NAMES.slice(15)];
    await openSheet(
      ui,
      `${before},Title,${after}\n${`${before.map(() => "some words")},${TITLE},${after.map(() => "more words")}\n`.repeat(30)}`,
    );
    await titleInView();
    await cell(9, 0).waitFor();
    assert.equal(await page.evaluate(() => scrollY), 0);
    await cell(0, 0).click();
    await page.keyboard.press("End");
    await cell(0, 30).waitFor();
    await cell(0, 0).waitFor({ state: "hidden" });
    await titleInView();
  },
  LAPTOP,
);

visit("rows and columns are selected by their headers, and rows can be deleted", async (ui) => {
  const { page, cell, press, verdict } = ui;
  await openSheet(ui, SMALL);
  await page.getByRole("columnheader", { name: /Creator/ }).click();
  await eventually(
    () => selected(page),
    (cells) => cells === 4,
  );
  await page.keyboard.press("Delete");
  await page.getByText("Empty 2 cells").waitFor();
  await ui.settled();

  await page.getByRole("rowheader", { name: /3$/ }).click();
  await page.getByRole("rowheader", { name: /4$/ }).click({ modifiers: ["Shift"] });
  await press("Delete 2 rows");
  await verdict(/2 records/);
  await sees(cell(1, 0), /Dam/);
  await page.keyboard.press("Shift+Space");
  await page.keyboard.press("Control+-");
  await verdict(/1 record:/);
});

visit("Tab goes to the next cell, Ctrl+D copies down, and pasting past the last row adds rows", async (ui) => {
  const { page, cell, verdict } = ui;
  const { keyboard } = page;
  await openSheet(ui, SMALL);
  await cell(0, 2).click();
  for (const key of ["Tab", "Tab", "Control+d"]) await keyboard.press(key);
  await sees(cell(1, 1), /^Lee/);
  await keyboard.type("Ng");
  await keyboard.press("Tab");
  await page.locator("#cell-1-2.active").waitFor();
  for (const key of ["Shift+Tab", "Shift+ArrowDown", "Shift+ArrowDown", "Control+d"]) await keyboard.press(key);
  await sees(cell(3, 1), /^Ng/);
  await ui.settled();

  await cell(3, 0).click();
  await page.evaluate(() => navigator.clipboard.writeText("Weir\tAli\nSilo\tBo\nKiln\tCy\n"));
  await keyboard.press("Control+v");
  await verdict(/6 records/);
  await sees(cell(5, 1), /^Cy/);
  await keyboard.press("Escape");
  await keyboard.press("Tab");
  await page.locator(".explanation:focus").waitFor();
});

visit("one value among a cell's several can be replaced or added", async (ui) => {
  const { page, cell, press, settled } = ui;
  await openSheet(ui, SMALL);
  await cell(0, 2).click();
  await cell(1, 2).click({ modifiers: ["Shift"] });
  await page.getByLabel("The whole of cell C3").waitFor();
  await press("Fences");
  await page.getByLabel("Instead of “Fences”, in the 2 selected cells").fill("Gates");
  await page.keyboard.press("Enter");
  await sees(cell(0, 2), /Barns; Gates/);
  await sees(cell(1, 2), /Mills; Gates/);
  await settled();
  await cell(1, 2).click();
  await press("Add a value");
  await page.getByLabel("Another value").fill("Ponds");
  await page.keyboard.press("Enter");
  await sees(cell(1, 2), /Mills; Gates; Ponds/);
});

visit(
  "the sheet's tools preview, apply and undo",
  async ({ page, choose, tab, press, menu, cell, dialog, verdict, accessible }) => {
    await choose(file("tools.csv", "Title,Creator\nRed Bldg.,Lee\nMill,\nOld bldg.,Kim\n"));
    await tab("Sheet");
    await menu("Replace", "Tools");
    await dialog.getByLabel("Find", { exact: true }).fill("bldg.");
    await dialog.getByLabel("Replace with").fill("barn");
    await sees(dialog, /2 cells would change.*A2.*Red Bldg\..*Red barn/s);
    await accessible("find and replace");
    await press("Apply");
    await sees(cell(2, 0), /Old barn/);

    await cell(0, 1).click();
    await menu("Fill down", "Tools");
    await press("Apply");
    await sees(cell(1, 1), /Lee/);
    await menu("Sort", "Tools");
    await press("Apply");
    await sees(cell(0, 0), /Old barn/);
    await press("Undo");
    await sees(cell(0, 0), /Red barn/);

    await cell(0, 0).click();
    await menu("Filter", "Tools");
    await dialog.getByLabel("With these words").fill("barn");
    await press("Show these rows");
    await sees(cell(1, 0), /Old barn/);
    await cell(1, 0).click();
    await page.keyboard.type("Shed\n");
    await sees(page.locator("#record"), /Row 4.*Shed/s);
    await menu("Duplicate row", "Rows and cells");
    await verdict(/4 records/);
    await sees(page.locator("[role=gridcell].active"), /Shed/);
    await sees(cell(1, 0), /Mill/);
  },
);
