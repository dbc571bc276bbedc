// Turns the programs that Cargo compiled into the site's WebAssembly files and their scripts.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { promisify } from "node:util";

import { readPatched } from "./patch.js";

/** The Cargo profile that they were compiled with. */
const PROFILE = process.argv[2];
/** The type checker reads the declarations here. */
const BINDINGS = "target/bindings";
const FEATURES = ["simd", "bulk-memory", "reference-types", "multivalue", "nontrapping-float-to-int", "sign-ext"];
const FLAGS = [
  "-Oz",
  // A browser optimises a function only between calls, so the work for one row must not be merged into the loop over rows.
  "--one-caller-inline-max-function-size=60",
  // Like functions side by side compress better.
  "--reorder-functions-by-name",
  ...FEATURES.map((feature) => `--enable-${feature}`),
];

const run = promisify(execFile);

/** @param {import("node:crypto").BinaryLike[]} parts */
export const digest = (parts) =>
  parts
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex")
    .slice(0, 12);

/** wasm-opt is slow enough for its results to be worth remembering. @param {string} source @param {string} target */
async function writeOptimised(source, target) {
  if (PROFILE === "quick") return cpSync(source, target);
  const result = `target/wasm-opt/${digest([readFileSync(source), ...FLAGS])}-${basename(target)}`;
  mkdirSync("target/wasm-opt", { recursive: true });
  if (!existsSync(result)) {
    await run("wasm-opt", [source, ...FLAGS, "-o", `${result}.new`]);
    renameSync(`${result}.new`, result);
  }
  cpSync(result, target);
}

/** @param {string} name */
const linked = (name) => `${process.env.CARGO_TARGET_DIR ?? "target"}/wasm32-unknown-unknown/${PROFILE}/${name}.wasm`;

/**
 * For a program that no first visit waits for. wasm-opt would take minutes to make it a tenth smaller.
 * @param {string} name @param {string} folder
 */
export async function writeWhole(name, folder) {
  await run("wasm-bindgen", ["--target=web", "--remove-name-section", `--out-dir=${BINDINGS}`, linked(name)]);
  cpSync(`${BINDINGS}/${name}.js`, `${folder}/${name}.js`);
  cpSync(`${BINDINGS}/${name}_bg.wasm`, `${folder}/${name}_bg.wasm`);
}

/**
 * Cuts a program at its `#[wasm_split]` functions, which has to come between the linker and wasm-bindgen.
 * @param {string} name @param {string} folder
 */
export async function writeInParts(name, folder) {
  const cut = `target/cut/${name}`;
  rmSync(cut, { recursive: true, force: true });
  await run("wasm-split-cli", [linked(name), cut, "--out-name", name]);
  const bindings = ["--target=web", "--keep-lld-exports", "--no-demangle", `--out-dir=${cut}`];
  await run("wasm-bindgen", [...bindings, `${cut}/${name}.wasm`]);
  cpSync(`${cut}/${name}.d.ts`, `${BINDINGS}/${name}.d.ts`);
  writeFileSync(`${BINDINGS}/${name}_parts.d.ts`, "export const load: Record<string, () => Promise<unknown>>;\n");

  // Both programs share a folder, so their parts and loaders take their names.
  const script = readPatched(`${cut}/${name}.js`, [
    { find: 'from "./__wasm_split.js"', put: `from "./${name}_parts.js"` },
  ]);
  const loader = readPatched(`${cut}/__wasm_split.js`, [
    { find: /"\.\/(\w+\.wasm)"/g, put: (_, part) => `"./${name}_${part}"` },
    { find: "WebAssembly.instantiateStreaming(", put: "instantiate(" },
    // With these two, a script can call `load.PART()`, even while the program itself is still on its way.
    { find: /_load_(\w+) = wrapAsyncCb\(/g, put: (start, part) => `${start}load.${part} = ` },
    { find: "const imports = getSharedImports()", put: "const imports = await program.started.then(getSharedImports)" },
  ]);
  writeFileSync(`${folder}/${name}.js`, script);
  const head = 'import { instantiate, program } from "./instantiate.js";\nexport const load = {};\n';
  writeFileSync(`${folder}/${name}_parts.js`, head + loader);
  for (const file of readdirSync(cut).filter((file) => file.endsWith(".wasm") && file !== `${name}.wasm`))
    await writeOptimised(`${cut}/${file}`, `${folder}/${file.startsWith(name) ? file : `${name}_${file}`}`);
}
