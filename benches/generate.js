// Usage: node benches/generate.js OUT.csv ROWS [FAULTY_SHARE]
// Makes the benchmarks' sheet: photographs described in Big Sky's 29 columns, some of them with one error. The subjects
// and the words come from the TGM of the site in dist/, so the same edition of that list always gives the same sheet.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

import Papa from "papaparse";

const TGM = fileURLToPath(new URL("../dist/lists/tgm.terms", import.meta.url));
const SEED = 1889;

/** Every column, with the value that all records have unless `record` gives them their own. */
const COLLECTION = {
  Title: "",
  "Alternative Title": "",
  Description: "",
  Creator: "",
  "Genre (Short List)": "photographs",
  "Genre (AAT)": "",
  Type: "Image",
  Language: "",
  "Date Original": "",
  "Date (unknown or estimated)": "",
  "Subject (TGM)": "",
  "Subject (AAT)": "",
  "Subject (LCSH)": "",
  "Subject (Keyword)": "",
  "Rights Management": "http://rightsstatements.org/vocab/NoC-US/1.0/",
  Contributors: "",
  "Contributing Institution": "Sagebrush County Museum",
  "Publisher (Original)": "",
  "Geographic Coverage": "Miles City, Montana",
  "Time Period Represented": "",
  "Digital Collection": "Life on the Lower Yellowstone",
  "Physical Collection": "",
  "Digital Format": "image/jpeg",
  "Format-Extent": "",
  "Physical Dimensions": "",
  "Digitization Specifications": "Overhead camera, 400 ppi, 24-bit color",
  "Date Digitized": "2024-03",
  Transcription: "",
  "File Name": "",
};

/** Repeatable chance, from Marsaglia's 32-bit xorshift, since `Math.random` takes no seed. */
class Dice {
  #state = SEED;

  /** From 0 up to, but not including, 1. */
  fraction() {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  /** A whole number, with both ends included. @param {number} least @param {number} most */
  between(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  /** @template T @param {T[]} items */
  pick(items) {
    return /** @type {T} */ (items[this.between(0, items.length - 1)]);
  }

  /** @template T @param {T[]} items */
  shuffled(items) {
    const keyed = items.map((item) => ({ item, key: this.fraction() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}

/** TGM's preferred terms. src/vocabulary/stored.rs describes the file. */
function preferredTerms() {
  if (!existsSync(TGM)) throw new Error(`${TGM} is missing. Run scripts/build, which downloads it.`);
  const [format, , ...lines] = gunzipSync(readFileSync(TGM)).toString().trimEnd().split("\n");
  if (format !== "hubcheck-terms 1") throw new Error(`${TGM} is not converted. Run scripts/build without --quick.`);
  const terms = [];
  let previous = Buffer.alloc(0);
  for (const line of lines) {
    const sharedBytes = line.charCodeAt(0) - "0".charCodeAt(0);
    previous = Buffer.concat([previous.subarray(0, sharedBytes), Buffer.from(line.slice(1))]);
    const [term = "", , useInstead] = previous.toString().split("\t");
    if (!useInstead) terms.push(term);
  }
  return terms;
}

/** Draws by Zipf's law: the nth item comes up 1/n as often as the first. @param {Dice} dice @param {string[]} ranked */
function zipf(dice, ranked) {
  const tickets = ranked.flatMap((item, index) => Array(Math.round((10 * ranked.length) / (index + 1))).fill(item));
  return () => /** @type {string} */ (dice.pick(tickets));
}

/** @param {string} text */
const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @template T @param {number} count @param {(index: number) => T} make */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** @param {string} path @param {number} count @param {number} faulty the share of rows with an error */
export function generate(path, count, faulty) {
  const dice = new Dice();
  const terms = preferredTerms();
  const subject = zipf(dice, dice.shuffled(terms));
  const allWords = new Set(terms.flatMap((term) => term.toLowerCase().split(" ")));
  const words = [...allWords].filter((word) => /^\p{L}+$/u.test(word)).sort();
  // Neighbours in the alphabet look alike, which gives the comparison of names the most to do.
  const [surnames, givenNames] = [words.slice(0, 300).map(capitalised), words.slice(300, 330).map(capitalised)];

  /** @param {number} length */
  const phrase = (length) => times(length, () => dice.pick(words)).join(" ");
  const yearMonthDay = () => [dice.between(1880, 1990), dice.between(1, 12), dice.between(1, 28)];
  /** A year, a month or a day. */
  const date = () => {
    const parts = yearMonthDay().slice(0, dice.between(1, 3));
    return parts.map((part) => String(part).padStart(2, "0")).join("-");
  };

  /** @param {number} index */
  const record = (index) => ({
    ...COLLECTION,
    Title: capitalised(phrase(5)),
    Description: `${capitalised(times(4, () => phrase(6)).join(", "))}.`,
    Creator: `${dice.pick(surnames)}, ${dice.pick(givenNames)}`,
    Language: dice.pick(["eng", "eng", "eng; chy", ""]),
    "Date Original": date(),
    "Subject (TGM)": [...new Set(times(3, subject))].join("; "),
    "File Name": `scan_${String(index + 1).padStart(7, "0")}.jpg`,
  });

  const mistake = () => {
    const [year, month, day] = yearMonthDay();
    return dice.pick([
      { Title: "" },
      { Type: "Photograph" },
      { Language: "English" },
      { "Date Original": `${month}/${day}/${year}` },
      { "Rights Management": "Ask the museum if you wish to copy this." },
      { "Digital Format": "jpg" },
    ]);
  };

  const records = times(count, (index) => ({ ...record(index), ...(dice.fraction() < faulty && mistake()) }));
  writeFileSync(path, `${Papa.unparse(records, { columns: Object.keys(COLLECTION) })}\r\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [path, rows, share = "0.1"] = process.argv.slice(2);
  const [count, faulty] = [Number(rows), Number(share)];
  if (path && Number.isInteger(count) && count > 0 && faulty >= 0 && faulty <= 1) {
    generate(path, count, faulty);
  } else {
    console.error("Usage: node benches/generate.js OUT.csv ROWS [FAULTY_SHARE, from 0 to 1; 0.1 if left out]");
    process.exitCode = 2;
  }
}
