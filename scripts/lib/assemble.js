// Lays out dist/ from what Trunk compiled. Called by scripts/build.
//
// Everything that belongs to one release goes in a folder named for its content. What a host may edit stays outside.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";

const TRUNK = "target/trunk";
const APP = "dist/app";
const MODULES = ["page", "engine", "workbooks"];

/** @param {string} path */
const text = (path) => readFileSync(path, "utf8");
/** @param {import("node:crypto").BinaryLike[]} parts */
const digest = (parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 12);

/** The module after wasm-opt, which is slow enough to be worth remembering. @param {string} name */
async function optimised(name) {
  const source = `${TRUNK}/${name}_bg.wasm`;
  if (process.argv.includes("--quick")) return source;
  const features = ["simd", "bulk-memory", "reference-types", "multivalue", "nontrapping-float-to-int", "sign-ext"];
  // A browser optimises a function only between calls, so the work for one row must not be merged into the loop over rows.
  const flags = [
    "-Oz",
    "--one-caller-inline-max-function-size=60",
    ...features.map((feature) => `--enable-${feature}`),
  ];
  const result = `target/wasm-opt/${name}-${digest([readFileSync(source), ...flags])}.wasm`;
  mkdirSync("target/wasm-opt", { recursive: true });
  if (!existsSync(result)) await promisify(execFile)("wasm-opt", [...flags, source, "-o", result]);
  return result;
}

const modules = await Promise.all(MODULES.map(async (name) => ({ name, file: await optimised(name) })));
rmSync("dist", { recursive: true, force: true });
cpSync("www/public", "dist", { recursive: true });
cpSync("LICENSE", "dist/LICENSE");
cpSync("www/assets", APP, { recursive: true });
cpSync("www/js", APP, { recursive: true, filter: (path) => !/service-worker\.js$|\.json$/.test(path) });
for (const { name, file } of modules) {
  cpSync(file, `${APP}/${name}_bg.wasm`);
  cpSync(`${TRUNK}/${name}.js`, `${APP}/${name}.js`);
}
writeFileSync(
  `${APP}/styles.css`,
  readdirSync("www/styles")
    .sort()
    .map((name) => text(`www/styles/${name}`))
    .join("\n"),
);

cpSync("target/lists", "dist/lists", { recursive: true });
cpSync("schemas/lists/lcsh.terms", "dist/lists/lcsh.terms");
cpSync("schemas/lists/catalog.toml", "dist/lists/credits.toml");

// The API is a folder that stands by itself, so that it can be copied or packed.
cpSync("www/api", "dist/api", { recursive: true });
for (const name of ["engine.js", "engine_bg.wasm"]) cpSync(`${APP}/${name}`, `dist/api/${name}`);
cpSync("dist/lists", "dist/api/lists", { recursive: true });
cpSync("LICENSE", "dist/api/LICENSE");

const page = text(`${TRUNK}/index.html`).replace(/\s*<!--.*?-->/gs, "");
const files = readdirSync(APP).sort();
const folder = `app-${digest([page, ...files.map((name) => readFileSync(`${APP}/${name}`))])}`;
renameSync(APP, `dist/${folder}`);
writeFileSync("dist/index.html", page.replaceAll('"app/', `"${folder}/`));
const release = `const RELEASE = ${JSON.stringify({ folder, files })};`;
writeFileSync("dist/service-worker.js", text("www/js/service-worker.js").replace(/^const RELEASE = .*$/m, release));
