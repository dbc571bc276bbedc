// Builds the site into Trunk's staging folder.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { readPatched } from "./patch.js";

const { TRUNK_STAGING_DIR: folder = "dist", TRUNK_PROFILE: profile } = process.env;
const page = `${folder}/index.html`;

// Only `trunk serve` writes a script, which reloads the page on a change.
const reloader = readFileSync(page, "utf8").match(/<script.*<\/script>/s)?.[0];

const options = profile === "release" ? [] : ["--quick"];
const { status } = spawnSync("bash", ["scripts/build", ...options], { stdio: "inherit" });
if (status !== 0) process.exit(1);

if (reloader) {
  const site = readPatched(page, [
    { find: "script-src 'self'", put: "script-src 'self' 'unsafe-inline'" },
    { find: "</head>", put: `${reloader}</head>` },
  ]);
  writeFileSync(page, site);
}
