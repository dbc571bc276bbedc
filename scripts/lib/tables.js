// Turns the unpacked packages into the tables that are built in, and LCSH. Called by scripts/update-lists.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { json, packages } from "./sources.js";

/** @typedef {{alpha_3: string, alpha_2?: string, bibliographic?: string, name: string, inverted_name?: string, common_name?: string}} IsoLanguage */

const lists = "schemas/lists";

/** @param {string} name @param {string} heading @param {string[][]} rows */
function write(name, heading, rows) {
  const lines = rows.map((row) => row.join("\t").trimEnd()).sort();
  writeFileSync(join(lists, name), `# ${heading}\n${lines.join("\n")}\n`);
}

/** @param {string} part @returns {Map<string, IsoLanguage>} */
function languages(part) {
  /** @type {IsoLanguage[]} */
  const all = json(`usr/share/iso-codes/json/iso_${part}.json`)[part];
  return new Map(all.filter((one) => one.alpha_3.length === 3).map((one) => [one.alpha_3, one]));
}

const [part2, part3] = [languages("639-2"), languages("639-3")];
write(
  "languages.tsv",
  "From iso-codes (see catalog.toml). Code, 639-2/B code, two-letter code, 3 if in 639-3, names.",
  [...new Set([...part3.keys(), ...part2.keys()])].map((code) => {
    const [two, three] = [part2.get(code), part3.get(code)];
    const names = [
      three?.name,
      three?.inverted_name,
      three?.common_name,
      ...(two?.name.split("; ") ?? []),
      two?.common_name,
    ];
    const bibliographic = two ? (two.bibliographic ?? code) : "";
    return [
      code,
      bibliographic,
      three?.alpha_2 ?? two?.alpha_2 ?? "",
      three ? "3" : "",
      [...new Set(names.filter(Boolean))].join("|"),
    ];
  }),
);

/** @type {Record<string, {source?: string, extensions?: string[]}>} */
const types = json("mime/db.json");
write(
  "media-types.tsv",
  "From mime-db (see catalog.toml). Type, iana if registered, extensions.",
  Object.entries(types)
    .filter(([, type]) => type.source === "iana" || type.extensions)
    .map(([name, type]) => [name, type.source === "iana" ? "iana" : "", (type.extensions ?? []).join(" ")]),
);

const headings = readFileSync(join(packages, "invenio_subjects_lcsh/vocabularies/subjects_lcsh.csv"), "utf8")
  .split(/\r?\n/)
  .slice(1)
  .filter(Boolean)
  .map((line) => line.replace(/^[^,]*,[^,]*,/, ""))
  .map((cell) => (cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell));
writeFileSync(join(packages, "lcsh.tsv"), `term\n${headings.join("\n")}\n`);

/** The regular plural, as `src/text/spelling.rs` makes it. @param {string} word */
const plural = (word) => word.replace(/([^aeou])y$/, "$1ie").replace(/(s|x|ch|sh)$/, "$1e") + "s";

const dictionary = readFileSync(join(packages, "usr/share/dict/american-english"), "utf8");
const folded = dictionary.normalize("NFD").replaceAll(/\p{M}/gu, "").toLowerCase().split("\n");
const words = new Set(folded.filter((word) => /^[a-z]{2,}$/.test(word)).sort());
for (const word of words) words.delete(plural(word));
const packed = [...words].map((word, index, all) => {
  const shared = [...word.slice(0, 9)].findIndex((letter, at) => letter !== all[index - 1]?.[at]);
  const length = shared < 0 ? Math.min(9, word.length) : shared;
  return `${length}${word.slice(length)}`;
});
const credit =
  "# From SCOWL (see english.licence). A line is how many letters the word shares with the last, and the rest.";
writeFileSync(join(lists, "english.txt"), `${credit}\n${packed.join("\n")}\n`);
writeFileSync(join(lists, "english.licence"), readFileSync(join(packages, "usr/share/doc/wamerican/copyright")));
