// The lists of people, given names and English spelling. Called by scripts/update-lists.

import { writeFileSync } from "node:fs";

import { Coded, headings, lines } from "./sources.js";

const [people, spelling] = [new Coded(), new Coded()];
const common = new Set(lines("usr/share/dict/american-english").filter((word) => /^[a-z]+$/.test(word)));
for (const word of ["american", "british"].flatMap((kind) => lines(`usr/share/dict/${kind}-english-huge`)))
  if (/^[a-z]{2,}$/i.test(word)) spelling.add(word.toLowerCase(), common.has(word.toLowerCase()) ? "c" : "");
spelling.write("spelling");

/** How often each word is a surname, and how often a first forename. @type {Map<string, [number, number]>} */
const uses = new Map();
for (const heading of headings("personal")) {
  const [, name, dates] = /^([^|]*?),? (\d{4}-\d{4})$/.exec(heading) ?? [];
  if (name && dates) people.add(dates, name);
  const [, surname, forename] = /^(\p{L}+), (\p{L}{3,})(?![\p{L}.])/u.exec(heading) ?? [];
  for (const [side, word] of [surname, forename].entries()) {
    if (!word) continue;
    const counts = uses.get(word.toLowerCase()) ?? [0, 0];
    counts[side === 0 ? 0 : 1]++;
    uses.set(word.toLowerCase(), counts);
  }
}
people.write("people");

const TITLES = [
  "mrs",
  "miss",
  "sir",
  "lady",
  "lord",
  "captain",
  "madame",
  "saint",
  "father",
  "sister",
  "major",
  "colonel",
];
/** An everyday word has to be a far commoner name to count as one. @param {[string, [number, number]]} use */
const isGivenName = ([word, [asSurname, asForename]]) =>
  asForename >= (common.has(word) ? 80 : 14) && asForename * 3 >= asSurname && !TITLES.includes(word);
const given = [...uses].filter(isGivenName).map(([word]) => word);
const credit = "# The commonest forenames in FAST (see catalog.toml).";
writeFileSync("schemas/lists/given-names.txt", `${credit}\n${given.sort().join("\n")}\n`);
