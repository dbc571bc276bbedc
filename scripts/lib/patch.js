// Text replacement that stops the build when there is nothing to replace.
//
// The build edits files that other tools generate. If a new version of a tool words its output differently, a plain
// `replace` would do nothing, and the site would break only in the browser.
import { readFileSync } from "node:fs";

/**
 * @typedef {object} Patch
 * @property {string | RegExp} find Every match is replaced. A regular expression needs the `g` flag.
 * @property {string | ((match: string, ...groups: string[]) => string)} put A string is put in as it is: `$` means nothing in it.
 */

/**
 * The text after each of the patches in turn. Throws if one of them finds nothing.
 * @param {string} file The name of the text, for the error's message.
 * @param {string} text
 * @param {Patch[]} patches
 */
export function patched(file, text, patches) {
  for (const { find, put } of patches) {
    const isFound = typeof find === "string" ? text.includes(find) : text.search(find) >= 0;
    if (!isFound) throw new Error(`Cannot patch ${file}: nothing in it matches ${find}`);
    text = text.replaceAll(find, typeof put === "string" ? () => put : put);
  }
  return text;
}

/** A file's text after the patches. @param {string} path @param {Patch[]} patches */
export const readPatched = (path, patches) => patched(path, readFileSync(path, "utf8"), patches);
