// Finds and starts the browsers for the tests and the benchmarks.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

/** The first of these programs that is on the path. @param {string[]} names */
export function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The one in CHROMIUM, or the system's, or else the one that Playwright has installed. */
export const launchChromium = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? onPath(["chromium", "google-chrome"]) });
