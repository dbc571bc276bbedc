// No verdict without saying for whom.

import assert from "node:assert/strict";

import { EXAMPLE, file, sees, visit } from "./harness.js";

const NEW = { newcomer: true };
const sheet = (name) => file(name, "Title,Date\nBarn,1900\n");

visit(
  "a newcomer is asked for the hub before any verdict, and the answer is remembered",
  async ({ page, choose, press, verdict, started }) => {
    await choose(sheet("first.csv"));
    await page.getByRole("heading", { name: "Which hub is first.csv for?" }).waitFor();
    assert.equal(await page.getByRole("status").count(), 0);
    await press("Big Sky Country Digital Network");
    await verdict(/0 ready.* for Big Sky/);
    await page.getByLabel("Guideline").selectOption("ohio");
    await verdict(/for Ohio/);
    await page.reload();
    await started();
    assert.equal(await page.getByLabel("Guideline").inputValue(), "ohio");
    await choose(sheet("second.csv"));
    await verdict(/for Ohio/);
  },
  NEW,
);

visit(
  "with no hub, the verdict says that it is for none, and a file in a hub's columns is still checked for that",
  async ({ page, choose, press, verdict }) => {
    await choose(sheet("first.csv"));
    await press("None of these: make a general check");
    await verdict(/1 ready for Dublin Core/);
    await sees(page.getByRole("group", { name: "Next step" }), /general Dublin Core check\. A hub will ask for more/);
    await press("Check a file");
    await sees(page.locator(".saved"), /1 ready for Dublin Core/);
    await choose(EXAMPLE);
    await verdict(/16 ready.* for Big Sky/);
  },
  NEW,
);

const siteForOhio = (context) =>
  context.route("**/hubcheck.toml", (route) => route.fulfill({ body: 'version = 1\ndefault_profile = "ohio"' }));

for (const [who, path, whom, options] of [
  ["the file's own columns say", EXAMPLE, /for Big Sky/, {}],
  ["the link says", sheet("linked.csv"), /for PA Digital/, { query: "?profile=pa-digital" }],
  ["the site says", sheet("local.csv"), /for Ohio/, { prepare: siteForOhio, serviceWorkers: "block" }],
]) {
  visit(`nobody is asked if ${who}`, ({ choose, verdict }) => choose(path).then(() => verdict(whom)), {
    ...NEW,
    ...options,
  });
}
