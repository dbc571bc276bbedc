// No edit is lost, whatever becomes of the tab, the worker or the browser's storage.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { EXAMPLE, file, sees, shortcuts, strictAboutHeadings, visit } from "./harness.js";

const OTHER = "Title,Date\nBarn,1900\n";

const fillStorage = (page) =>
  page
    .workers()
    .at(-1)
    .evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
const crash = (page) =>
  page
    .workers()
    .at(-1)
    .evaluate(() => setTimeout(() => dispatchEvent(new Event("error"))));
const edited = (page) => page.locator(".saved li").filter({ hasText: /\d change/ });

/** Mends a date in the example, which is open, while nothing can be stored. */
async function editUnsaved({ page, press, row, verdict, saved }) {
  await saved();
  await fillStorage(page);
  await press('Use "1911-07-04"', row(3));
  await verdict(/17 ready/);
  await page.getByText("storage is full").waitFor();
}

/** Finds that edit again from the start screen, with its history. */
async function resumeEdit({ page, press, verdict }) {
  await press("Check a file");
  await press("Continue", edited(page));
  await verdict(/25 records: 17 ready/);
  await press("Undo");
  await verdict(/25 records: 16 ready/);
}

/** Keeps requests for LCSH waiting, until the function that it gives is called. */
async function holdList(context) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await context.route("**/lcsh.terms", (route) => released.then(() => route.continue()).catch(() => undefined));
  return release;
}

visit(
  "edits and their history survive a reload, until the file is forgotten",
  async ({ page, example, press, menu, row, verdict, saved }) => {
    await example();
    await press('Use "1911-07-04"', row(3));
    await press('Use "Image"', row(5));
    await verdict(/18 ready/);
    await press("Undo");
    await verdict(/17 ready/);
    await saved();
    await page.reload();
    await press("Continue");
    await verdict(/17 ready/);
    await press("Redo");
    await verdict(/18 ready/);
    page.once("dialog", (question) => question.accept());
    await menu("Forget this file");
    await page.getByText("Erased from this browser").waitFor();
    const keys = await page.evaluate(async () => {
      const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open((await indexedDB.databases())[0].name));
      return result(database.transaction("kept").objectStore("kept").getAllKeys());
    });
    assert.deepEqual(keys, []);
  },
);

visit(
  "when nothing can be stored, the page says so and warns before leaving",
  async ({ page, example, press, row, verdict }) => {
    await example();
    await page.workers()[0].evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    await press('Use "1911-07-04"', row(3));
    await verdict(/17 ready/);
    await page.getByText("storage is full").waitFor();
    const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
    assert.equal(question.type(), "beforeunload");
    await question.accept();
  },
);

visit("edits to the same work in two tabs are both kept", async (first) => {
  await first.example();
  await first.saved();
  const second = shortcuts(await first.context.newPage());
  await second.page.goto(first.site.url);
  await second.press("Continue");
  await second.saved();

  await first.press('Use "1911-07-04"', first.row(3));
  await first.verdict(/17 ready/);
  await first.saved();
  await second.press('Use "Image"', second.row(5));
  await second.page.getByText("also changed in another tab").waitFor();
  await second.press('Use "1918-03-09"', second.row(13));
  await second.verdict(/18 ready/);
  await second.saved();
  assert.equal(await first.page.getByText("another tab").count(), 0);

  for (const [changes, mended, faulty] of [
    [/1 change/, 3, 5],
    [/2 changes/, 5, 3],
  ]) {
    await first.page.reload();
    await first.press("Continue", edited(first.page).filter({ hasText: changes }));
    await sees(first.row(mended), /Ready/);
    await sees(first.row(faulty), /Needs work/);
  }
});

visit("reading the file again keeps the unsaved edits as separate work", async (ui) => {
  await ui.example();
  await editUnsaved(ui);
  await ui.menu("Change how it is read");
  await ui.press("Read again");
  await ui.verdict(/16 ready/);
  await ui.press("Check a file");
  await sees(edited(ui.page), /Not saved/);
  await resumeEdit(ui);
});

visit("a worker that dies takes no unsaved edit with it", async (ui) => {
  await ui.example();
  await editUnsaved(ui);
  await crash(ui.page);
  await sees(ui.page.getByRole("alert"), /stopped unexpectedly/);
  // The new worker can store again.
  await edited(ui.page).filter({ hasNotText: "Not saved" }).waitFor();
  await ui.page.reload();
  await resumeEdit(ui);
});

visit(
  "cancelling a slow task brings back the file with its unsaved edits",
  async (ui) => {
    await ui.context.route(/split_formats/, () => {});
    await ui.example();
    await editUnsaved(ui);
    await ui.drop("slow.xlsx", Buffer.from("PK\x03\x04"));
    await ui.press("Cancel");
    await ui.saved();
    await resumeEdit(ui);
  },
  { serviceWorkers: "block" },
);

visit("cancelling at the desk keeps the unsaved edits of a file opened from it", async (ui) => {
  await ui.choose(file("a.csv", readFileSync(EXAMPLE)), file("b.csv", OTHER));
  await ui.press("a.csv");
  await editUnsaved(ui);
  await ui.press("All files");
  await ui.verdict(/2 files:/);
  await ui.page.workers()[0].evaluate(() => (Blob.prototype.arrayBuffer = () => new Promise(() => {})));
  await ui.page.getByLabel("Guideline").selectOption("dpla");
  await ui.press("Cancel the rest");
  await ui.press("Check a file");
  await sees(edited(ui.page), /17 ready/);
  await resumeEdit(ui);
});

visit(
  "a file dropped during a slow edit loses neither that edit nor what was being typed",
  async ({ page, context, choose, verdict, tab, record, drop, press }) => {
    const release = await holdList(context);
    await page.getByLabel("Guideline").selectOption("strict");
    await choose(file("first.csv", "Title,Subject (LCSH)\nBarn,\nMill,\n"));
    await verdict(/2 records/);
    await tab("Edit");
    await record.getByLabel("BSubject (LCSH)").fill("Barns");
    await record.getByLabel("ATitle").fill("Red barn");
    await page.getByRole("progressbar").waitFor();
    await drop("second.csv", Buffer.from(OTHER));
    await page.waitForTimeout(200);
    release();
    await verdict(/1 record:/);
    await sees(record, /dc:title\s*Barn/);
    await press("Check a file");
    await edited(page).filter({ hasNotText: "Not saved" }).waitFor();
    await page.reload();
    await press("Continue", edited(page));
    await sees(record, /Red barn.*Barns/s);
  },
  { serviceWorkers: "block", prepare: strictAboutHeadings },
);

visit("the desk's guideline menu also goes for a file that has been opened and edited", async (ui) => {
  const { page, press, row, verdict } = ui;
  const line = page.getByRole("row").filter({ hasText: "a.csv" });
  await ui.choose(file("a.csv", readFileSync(EXAMPLE)), file("b.csv", OTHER));
  await press("a.csv");
  await press('Use "1911-07-04"', row(3));
  await verdict(/17 ready/);
  await press("All files");
  await sees(line, /Big Sky.*68%/s);
  await page.getByLabel("Guideline").selectOption("dublin-core");
  await verdict(/2 files.* for Dublin Core/);
  await sees(line, /96%/);
  await press("a.csv");
  await page.getByRole("heading", { name: "a.csv" }).waitFor();
  assert.equal(await page.getByLabel("Guideline").inputValue(), "dublin-core");
  await page.getByLabel("Guideline").selectOption("big-sky");
  await verdict(/17 ready/);
  await press("All files");
  await sees(line, /Big Sky/);
});

visit("a copy of the work opens with its history after the browser has erased everything", async (ui) => {
  const { page, example, press, menu, row, verdict, dialog, download, choose, accessible } = ui;
  await page.evaluate(() => (navigator.storage.persist = async () => !(globalThis.wasAsked = true)));
  await example();
  assert.equal(await page.evaluate(() => globalThis.wasAsked), undefined);
  await press('Use "1911-07-04"', row(3));
  await verdict(/17 ready/);
  await menu("Keep a copy");
  assert.equal(await page.evaluate(() => globalThis.wasAsked), true);
  await sees(dialog, /Safari does so after seven days/);
  await accessible("keeping a copy");
  const copy = await download("Download my work");
  page.on("dialog", (question) => question.accept());
  await menu("Forget this file");
  await page.getByText("Erased from this browser").waitFor();

  await choose(file("cut.hubcheck", readFileSync(copy).subarray(0, -9)));
  await sees(page.getByRole("alert"), /cut\.hubcheck could not be opened.*cut short/);
  await choose(copy);
  await verdict(/25 records: 17 ready/);
  await ui.saved();
  await page.reload();
  await sees(page.locator(".saved"), /example\.csv.*seven days/s);
  await resumeEdit(ui);
});
