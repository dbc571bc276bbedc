// The sheets that are measured.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

import Papa from "papaparse";

const MAKE_SHEET = "../shared/tools/make-sheet";

/** @param {string} path @returns {string[][]} */
const rowsOf = (path) =>
  /** @type {string[][]} */ (Papa.parse(readFileSync(path, "utf8"), { skipEmptyLines: true }).data);

/**
 * The reference generator's sheet where that is at hand; else the example's rows over and over, made distinct.
 * @param {string} path @param {number} count @param {number} faulty the share of rows with an error
 */
export function makeSheet(path, count, faulty) {
  if (existsSync(path)) return path;
  if (existsSync(MAKE_SHEET)) {
    execFileSync(MAKE_SHEET, [path, String(count), String(faulty)]);
    return path;
  }
  const [header = [], clean = [], ...others] = rowsOf("www/assets/example.csv");
  const withErrors = [0, 1, 2, 7, 10].map((index) => others[index] ?? clean);
  const rows = Array.from({ length: count }, (_, index) => {
    const row = (index % 100 < faulty * 100 && withErrors[index % withErrors.length]) || clean;
    return row.map((cell, column) =>
      ["Title", "Description", "File Name"].includes(header[column] ?? "") ? `${index}_${cell}` : cell,
    );
  });
  writeFileSync(path, Papa.unparse([header, ...rows]));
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
