// A page that keeps still, shows the records at once, and keeps the keyboard's place.

import assert from "node:assert/strict";

import { eventually, file, sees, visit } from "./harness.js";

const SHEET = 'Title,col3,Place,Keywords,Date\nBarn,"Lee, Ann","Bozman, Montana",barns,May 1900\nMill,"Doe, John",,,\n';
const DATES = "Title,Date\nBarn,May 1900\nMill,1901\nShop,June 1902\n";

const focused = (page, pattern) =>
  eventually(
    () => page.evaluate(() => document.activeElement.closest("button, summary")?.textContent ?? ""),
    (words) => pattern.test(words),
  );

for (const [device, viewport] of [
  ["a laptop", { width: 1366, height: 650 }],
  ["a phone", { width: 390, height: 664 }],
]) {
  const options = { viewport, query: "?profile=big-sky", serviceWorkers: "block" };

  visit(
    `on ${device}, at most fifteen controls stand above the first record, which is on the first screen`,
    async ({ page, choose, row, next, settled }) => {
      await choose(file("calm.csv", SHEET));
      await Promise.all([row(2).waitFor(), next.waitFor()]);
      await settled();
      const { controls, bottom } = await page.evaluate(() => {
        const first = document.querySelector(".row-head");
        const all = [...document.querySelectorAll("a, button, input, select, summary")];
        const before = all.slice(0, all.indexOf(first)).filter((control) => control.checkVisibility());
        return { controls: before.map((control) => control.textContent), bottom: first.getBoundingClientRect().bottom };
      });
      assert.ok(controls.length <= 15 && bottom < viewport.height, `${bottom}: ${controls}`);
    },
    options,
  );

  visit(
    `on ${device}, nothing moves when the term lists arrive`,
    async ({ page, context, choose, row, next, settled }) => {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      await context.route("**/*.terms", (route) => released.then(() => route.continue()));
      const places = () =>
        page.evaluate(() =>
          ["[data-next-step]", ".history", ".row-head"].map(
            (it) => document.querySelector(it).getBoundingClientRect().y,
          ),
        );
      await choose(file("calm.csv", SHEET));
      await Promise.all([row(2).waitFor(), next.waitFor(), page.getByText("Still checking").waitFor()]);
      const before = await places();
      release();
      await sees(row(2), /Bozeman/);
      await settled();
      assert.deepEqual(await places(), before);
    },
    options,
  );
}

visit("after a fix in the list, the focus goes to the next problem and at last to the green button", async (ui) => {
  await ui.choose(file("dates.csv", DATES));
  await ui.press('Use "1900-05"');
  await focused(ui.page, /Use "1902-06"/);
  await ui.page.keyboard.press("Enter");
  await focused(ui.page, /Hand it in/);
});

visit("after a fix among the problems, the focus stays among them", async (ui) => {
  await ui.choose(file("dates.csv", DATES.replace("Mill", "Old  mill")));
  await ui.tab("Problems");
  await ui.press("Fix all 2");
  await focused(ui.page, /Fix it/);
});

visit("mending one by one goes from error to error", async ({ page, choose, go, record, press }) => {
  await choose(file("untitled.csv", "Identifier,Title,Creator,Date\na,,Lee,1900\nb,Mill,Kim,1901\nc,,Ng,1902\n"));
  await go("Mend what is left");
  await sees(record, /Row 2.*Title is empty/s);
  await page.locator("#cell-B:focus").fill("Barn");
  await page.keyboard.press("Enter");
  await press("Next to mend");
  await sees(record, /Row 4.*Title is empty/s);
});

visit("the menu works from the keyboard, and a dialog gives the focus back to it", async (ui) => {
  await ui.example();
  await ui.page.getByRole("button", { name: "More", exact: true }).press("Enter");
  await ui.page.getByRole("button", { name: "Your decisions" }).waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await ui.page.keyboard.press(key);
  await sees(ui.dialog, /Your decisions/);
  await ui.page.keyboard.press("Escape");
  await focused(ui.page, /^More$/);
});
