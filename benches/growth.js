// How the cost of every output grows with ten times the values in a cell, the rows, or the files.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";

import { FOLDER, HUBCHECK, inTurns } from "./measure.js";

const MOST = 12;
const REPORTS = ["text", "json", "csv", "html"];
const HEADER = "Title,Date Original,Language,Subject (TGM),Type,File Name";

/** Three faulty values that no other number gives. @param {number} number */
const faults = (number) => [
  `May ${1 + (number % 28)} ${1000 + Math.floor(number / 28)}`,
  `Englsh${number}`,
  `Hous${number}`,
];

/** @param {number} count */
function crowdedCells(count) {
  const values = Array.from({ length: count }, (_, number) => faults(number));
  return `${HEADER}\nBarn,${[0, 1, 2].map((column) => values.map((three) => three[column]).join("; "))},Image,a.jpg\n`;
}

/** @param {number} count */
function faultyRows(count) {
  const row = (/** @type {unknown} */ _, /** @type {number} */ number) =>
    `Item ${number},${faults(number)},Photo,${number}`;
  return `${HEADER}\n${Array.from({ length: count }, row).join("\n")}\n`;
}

/** Each output's name, and the words that ask for it. @returns {[string, string[]][]} */
function outputs() {
  const help = execFileSync(HUBCHECK, ["export", "--help"], { encoding: "utf8" });
  const aboutFormats = help.split(/^ +(?=--\w)/m).find((flag) => flag.startsWith("--to ")) ?? "";
  const downloads = [...aboutFormats.matchAll(/^ +- ([\w-]+):/gm)].map((match) => match[1] ?? "");
  /** @param {string} name @param {string[]} words @returns {[string, string[]]} */
  const output = (name, ...words) => [name, words];
  return [
    ...REPORTS.map((format) => output(`${format} report`, "check", "--format", format)),
    ...downloads.map((format) => output(format, "export", "--fix", "--to", format)),
  ];
}

/** The command is given the start of its files' names, and writes to that with `.out`.
 * @param {string} name @param {(stem: string) => string[]} command @param {string} small @param {string} large */
function growth(name, command, small, large) {
  const { few, many } = inTurns({ few: command(small), many: command(large) }, 3);
  const output = statSync(`${large}.out`).size / statSync(`${small}.out`).size;
  return { name, time: many.time / few.time, memory: many.memory / few.memory, output, ms: many.time };
}

/** @param {string} what @param {ReturnType<typeof growth>[]} measured */
function printWorst(what, measured) {
  /** @param {"time" | "memory" | "output" | "ms"} figure */
  const worst = (figure) => measured.reduce((a, b) => (b[figure] > a[figure] ? b : a));
  const figures = /** @type {const} */ (["time", "memory", "output"]);
  const cells = figures.map((figure) => `${worst(figure)[figure].toFixed(1)} (${worst(figure).name})`);
  const met = figures.every((figure) => worst(figure)[figure] <= MOST) ? "yes" : "**no**";
  console.log(`| ${what} | ${cells.join(" | ")} | ${met} | ${Math.round(worst("ms").ms)} ms (${worst("ms").name}) |`);
}

/** @param {string} what @param {(count: number) => string} make @param {number} count */
function measureGrowth(what, make, count) {
  const [small, large] = [`${FOLDER}/grow-small`, `${FOLDER}/grow-large`];
  writeFileSync(`${small}.csv`, make(count));
  writeFileSync(`${large}.csv`, make(10 * count));
  const options = ["--profile", "big-sky", "--vocabularies", "dist/lists"];
  const measured = outputs().map(([name, words]) =>
    growth(name, (stem) => [HUBCHECK, ...words, `${stem}.csv`, ...options, "-o", `${stem}.out`], small, large),
  );
  printWorst(what, measured);
}

/** Folders that each have a `page1.png` and a `page2.png`, and a sheet that names them all.
 * @param {string} folder @param {number} files */
function writeNamesakes(folder, files) {
  const picture = readFileSync("tests/fixtures/media/dam.png");
  const paths = Array.from({ length: files }, (_, number) => `item${number >> 1}/page${1 + (number % 2)}.png`);
  rmSync(folder, { recursive: true, force: true });
  for (const [number, path] of paths.entries()) {
    mkdirSync(`${folder}/item${number >> 1}`, { recursive: true });
    writeFileSync(`${folder}/${path}`, Buffer.concat([picture, Buffer.from(path)]));
  }
  writeFileSync(
    `${folder}.csv`,
    `Title,File Name\n${paths.map((path, number) => `Scan ${number},${path}\n`).join("")}`,
  );
}

/** @param {string} what @param {number} count */
function measureNamesakes(what, count) {
  const [small, large] = [`${FOLDER}/namesakes-small`, `${FOLDER}/namesakes-large`];
  writeNamesakes(small, count);
  writeNamesakes(large, 10 * count);
  const options = (/** @type {string} */ stem) => ["--profile", "dublin-core", "-o", `${stem}.out`];
  printWorst(what, [
    growth("start", (stem) => [HUBCHECK, "start", stem, ...options(stem)], small, large),
    growth("check", (stem) => [HUBCHECK, "check", `${stem}.csv`, "--media", stem, ...options(stem)], small, large),
  ]);
}

export function printGrowth() {
  console.log(
    `\n| Ten times the input: the worst output | Time | Memory | Size | At most ${MOST} | Slowest |\n|---|---|---|---|---|---|`,
  );
  measureGrowth("800 to 8,000 faulty values in each of three cells", crowdedCells, 800);
  measureGrowth("10,000 to 100,000 rows, with five faults each", faultyRows, 10_000);
  measureNamesakes("2,000 to 20,000 files, with the same two names in every folder", 2000);
}
