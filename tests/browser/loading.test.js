import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { EXAMPLE, exportedExample, hubcheck, sees, visit } from "./harness.js";

// Without the service worker, what is fetched is what the page needs.
const serviceWorkers = "block";

visit(
  "the start screen needs at most 900 kB, and a CSV needs no other format's reader",
  async ({ page, requests, example }) => {
    const paths = () => [...new Set(requests.map(({ url }) => url.replace("/some/hub/", "") || "index.html"))];
    await page.getByRole("option", { name: "Dublin Core" }).waitFor({ state: "attached" });
    await page.waitForLoadState("networkidle");
    const bytes = paths().reduce((sum, path) => sum + gzipSync(readFileSync(`dist/${path}`)).length, 0);
    assert.ok(bytes <= 900_000 && paths().some((path) => path.endsWith("engine_bg.wasm")), `${bytes}: ${paths()}`);
    await example();
    assert.doesNotMatch(paths().join(), /formats|workbooks/);
  },
  { serviceWorkers },
);

visit(
  "a part that does not come is named, and comes at the next try",
  async ({ page, context, press, choose, verdict, download }) => {
    const without = async (part, attempt) => {
      await context.route(part, (route) => route.abort());
      await attempt();
      await sees(page.getByRole("alert"), /A part of Hubcheck could not be loaded/);
      await press("Dismiss");
      await context.unroute(part);
    };
    await without(/split_screens/, () => press("About"));
    await without(/split_work\./, () => choose(EXAMPLE));
    const workbook = exportedExample("parts.xlsx", "xlsx");
    await without(/split_formats/, () => choose(workbook));
    await choose(workbook);
    await verdict(/16 ready/);
    await press("Download");
    await context.route(/split_workbooks/, (route) => route.abort());
    await page.getByRole("button", { name: "Excel workbook" }).first().click();
    await sees(page.getByRole("dialog"), /A part of Hubcheck could not be loaded/);
    await context.unroute(/split_workbooks/);
    assert.match(hubcheck("read", await download("Excel workbook")), /Fourth of July/);
  },
  { serviceWorkers },
);

visit("a host that does not know WebAssembly's type will do", ({ example }) => example(), {
  serviceWorkers,
  prepare: (context) =>
    context.route(/\.wasm$/, async (route) =>
      route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }),
    ),
});
