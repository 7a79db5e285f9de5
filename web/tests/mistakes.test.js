// Nothing is silently misread or reset, the view follows the address, and every message is in view beside its field.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { onPage, PAGE, SCREENS, shell } from "./browser.js";

/** Whether the top and the bottom of an element are on the screen, with nothing over them. */
const isInView = (locator) =>
  locator.evaluate((target) => {
    const { left, top, width, height } = target.getBoundingClientRect();
    return [top + 2, top + height - 2].every((y) => target.contains(document.elementFromPoint(left + width / 2, y)));
  });

const MISTAKES = [
  ["", "Rim", "1,500", /1,500 may mean 1\.500 or 1500/],
  ["", "Shaft hole", "3,175 mm", /3\.175 or 3175/],
  ["", "Positions", "0", /at least 1/],
  ["", "Positions", "2,000,000", /use fewer positions/],
  ["", "Bad marks", "-1", /from 0 to 4294967295/],
  ["shape=strip", "Mark width", "200", /raise it, or reduce “Mark width”/],
  ["", "Chosen, k", "9", /9/],
  ["shape=strip&errors=2", "Positions", "16", /must pass 80 marks.*reduce “Bad marks”/],
  ["kind=cyclic", "Value", "0x41414141", /not from this pattern/],
];
const WARNINGS = [
  ["", "Positions", "1000", /raise “Diameter” to 175 mm/],
  ["", "Diameter", "800", /larger paper, or reduce “Diameter”/],
  ["shape=strip", "Longest row", "250", /^Warning: the picture .* turn the paper/],
  ["shape=strip", "Longest row", "25", /raise “Longest row”/],
  ["", "Rim", "200", /Letter: reduce “Rim”/],
  ["only=marks,clock", "Rim", "none", /falls apart: set “Rim”/],
  ["only=marks,clock,cut", "Rim", "none", /falls apart: set “Rim”.*only the full drawing has the pointers/s],
];

for (const [screen, viewport] of Object.entries(SCREENS)) {
  const messagesAreInView = async ({ page, open, field, type, settled }) => {
    for (const [severity, cases] of [["error", MISTAKES], ["warning", WARNINGS]]) {
      for (const [address, label, typed, expected] of cases) {
        await open(address);
        await type(label, typed);
        await settled();
        const message = await page.getByRole("alert").textContent();
        assert.match(message, expected);
        assert.ok(severity === "warning" || message.includes(`“${label}”`), message);
        assert.equal(await field(label).getAttribute("aria-invalid"), severity === "error" ? "true" : null, message);
        assert.ok(await isInView(page.getByRole("alert").locator(`.${severity}`).first()), message);
        assert.ok(await isInView(field(label)), label);
        if (typed.includes(",")) assert.ok(await page.locator("#download-drawing").isHidden());
        await page.screenshot({ path: new URL(`screenshots/${screen}-${severity}-${label.replace(/\W/g, "")}.png`, PAGE).pathname });
      }
    }
  };
  onPage(`each message names its field and is in view on a ${screen}`, "", messagesAreInView, { viewport });

  const subjectIsInView = async ({ page, open, field, value }) => {
    assert.ok(await isInView(field("Positions")));
    await page.getByText("find the offset of a crash value").click();
    assert.deepEqual([await value("Offset"), await value("Positions")], ["44", "500"]);
    assert.match(page.url(), /kind=cyclic.*positions=500/);
    assert.ok((await isInView(field("Value"))) && (await isInView(field("Offset"))));
    await open("kind=cyclic&object=0x41414141");
    await value("Offset");
    assert.ok((await isInView(field("Value"))) && (await isInView(page.getByRole("alert"))));
  };
  onPage(`an address opens at its subject on a ${screen}`, "positions=500", subjectIsInView, { viewport });
}

onPage("Back, Forward and reload show what the address says", "", async ({ page, field, value }) => {
  const shows = async (kind, rank) => {
    await page.waitForFunction((wanted) => document.getElementById("kind").value === wanted, kind);
    assert.equal(await value("Rank"), rank);
  };
  await page.goto("about:blank");
  await page.goto(PAGE.href);
  await field("Kind").selectOption("lyndon");
  await field("Rank").fill("3");
  await page.goBack();
  await shows("subset", "4");
  await page.goForward();
  await shows("lyndon", "3");
  await page.reload();
  await shows("lyndon", "3");

  await page.getByText("Many at once").click();
  await field("Lines").fill("111112");
  await page.goto("about:blank");
  await page.goBack();
  await page.waitForFunction(() => document.getElementById("answers").textContent === "11111121");
});

onPage("a value that a menu lacks is shown and refused", "kind=cube&shape=ball", async ({ open, field, value, text }) => {
  assert.deepEqual([await value("Kind"), await value("Shape")], ["cube", "ball"]);
  assert.match(await text("#explore-alert"), /“Kind”.*'cube'.*choose from the menu/);
  assert.match(await text("#sensor-alert"), /“Shape”.*'ball'/);
  await field("Kind").selectOption("subset");
  assert.deepEqual([await text("#explore-alert"), await field("Kind").getAttribute("aria-invalid")], ["", null]);
  await open("kind=subset&n=5&k=3&from=0");
  assert.match(await text("#explore-alert"), /“Numbered from”/);
});

onPage("deleting an alphabet brings back what was typed", "kind=de-bruijn&n=3&k=7", async ({ field, type, value }) => {
  await type("Alphabet", "ab");
  assert.equal(await value("Symbols, k"), "2");
  await field("Kind").selectOption("subset");
  await field("Kind").selectOption("de-bruijn");
  for (let key = 0; key < 2; key++) await field("Alphabet").press("End").then(() => field("Alphabet").press("Backspace"));
  assert.equal(await value("Symbols, k"), "7");
});

onPage("the sketch can be downloaded and copied, and matches the header", "shape=strip", async ({ page, field, text }) => {
  const name = "n".repeat(65);
  await field("Name in C").fill(name);
  await field("Track width").fill("automatic");
  assert.equal(await text("#sensor-alert"), "");
  assert.ok(await page.getByText("join them end to end").isVisible());
  const download = (what) => Promise.all([page.waitForEvent("download"), page.getByText(`Download the ${what}`).click()]);
  const [header] = await download("header");
  const [file] = await download("sketch");
  const sketch = readFileSync(await file.path(), "utf8");
  assert.ok(file.suggestedFilename().endsWith(".ino") && sketch.includes(`#include "${header.suggestedFilename()}"`));
  for (const code of [sketch, readFileSync(await header.path(), "utf8")]) assert.ok(code.includes(` ${name}_sense(`));
  await page.getByText("The Arduino sketch").click();
  await page.locator("#sketch + button").click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), sketch);
}, { permissions: ["clipboard-read", "clipboard-write"] });

onPage("many lines are numbered, and their messages are counted", "kind=subset&n=52&k=5", async ({ page, field, rows, text, inspect }) => {
  await page.getByText("Many at once").click();
  await field("Direction").selectOption("unrank");
  await field("Lines").fill("1,000,000");
  assert.deepEqual(await rows(), [["1,000,000", shell("ucycle unrank --subset -n 52 -k 5 1000000").stdout.trim()]]);
  await field("Lines").fill("1\nx\n".repeat(129));
  assert.match(await text("#many-alert"), /^there are 129 messages.*“Lines”: line 2: /s);
  assert.equal(await text("#answers tr:last-child td:first-child"), "258");
  await inspect("many-bad-lines");
});

onPage("Up and Down step through a list", "kind=lyndon&n=6&k=2", async ({ page, value }) => {
  await page.locator('[data-position="3"]').click();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowUp"]) await page.keyboard.press(key);
  assert.equal(await value("Rank"), "4");
});
