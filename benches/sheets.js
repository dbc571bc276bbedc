// The sheets that are measured.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";

import Papa from "papaparse";

import { generate } from "./generate.js";
import { HUBCHECK } from "./measure.js";

export const SAMPLES = "../shared/samples";

/** @param {string} path @returns {string[][]} */
const rowsOf = (path) =>
  /** @type {string[][]} */ (Papa.parse(readFileSync(path, "utf8"), { skipEmptyLines: true }).data);

/** The generated sheet. @param {string} path @param {number} count @param {number} faulty the share of rows with an error */
export function makeSheet(path, count, faulty) {
  generate(path, count, faulty);
  return path;
}

/** The same sheet with 10,000 different misspelt subjects in one column. @param {string} source @param {string} path @param {string} name */
export function misspelt(source, path, name) {
  const [header = [], ...rows] = rowsOf(source);
  const from = header.indexOf("Subject (TGM)");
  const to = header.includes(name) ? header.indexOf(name) : header.push(name) - 1;
  const terms = [...new Set(rows.flatMap((row) => row[from]?.split("; ") ?? []))];
  const slips = new Set();
  for (let count = 0; slips.size < 10_000; count++) {
    const [term = "", turn] = [terms[count % terms.length], Math.floor(count / terms.length)];
    const at = 1 + (turn % (term.length - 1));
    slips.add(`${term.slice(0, at)}${(turn + 26).toString(36)}${term.slice(at)}`);
  }
  [...slips].forEach((slip, index) => rows[(index * 10) % rows.length]?.splice(to, 1, slip));
  writeFileSync(path, Papa.unparse([header, ...rows]));
  return path;
}

/**
 * The real samples' records in Big Sky's columns, with all their faults, over and over until there are enough. Each has
 * a title and a file name of its own. Nothing, if the samples are not at hand.
 * @param {string} path @param {number} count
 */
export function realSheet(path, count) {
  if (!existsSync(SAMPLES)) return undefined;
  const words = ["--profile", "big-sky", "--hub-columns", "--to", "csv", "-o", path];
  const tables = readdirSync(SAMPLES).flatMap((name) =>
    spawnSync(HUBCHECK, ["export", `${SAMPLES}/${name}`, ...words]).status === 0 ? [rowsOf(path)] : [],
  );
  const header = [...new Set(tables.flatMap(([names]) => names ?? []))];
  const [title, file] = [header.indexOf("Title"), header.indexOf("File Name")];
  const records = tables
    .flatMap(([names = [], ...rows]) => rows.map((row) => header.map((name) => row[names.indexOf(name)] ?? "")))
    .filter((row) => row[title]);
  const rows = Array.from({ length: count }, (_, index) => {
    const row = records[index % records.length] ?? [];
    return row.with(title, `${row[title]}, no. ${index}`).with(file, `item_${index}.jpg`);
  });
  writeFileSync(path, Papa.unparse([header, ...rows]));
  return path;
}

/** The same sheet with a value of its own in every filled cell, but for those from a closed list. @param {string} source @param {string} path */
export function distinct(source, path) {
  const [header = [], ...rows] = rowsOf(source);
  const words = [...new Set(rows.flatMap((row) => row[header.indexOf("Description")]?.match(/[a-z]{4,}/g) ?? []))];
  /** @param {number} number */
  const name = (number) => (words[number % words.length] ?? "").replace(/./, (initial) => initial.toUpperCase());
  /** @param {number} index */
  const pair = (index) => [name(index), name(Math.floor(index / words.length))];
  /** @param {number} year @param {number} days */
  const day = (year, days) => new Date(Date.UTC(year, 0, 1 + days)).toISOString().slice(0, 10);
  /** @type {Record<string, (index: number, cell: string) => string>} */
  const makers = {
    Creator: (index) => pair(index).join(", "),
    "Date Original": (index) => day(1700, index),
    "Date Digitized": (index) => day(2000, index % 9000),
    "Geographic Coverage": (index) => `${pair(index).join(" ")} Ranch, Montana`,
    "Rights Management": (index, cell) => `${cell} Gift of ${pair(index).join(" ")}.`,
    "Contributing Institution": (index) => `${pair(index).join(" ")} Museum`,
    "Digital Collection": (index) => `${pair(index).join(" ")} Photographs`,
    "Digitization Specifications": (index, cell) => `${cell}, batch ${index}`,
  };
  const changed = rows.map((row, index) =>
    row.map((cell, column) => (cell && makers[header[column] ?? ""]?.(index, cell)) || cell),
  );
  writeFileSync(path, Papa.unparse([header, ...changed]));
  return path;
}

/** Big Sky's profile without the look-ups of names, places and spelling. @param {string} path */
export function withoutLookUps(path) {
  const rules = ["spelling", "name-authority", "place-misspelt", "place-misplaced", "place-ambiguous", "coordinates"];
  const head = 'version = 1\nid = "plain"\nname = "Plain"\nextends = "big-sky"\n[rules]\n';
  writeFileSync(path, head + rules.map((rule) => `${rule} = "off"\n`).join(""));
  return path;
}
