// Builds the site into Trunk's staging folder.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const { TRUNK_STAGING_DIR: folder = "dist", TRUNK_PROFILE: profile } = process.env;
const page = `${folder}/index.html`;

// Only `trunk serve` writes a script, which reloads the page on a change.
const reloader = readFileSync(page, "utf8").match(/<script.*<\/script>/s)?.[0];

const options = profile === "release" ? [] : ["--quick"];
const { status } = spawnSync("bash", ["scripts/build", ...options], { stdio: "inherit" });
if (status !== 0) process.exit(1);

if (reloader) {
  const site = readFileSync(page, "utf8").replace("script-src 'self'", "$& 'unsafe-inline'");
  writeFileSync(
    page,
    site.replace("</head>", () => `${reloader}</head>`),
  );
}
