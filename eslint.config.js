import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "fuzz/target"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  { files: ["www/js/old-browsers.js"], languageOptions: { ecmaVersion: 5, sourceType: "script", globals: globals.es2015 }, rules: { "no-var": "off" } },
  // These run in Node, and hand some of their functions to a browser.
  {
    files: ["scripts/**", "tests/**", "benches/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
