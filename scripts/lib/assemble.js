// Lays out dist/ from what Trunk compiled. Called by scripts/build.
//
// Everything that belongs to one release goes in a folder named for its content. What a host may edit stays outside.
import { cpSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";

import { TRUNK, digest, writeInParts, writeWhole } from "./modules.js";

const APP = "dist/app";

/** @param {string} path */
const text = (path) => readFileSync(path, "utf8");

rmSync("dist", { recursive: true, force: true });
cpSync("www/public", "dist", { recursive: true });
cpSync("LICENSE", "dist/LICENSE");
cpSync("www/assets", APP, { recursive: true });
cpSync("www/js", APP, { recursive: true, filter: (path) => !/service-worker\.js$|\.json$/.test(path) });
writeFileSync(
  `${APP}/styles.css`,
  readdirSync("www/styles")
    .sort()
    .map((name) => text(`www/styles/${name}`))
    .join("\n"),
);

cpSync("target/lists", "dist/lists", { recursive: true });
for (const name of readdirSync("schemas/lists").filter((name) => name.endsWith(".terms")))
  cpSync(`schemas/lists/${name}`, `dist/lists/${name}`);
cpSync("schemas/lists/catalog.toml", "dist/lists/credits.toml");
cpSync("schemas/lists/english.licence", "dist/lists/english.licence");

// The API is a folder that stands by itself, so that it can be copied or packed.
cpSync("www/api", "dist/api", { recursive: true });
cpSync("dist/lists", "dist/api/lists", { recursive: true });
cpSync("LICENSE", "dist/api/LICENSE");

await Promise.all([writeInParts("page", APP), writeInParts("engine", APP), writeWhole("api", "dist/api"), writeWhole("media", APP)]);

const page = text(`${TRUNK}/index.html`).replace(/\s*<!--.*?-->/gs, "");
const files = readdirSync(APP).sort();
const folder = `app-${digest([page, ...files.map((name) => readFileSync(`${APP}/${name}`))])}`;
renameSync(APP, `dist/${folder}`);
writeFileSync("dist/index.html", page.replaceAll('"app/', `"${folder}/`));
const release = `const RELEASE = ${JSON.stringify({ folder, files })};`;
writeFileSync("dist/service-worker.js", text("www/js/service-worker.js").replace(/^const RELEASE = .*$/m, release));
