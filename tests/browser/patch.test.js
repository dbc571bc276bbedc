// The build's checked replacement of text. It needs no browser.
import assert from "node:assert/strict";
import { test } from "node:test";

import { patched, readPatched } from "../../scripts/lib/patch.js";

test("patches are made in turn, at every match", () => {
  const patches = [
    { find: "a.", put: "b." },
    { find: /(\w)\.wasm/g, put: (_, part) => `page_${part}.wasm` },
  ];
  assert.equal(patched("loader.js", "a.wasm a.wasm c.wasm", patches), "page_b.wasm page_b.wasm page_c.wasm");
});

test("a dollar sign in the new text is put in as it is", () => {
  assert.equal(patched("a.js", "x", [{ find: "x", put: "$& $$" }]), "$& $$");
});

test("a patch that finds nothing names the file and the pattern", () => {
  const patches = [
    { find: "one", put: "1" },
    { find: "t.o", put: "2" },
  ];
  assert.throws(() => patched("a.js", "one two", patches), { message: "Cannot patch a.js: nothing in it matches t.o" });
  assert.throws(() => readPatched("www/index.html", [{ find: /^const GONE/gm, put: "" }]), {
    message: "Cannot patch www/index.html: nothing in it matches /^const GONE/gm",
  });
});
