// Opens the built page from disk in Chromium, and runs the native command to compare answers with.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const inProject = (path) => new URL(`../../${path}`, import.meta.url);
export const PAGE = inProject("target/web/ucycle.html");
const NATIVE = fileURLToPath(inProject("target/debug"));
const SCREENSHOTS = fileURLToPath(inProject("target/web/screenshots"));
const AXE = readFileSync(inProject("web/node_modules/axe-core/axe.min.js"), "utf8");

export const SCREENS = { laptop: { width: 1280, height: 800 }, phone: { width: 360, height: 640 } };

const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
const browser = await chromium.launch({ executablePath, args: quiet });
after(() => browser.close());

/** Runs a line of shell with the native command on the path. */
export function shell(line) {
  const env = { ...process.env, PATH: `${NATIVE}:${process.env.PATH}` };
  return spawnSync("sh", ["-c", line], { env, encoding: "utf8", maxBuffer: 1e8 });
}

/** A test on a fresh page, which may make no request, open no dialog and throw no error. */
export function onPage(name, address, body, settings = {}) {
  test(name, async () => {
    const context = await browser.newContext(settings);
    const page = await context.newPage();
    const faults = [];
    context.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(PAGE.href) || faults.push(request.url()));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    const user = {
      page,
      settled: () => page.waitForFunction(() => !document.querySelector('[aria-busy="true"]')),
      field: (label) => page.getByLabel(label, { exact: true }).filter({ visible: true }),
      value: (label) => user.settled().then(() => user.field(label).inputValue()),
      text: (selector) => user.settled().then(() => page.locator(selector).textContent()),
      /** The rows of the table of many lines, without their numbers. */
      rows: () => user.settled().then(() => page.locator("#answers tr").evaluateAll((rows) => rows.map(({ cells }) => [cells[1].textContent, cells[2].textContent]))),
      marked: () => user.settled().then(() => page.locator("#picture .marked").allTextContents()),
      /** Replaces what a field holds, one key at a time. */
      async type(label, text) {
        await user.settled();
        await user.field(label).clear();
        await user.field(label).pressSequentially(text);
      },
      /** Checks the page as it stands with axe-core, and saves a screenshot in target/web/screenshots. */
      async inspect(state) {
        await user.settled();
        mkdirSync(SCREENSHOTS, { recursive: true });
        await page.screenshot({ path: `${SCREENSHOTS}/${state}.png`, fullPage: true });
        await page.evaluate(AXE);
        const { violations } = await page.evaluate("axe.run({ preload: false })");
        assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], state);
      },
      async open(fields) {
        await page.goto("about:blank");
        await page.goto(`${PAGE}#${new URLSearchParams(fields)}`);
      },
    };
    await user.open(address);
    await body(user);
    await context.close();
    assert.deepEqual(faults, []);
  });
}
