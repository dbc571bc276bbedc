// The site's index.html, with the built-in guidelines in its menu.
import { readFileSync, readdirSync } from "node:fs";

import { readPatched } from "./patch.js";

const GROUPS = ["Hubs", "Collections", "General"];

/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** The keys that stand before a profile's first table. @param {string} file */
function headOf(file) {
  const [head = ""] = readFileSync(`schemas/${file}`, "utf8").split(/^\[/m);
  /** @param {string} key @returns {string} */
  const value = (key) => JSON.parse(head.match(new RegExp(`^${key} = (".*")`, "m"))?.[1] ?? '""');
  return { id: value("id"), name: value("name"), group: value("group") };
}

function menu() {
  const files = readdirSync("schemas").filter((name) => name.endsWith(".toml"));
  const profiles = files.map(headOf).sort((a, b) => (a.id < b.id ? -1 : 1));
  /** @param {string} group */
  const options = (group) =>
    profiles
      .filter((profile) => profile.group === group)
      .map(({ id, name }) => `<option value="${id}">${escaped(name)}</option>`);
  return GROUPS.map((group) => `<optgroup label="${group}">${options(group).join("")}</optgroup>`).join("");
}

export const startPage = () =>
  readPatched("www/index.html", [
    { find: "<!-- guidelines -->", put: menu() },
    { find: /\s*<!--.*?-->/gs, put: "" },
  ]);
