// Ordinary hosts: they add headers, redirect, fail and hang.
import assert from "node:assert/strict";

import { PRAIRIE_HUB, copyOfSite, file, sees, visit } from "./harness.js";

const folder = copyOfSite("hosted", PRAIRIE_HUB);
const SHEET = file("prairie.csv", "Title,County\nBarn,Dawsen\n");

async function checksForPrairie({ page, started, choose, verdict, row }) {
  await started();
  await sees(page.getByRole("banner"), /Prairie Hub/);
  await page.waitForFunction(() => document.querySelector("header img")?.naturalWidth > 0);
  await choose(SHEET);
  await verdict(/for Prairie guideline/);
  await sees(row(2), /Did you mean "Dawson"/);
}

async function firstVisit(ui) {
  await checksForPrairie(ui);
  await ui.page.waitForFunction(() => navigator.serviceWorker.controller);
}

const answer = (response, status, headers = {}, body = "") => Boolean(response.writeHead(status, headers).end(body));
const redirect = (from, to) => (request, response) =>
  request.url === `/some/hub/${from}` && answer(response, 302, { location: `/some/hub/${to}` });

const HABITS = {
  "sends Vary: Origin": (_, response) => void response.setHeader("vary", "Origin"),
  "sends Vary: *": (_, response) => void response.setHeader("vary", "*"),
  "redirects the folder to its index.html": redirect("", "index.html"),
  "redirects index.html to its folder": redirect("index.html", ""),
};

for (const [habit, host] of Object.entries(HABITS))
  visit(
    `the site starts offline if its host ${habit}`,
    async (ui) => {
      await firstVisit(ui);
      await ui.page.goto(ui.site.url);
      await ui.started();
      await ui.site.close();
      for (const address of ["", "index.html?profile=prairie"]) {
        await ui.page.goto(ui.site.url + address);
        await checksForPrairie(ui);
      }
    },
    { folder, host },
  );

const FAULTS = {
  "answers 503": (_, response) => answer(response, 503),
  hangs: () => true,
  "stalls halfway": (_, response) => Boolean(response.writeHead(200).write("version") || true),
  "gives a web page for its settings": (request, response) =>
    request.url.endsWith(".toml") && answer(response, 200, {}, "<!DOCTYPE html><title>Back soon</title>"),
};

for (const [fault, host] of Object.entries(FAULTS)) {
  let isDown = false;
  visit(
    `the kept copy serves when the host ${fault}`,
    async (ui) => {
      await firstVisit(ui);
      isDown = true;
      await ui.page.reload({ waitUntil: "domcontentloaded" });
      await checksForPrairie(ui);
    },
    { folder, host: (request, response) => isDown && host(request, response) },
  );
}

for (const path of ["hubcheck.toml", "profiles/prairie.toml"]) {
  let isDown = true;
  visit(
    `with a 503 on ${path} and no copy, no file is checked against another guideline`,
    async (ui) => {
      const { page, choose, press } = ui;
      await sees(page.getByRole("alert"), /This site’s own guideline could not be loaded/);
      assert.equal(await page.getByLabel("Hub or guideline").inputValue(), "");
      await choose(SHEET);
      await sees(page.getByRole("alert"), /prairie\.csv could not be opened.*wrong verdict/);
      isDown = false;
      await Promise.all([page.waitForEvent("load"), press("Try again")]);
      await checksForPrairie(ui);
    },
    {
      folder,
      host: (request, response) => isDown && request.url.endsWith(path) && answer(response, 503),
      // An answer from another site of the same origin must not stand in for this one's guideline.
      prepare: (context) => context.addInitScript(() => (localStorage["hubcheck-hub-1"] = "ohio")),
    },
  );
}
