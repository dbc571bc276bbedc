// The page, the JavaScript API and the command are three doors to one report.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";

import { check } from "../../dist/api/index.js";
import { EXAMPLE, exportedExample, file, hubcheck, visit } from "./harness.js";

/** Every value of the rule cases in one sheet, so that each rule runs in WebAssembly too. */
function everyCase() {
  const unescaped = (text) =>
    text.replace(/\\u(\w{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16))).replaceAll("\\n", "\n");
  const cases = readFileSync("tests/core/values.tsv", "utf8")
    .split("\n")
    .filter((line) => line.startsWith("big-sky"));
  const records = cases.map((line) =>
    Object.fromEntries(
      unescaped(line.split("\t")[1])
        .split(" && ")
        .map((change) => change.split(/=(.*)/s)),
    ),
  );
  const header = [...new Set(records.flatMap(Object.keys))];
  const rows = [header, ...records.map((record) => header.map((name) => record[name] ?? ""))];
  return file(
    "cases.csv",
    rows.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(",")).join("\n"),
  );
}

// With HUBCHECK_SAMPLES naming a folder, its spreadsheets are compared too.
const samples = process.env.HUBCHECK_SAMPLES;
const others = samples
  ? readdirSync(samples)
      .filter((name) => /\.(csv|tsv|xlsx?|ods)$/.test(name))
      .map((name) => join(samples, name))
  : [];

visit("all three give the same report for every fixture", async ({ page, choose, press, download }) => {
  const fixtures = [
    EXAMPLE,
    exportedExample("same.xlsx", "xlsx"),
    exportedExample("same.txt", "contentdm"),
    "tests/fixtures/small.xls",
    "tests/fixtures/dictionary.txt",
    everyCase(),
  ];
  for (const path of [...fixtures, ...others]) {
    const wanted = JSON.parse(hubcheck("check", path, "--format", "json"));
    wanted.files[0].name = basename(path);
    assert.deepEqual(await check(readFileSync(path), { name: basename(path) }), wanted, path);
    await choose(path);
    await page.getByRole("heading", { name: basename(path), level: 1 }).waitFor();
    await press("Download");
    assert.deepEqual(JSON.parse(readFileSync(await download("Findings as JSON"), "utf8")), wanted, path);
    await press("Close");
    await press("Check a file");
  }
});
