// Measures every speed target beside its baseline, and prints the table. Called by scripts/bench.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

import { measurePage } from "./page.js";
import { makeSheet, misspelt } from "./sheets.js";

const [FOLDER, HUBCHECK, BASELINE, RUNS] = [
  "target/bench",
  "target/release/hubcheck",
  "target/release/examples/baseline",
  5,
];

/** @param {number[]} numbers */
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;

/** The median time in milliseconds and peak memory in MB. @param {string[]} command */
function measure(command, runs = RUNS) {
  const all = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stderr } = spawnSync("time", ["-f", "%M", ...command], {
      stdio: ["ignore", "ignore", "pipe"],
      encoding: "utf8",
    });
    if (status !== 0 && status !== 1) throw new Error(`${command.join(" ")} failed: ${stderr}`);
    return { time: performance.now() - start, memory: (Number(stderr.trim().split("\n").pop()) * 1024) / 1e6 };
  });
  return { time: median(all.map(({ time }) => time)), memory: median(all.map(({ memory }) => memory)) };
}

/** @param {string} sheet */
const check = (sheet) => measure([HUBCHECK, "check", sheet, "--vocabularies", "dist/lists"]);

/** Required fields, two patterns and one list: far less than Hubcheck checks. @param {string} sheet */
function frictionless(sheet) {
  /** @type {Record<string, object>} */
  const constraints = {
    Title: { required: true },
    Description: { required: true },
    "File Name": { required: true },
    Type: { required: true, enum: ["Image", "Text", "Sound"] },
    "Date Original": { pattern: "\\d{4}(-\\d{2}(-\\d{2})?|-\\d{4})?" },
    "Rights Management": { required: true, pattern: ".*rightsstatements\\.org.*" },
  };
  const header = readFileSync(sheet, "utf8").split(/\r?\n/, 1)[0]?.split(",") ?? [];
  writeFileSync(
    `${FOLDER}/schema.json`,
    JSON.stringify({ fields: header.map((name) => ({ name, type: "string", constraints: constraints[name] ?? {} })) }),
  );
  return measure(
    ["frictionless", "validate", sheet, "--schema", `${FOLDER}/schema.json`, "--limit-errors", "1000000", "--json"],
    1,
  );
}

/** @param {string} what @param {string} measured @param {string} target @param {boolean} met */
const row = (what, measured, target, met) =>
  console.log(`| ${what} | ${measured} | ${target} | ${met ? "yes" : "**no**"} |`);

/** @param {string} what @param {number} own @param {number} other @param {number} most */
function ratio(what, own, other, most, unit = "ms") {
  row(
    what,
    `${Math.round(own)} / ${Math.round(other)} ${unit} = ${(own / other).toFixed(2)}`,
    `at most ${most}`,
    own / other <= most,
  );
}

/** @param {string} what @param {number} own @param {number} most @param {string} unit */
const limit = (what, own, most, unit) =>
  row(what, `${Math.round(own)} ${unit}`, `at most ${Math.round(most)} ${unit}`, own <= most);

mkdirSync(FOLDER, { recursive: true });
const sheet = makeSheet(`${FOLDER}/sheet.csv`, 100_000, 0.1);
const megabytes = statSync(sheet).size / 1e6;
console.log(
  `100,000 rows, ${Math.round(megabytes)} MB; the median of ${RUNS} runs.\n\n| | Measured | Target | Met |\n|---|---|---|---|`,
);

const { results, startBytes } = await measurePage(sheet, RUNS);
ratio(
  "Page, drop to verdict / PapaParse parsing",
  median(results.map(({ verdict }) => verdict)),
  median(results.map(({ papa }) => papa)),
  1,
);
limit("Longest main-thread task (0 if none reaches 50 ms)", median(results.map(({ task }) => task)), 100, "ms");
limit("Slowest of six edits, to the new verdict", median(results.map(({ edit }) => edit)), 50, "ms");
limit("Start screen with its worker, gzipped", startBytes / 1000, 900, "kB");

const own = check(sheet);
ratio("Command / bare `csv` read", own.time, measure([BASELINE, sheet]).time, 4);
const peer = frictionless(sheet).time;
row(
  "Frictionless (one run) / command",
  `${Math.round(peer)} / ${Math.round(own.time)} ms = ${(peer / own.time).toFixed(1)}`,
  "at least 15",
  peer / own.time >= 15,
);
execFileSync(HUBCHECK, ["export", sheet, "--to", "xlsx", "-o", `${FOLDER}/sheet.xlsx`]);
ratio(
  "Command on XLSX / bare calamine read",
  check(`${FOLDER}/sheet.xlsx`).time,
  measure([BASELINE, `${FOLDER}/sheet.xlsx`]).time,
  1.5,
);
ratio("Every row faulty / one in ten", check(makeSheet(`${FOLDER}/faulty.csv`, 100_000, 1)).time, own.time, 2);
for (const list of ["TGM", "LCSH"]) {
  ratio(
    `10,000 misspelt ${list} subjects / none`,
    check(misspelt(sheet, `${FOLDER}/${list}.csv`, `Subject (${list})`)).time,
    own.time,
    2,
  );
}
const small = check(makeSheet(`${FOLDER}/small.csv`, 10_000, 0.1));
ratio("Time, 100,000 / 10,000 rows", own.time, small.time, 12);
ratio("Memory, 100,000 / 10,000 rows", own.memory, small.memory, 12, "MB");
limit("Peak memory", own.memory, 3 * megabytes + 50, "MB");
