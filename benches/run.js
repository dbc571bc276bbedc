// Measures every speed target beside its baseline, and prints the table. Called by scripts/bench.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";

import { printGrowth } from "./growth.js";
import { FOLDER, HUBCHECK, RUNS, inTurns, median } from "./measure.js";
import { measurePage } from "./page.js";
import { SAMPLES, distinct, makeSheet, misspelt, realSheet, withoutLookUps } from "./sheets.js";
import { measureTools } from "./tools.js";
import { measureVisit } from "./visit.js";

const READING = "target/release/examples/reading";
const BASELINE = "target/release/examples/baseline";
const DISTINCT = "nearly every value distinct";
// An asterisk marks the rows that need other people's files. Without those files the rows are left out.
const REAL = "real samples' rows\\*";

/** @param {string} sheet */
const check = (sheet) => [HUBCHECK, "check", sheet, "--vocabularies", "dist/lists"];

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
  return [
    "frictionless",
    "validate",
    sheet,
    "--schema",
    `${FOLDER}/schema.json`,
    "--limit-errors",
    "1000000",
    "--json",
  ];
}

/** @param {string} what @param {string} measured @param {string} target @param {boolean} met */
const row = (what, measured, target, met) =>
  console.log(`| ${what} | ${measured} | ${target} | ${met ? "yes" : "**no**"} |`);

/** @param {string} what @param {number} own @param {number} other @param {number} [most] */
function ratio(what, own, other, most, unit = "ms") {
  const measured = `${Math.round(own)} / ${Math.round(other)} ${unit} = ${(own / other).toFixed(2)}`;
  if (most) row(what, measured, `at most ${most}`, own / other <= most);
  else console.log(`| ${what} | ${measured} | | |`);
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

const others = Object.entries({
  [REAL]: realSheet(`${FOLDER}/real.csv`, 100_000),
  [DISTINCT]: distinct(sheet, `${FOLDER}/distinct.csv`),
}).flatMap(([name, path]) => (path ? [{ name, path }] : []));

for (const path of [`${SAMPLES}/idaho-dworshak-cb.csv`, "www/assets/example.csv"].filter(existsSync)) {
  const { paint, verdict, rows } = await measureVisit(path, 5);
  const what = `First visit at 10 Mbit/s to the verdict on ${path.split("/").pop()}${path.startsWith(SAMPLES) ? "\\*" : ""}`;
  const measured = `${Math.round(verdict)} ms (start screen ${Math.round(paint)}, first rows ${Math.round(rows)})`;
  row(what, measured, "at most 1700 ms", verdict <= 1700);
}

/** @param {string} what @param {Awaited<ReturnType<typeof measurePage>>["results"]} results @param {number} [most] */
const pageRatio = (what, results, most) =>
  ratio(what, median(results.map(({ verdict }) => verdict)), median(results.map(({ papa }) => papa)), most);

const { results, startBytes } = await measurePage(sheet, RUNS, true);
limit("Start screen with its worker, gzipped", startBytes / 1000, 900, "kB");
pageRatio("Page, drop to verdict / PapaParse parsing", results, 0.9);
for (const { name, path } of others)
  pageRatio(`The same, ${name}`, (await measurePage(path, 5, false)).results, name === DISTINCT ? 2 : undefined);
limit("Longest main-thread task (0 if none reaches 50 ms)", median(results.map(({ task }) => task)), 100, "ms");
limit("Slowest of six edits, to the new verdict", median(results.map(({ edit }) => edit)), 50, "ms");
for (const { name, time } of (await measureTools(makeSheet(`${FOLDER}/tools.csv`, 5000, 0.1), 5)).slice(0, 1))
  limit(`Slowest edit or bulk tool on 5,000 rows: ${name}`, time, 100, "ms");

const noLookUps = ["--profile", withoutLookUps(`${FOLDER}/plain.toml`)];
for (const { name, path } of [{ name: "", path: sheet }, ...others]) {
  const { plain, full, csv } = inTurns({
    plain: [...check(path), ...noLookUps],
    full: check(path),
    csv: [BASELINE, path],
  });
  ratio(
    `Command without look-ups / bare \`csv\` read${name && `, ${name}`}`,
    plain.time,
    csv.time,
    name ? undefined : 3,
  );
  ratio(`The same, with them${name === REAL ? "\\*" : ""}`, full.time, csv.time, { "": 6, [DISTINCT]: 12 }[name]);
}

const workbook = `${FOLDER}/sheet.xlsx`;
execFileSync(HUBCHECK, ["export", sheet, "--to", "xlsx", "-o", workbook]);
const { own, plain, peer, xlsx, calamine, faulty, tgm, lcsh, small } = inTurns({
  own: check(sheet),
  plain: [...check(sheet), ...noLookUps],
  faulty: check(makeSheet(`${FOLDER}/faulty.csv`, 100_000, 1)),
  tgm: check(misspelt(sheet, `${FOLDER}/TGM.csv`, "Subject (TGM)")),
  lcsh: check(misspelt(sheet, `${FOLDER}/LCSH.csv`, "Subject (LCSH)")),
  small: check(makeSheet(`${FOLDER}/small.csv`, 10_000, 0.1)),
  xlsx: check(workbook),
  calamine: [BASELINE, workbook],
  peer: frictionless(sheet),
});
row(
  "Frictionless / command without look-ups",
  `${Math.round(peer.time)} / ${Math.round(plain.time)} ms = ${(peer.time / plain.time).toFixed(1)}`,
  "at least 15",
  peer.time / plain.time >= 15,
);
ratio("The same, with them", peer.time, own.time);
ratio("Command on XLSX / bare calamine read", xlsx.time, calamine.time, 1.5);
ratio("Every row faulty / one in ten", faulty.time, own.time, 2);
ratio("10,000 misspelt TGM subjects / none", tgm.time, own.time, 2);
ratio("10,000 misspelt LCSH subjects / none", lcsh.time, own.time, 2);
ratio("Time, 100,000 / 10,000 rows", own.time, small.time, 12);
ratio("Memory, 100,000 / 10,000 rows", own.memory, small.memory, 12, "MB");
limit("Peak memory", own.memory, 3 * megabytes + 50, "MB");

for (const format of ["qdc", "mods"]) {
  const feed = `${FOLDER}/${format}.xml`;
  execFileSync(HUBCHECK, ["export", sheet, "--to", format, "-o", feed]);
  // Without its mark, Hubcheck's own MODS is read like anyone's.
  writeFileSync(feed, readFileSync(feed, "utf8").replaceAll("Written by Hubcheck.", ""));
  const { reading, bare } = inTurns({ reading: [READING, feed], bare: [BASELINE, feed] }, 5);
  const size = statSync(feed).size / 1e6;
  ratio(`Reading ${Math.round(size)} MB of ${format} / bare quick-xml pass`, reading.time, bare.time, 3);
  limit("Its peak memory, for the sheet's text", reading.memory, 3 * megabytes, "MB");
}
printGrowth();

console.log("\n| From drop to verdict | ms |\n|---|---|");
["Reading the file and splitting it into cells", "Checking", "Drawing the result"].forEach((stage, index) =>
  console.log(`| ${stage} | ${Math.round(median(results.map(({ stages }) => stages[index] ?? NaN)))} |`),
);
