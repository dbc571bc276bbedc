// Firefox and WebKit as the system has them. Playwright drives only its own builds of those.
//
// Each driver gives the same few moves, with elements named by XPath.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

import puppeteer from "puppeteer-core";
import { Builder, By, Key } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";

import { onPath } from "../../scripts/lib/browsers.js";

const WINDOW = { width: 1360, height: 900 };
const [FIREFOX, WEBKIT] = [onPath(["firefox-esr", "firefox"]), onPath(["WebKitWebDriver"])];

async function firefox() {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: FIREFOX, defaultViewport: WINDOW });
  const page = await browser.newPage();
  return {
    go: (url) => page.goto(url),
    run: (script, ...given) => page.evaluate(script, ...given),
    click: async (path) => (await page.$(`xpath/${path}`)).click(),
    choose: async (paths) => (await page.$("input[type=file]")).uploadFile(...paths),
    type: (text) => page.keyboard.type(text),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function webkit() {
  const port = await freePort();
  const screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x1000x24"];
  const [program, ...words] = [...(onPath(["xvfb-run"]) ? screen : []), WEBKIT, `--port=${port}`];
  const server = spawn(program, words, { stdio: "ignore", detached: true });
  const stop = () => process.kill(-server.pid);
  try {
    await waitForServer(`http://127.0.0.1:${port}`, 30_000);
    const builder = new Builder().usingServer(`http://127.0.0.1:${port}`);
    const driver = await builder.withCapabilities({ browserName: "MiniBrowser" }).build();
    await driver.manage().window().setRect(WINDOW);
    return {
      go: (url) => driver.get(url),
      run: (script, ...given) => driver.executeScript(script, ...given),
      click: (path) => driver.findElement(By.xpath(path)).click(),
      choose: (paths) => driver.findElement(By.css("input[type=file]")).sendKeys(paths.join("\n")),
      type: (text) => driver.actions().sendKeys(text.replaceAll("\n", Key.ENTER)).perform(),
      close: () => driver.quit().finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

export const DRIVERS = { Firefox: FIREFOX && firefox, WebKit: WEBKIT && webkit };
