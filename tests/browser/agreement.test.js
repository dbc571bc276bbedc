// The page, the JavaScript API and the command are three doors to one report.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";

import { addList, addProfile, check } from "../../dist/api/index.js";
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

/** Each telling character at each place in cells of each length, as WebAssembly has loops of its own for finding them. */
function everyPlace() {
  const rows = ["Title,Subject (Keyword),Subject (TGM)"];
  for (let length = 1; length <= 50; length++)
    for (let at = 0; at < length; at++) {
      const odd = [";", "|", "  ", "\t", "é", "<b>", '""', "\n", "y"][(length + at) % 9];
      const text = (odd) => "x".repeat(at) + odd + "x".repeat(length - at - 1);
      rows.push(`${text("y")},"${text(odd)}",${text(at % 2 ? ";" : "|")}`, `${text("y")},"${text("x")}",${text("x")}`);
    }
  return file("places.csv", rows.join("\n"));
}

// With HUBCHECK_SAMPLES naming a folder, its spreadsheets are compared too.
const samples = process.env.HUBCHECK_SAMPLES;
const others = samples
  ? readdirSync(samples)
      .filter((name) => /\.(csv|tsv|xlsx?|ods)$/.test(name))
      .map((name) => join(samples, name))
  : [];

visit("all three give the same report for every fixture", async ({ page, choose, press, download, downloads }) => {
  const fixtures = [
    EXAMPLE,
    exportedExample("same.xlsx", "xlsx"),
    exportedExample("same.txt", "contentdm"),
    "tests/fixtures/small.xls",
    "tests/fixtures/dictionary.txt",
    everyCase(),
    everyPlace(),
  ];
  for (const path of [...fixtures, ...others]) {
    const wanted = JSON.parse(hubcheck("check", path, "--format", "json"));
    wanted.files[0].name = basename(path);
    assert.deepEqual(await check(readFileSync(path), { name: basename(path) }), wanted, path);
    await choose(path);
    await page.getByRole("heading", { name: basename(path), level: 1 }).waitFor();
    await downloads();
    assert.deepEqual(JSON.parse(readFileSync(await download("Findings as JSON"), "utf8")), wanted, path);
    await press("Check a file");
  }
});

test("the JavaScript API rejects with a plain Error that has a kind", async () => {
  const bytes = (text) => new TextEncoder().encode(text);
  const failures = {
    "unknown-profile": () => check(readFileSync(EXAMPLE), { profile: "nowhere" }),
    "invalid-profile": () => addProfile("not TOML"),
    "invalid-list": () => addList("counties", bytes("")),
    "unsupported-format": () => check(bytes("%PDF-1.7\n")),
    "unreadable-file": () => check(bytes("")),
    "file-too-large": () => check(bytes(`${"a,".repeat(3000)}\n`.repeat(2))),
  };
  for (const [kind, fail] of Object.entries(failures))
    await assert.rejects(fail, { constructor: Error, kind, message: /\w+ \w+/ });
  await assert.rejects(check(EXAMPLE), { constructor: TypeError, kind: "invalid-argument" });
});

test("the JavaScript API tells when its WebAssembly is missing", async () => {
  file("package.json", readFileSync("dist/api/package.json"));
  file("api.js", readFileSync("dist/api/api.js"));
  const incomplete = await import(file("index.js", readFileSync("dist/api/index.js")));
  await assert.rejects(incomplete.check(readFileSync(EXAMPLE)), { constructor: Error, kind: "not-loaded" });
});
