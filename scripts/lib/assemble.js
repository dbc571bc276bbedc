// Usage: assemble.js CARGO_PROFILE
// Lays out the site from what Cargo compiled. Called by scripts/build.
//
// Everything that belongs to one release goes in a folder named for its content. What a host may edit stays outside.
import { cpSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";

import { digest, writeInParts, writeWhole } from "./modules.js";
import { patched, readPatched } from "./patch.js";
import { startPage } from "./start-page.js";

const SITE = process.env.TRUNK_STAGING_DIR ?? "dist";
const APP = `${SITE}/app`;

/** @param {string} path */
const text = (path) => readFileSync(path, "utf8");

rmSync(SITE, { recursive: true, force: true });
cpSync("www/public", SITE, { recursive: true });
cpSync("www/assets", APP, { recursive: true });
cpSync("www/js", APP, { recursive: true, filter: (path) => !/service-worker\.js$|\.json$/.test(path) });
writeFileSync(
  `${APP}/styles.css`,
  readdirSync("www/styles")
    .sort()
    .map((name) => text(`www/styles/${name}`))
    .join("\n"),
);

for (const name of readdirSync("schemas/lists").filter((name) => name.endsWith(".terms")))
  cpSync(`schemas/lists/${name}`, `${SITE}/lists/${name}`);
// These come second, so that the publisher's LCSH takes the place of the packaged one.
cpSync("target/lists", `${SITE}/lists`, { recursive: true });
cpSync("schemas/lists/catalog.toml", `${SITE}/lists/credits.toml`);
cpSync("schemas/lists/english.licence", `${SITE}/lists/english.licence`);

// The API is a folder that stands by itself, so that it can be copied or packed.
cpSync("www/api", `${SITE}/api`, { recursive: true });
cpSync(`${SITE}/lists`, `${SITE}/api/lists`, { recursive: true });
cpSync("LICENSE", `${SITE}/api/LICENSE`);

await Promise.all([
  writeInParts("page", APP),
  writeInParts("engine", APP),
  writeWhole("api", `${SITE}/api`),
  writeWhole("media", APP),
]);

const page = startPage();
const files = readdirSync(APP).sort();
const folder = `app-${digest([page, text("www/js/service-worker.js"), ...files.map((name) => readFileSync(`${APP}/${name}`))])}`;
renameSync(APP, `${SITE}/${folder}`);

// With this list, the page can make a hub's site from the release that it runs on.
files.push("release.json");
const release = `const RELEASE = ${JSON.stringify({ folder, files })};`;
const texts = {
  "index.html": patched("www/index.html", page, [{ find: '"app/', put: `"${folder}/` }]),
  "service-worker.js": readPatched("www/js/service-worker.js", [{ find: /^const RELEASE = .*$/gm, put: release }]),
  LICENSE: text("LICENSE"),
};
const lists = readdirSync(`${SITE}/lists`).map((name) => `lists/${name}`);
writeFileSync(`${SITE}/${folder}/release.json`, JSON.stringify({ folder, files, lists, texts }));
for (const [name, content] of Object.entries(texts)) writeFileSync(`${SITE}/${name}`, content);
