// No answer is cut short, left over or replaced unseen, and no message blames the wrong field.
import assert from "node:assert/strict";

import { onPage, SCREENS, shell } from "./browser.js";

const invalidFields = (page) => page.locator('[aria-invalid="true"]').evaluateAll((fields) => fields.map(({ id }) => id));
const opacity = (page, selector) => page.locator(selector).evaluate((part) => Number(getComputedStyle(part).opacity));

for (const [screen, viewport] of Object.entries(SCREENS)) {
  const deck = Array.from({ length: 52 }, (_, index) => ((index * 7) % 52) + 1).join(",");
  const longValuesAreWhole = async ({ page, field, value, rows, inspect }) => {
    const rank = shell(`ucycle rank --permutation -n 52 ${deck}`).stdout.trim();
    assert.equal(await value("Rank"), rank);
    await page.getByText("Many at once").click();
    await field("Lines").fill(Array(12).fill(deck).join("\n"));
    assert.deepEqual(await rows(), Array(12).fill([deck, rank]));
    await inspect(`${screen}-deck`);
    const isCut = (parts) => parts.some((part) => part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight);
    assert.ok(!(await page.locator("#rank, #object, td").evaluateAll(isCut)));
  };
  onPage(`a long rank is shown whole on a ${screen}`, `kind=permutation&n=52&object=${deck}`, longValuesAreWhole, { viewport });

  const sensorIsSteady = async ({ page, field, text, inspect }) => {
    await page.getByText("draw the track of a position sensor").click();
    assert.ok((await field("Positions").boundingBox()).y < viewport.height);
    const place = () => page.locator("#download-header").evaluate((link) => link.offsetTop);
    assert.equal(await text("#sensor-alert"), "");
    const before = await place();
    await field("Positions").fill("1000");
    assert.match(await text("#sensor-alert"), /Warning/);
    assert.equal(await place(), before);
    await inspect(`${screen}-sensor`);
  };
  onPage(`the sensor has a link, and its buttons stay put on a ${screen}`, "", sensorIsSteady, { viewport });
}

onPage("old results fade while new ones are on their way", "kind=de-bruijn&n=4&k=2&rank=1&hole=79", async ({ page, field, text }) => {
  assert.match(await text("#sensor-alert"), /Shaft hole/);
  // A worker that never answers.
  await page.evaluate(() => (Worker.prototype.postMessage = () => undefined));
  await field("Window, n").fill("5");
  await field("Shaft hole").fill("6");
  await page.waitForTimeout(300);
  for (const selector of ["#scene", ".size", "#sensor-alert", "#description"]) assert.ok((await opacity(page, selector)) < 0.5, selector);
  assert.equal(await field("Object").inputValue(), "");
});

onPage("only the focused picture takes the arrow keys", "", async ({ page, value }) => {
  for (const text of ["After you download", "It has"]) {
    await page.getByText(text).first().click();
    for (const key of ["ArrowRight", "Shift+ArrowRight"]) await page.keyboard.press(key);
  }
  assert.equal(await value("Rank"), "4");
});

onPage("a kind keeps its question, and an address needs no kind", "n=52&k=5&object=2,4,5,30,41", async ({ field, value }) => {
  assert.equal(await value("Rank"), "414958");
  for (const kind of ["lyndon", "subset"]) await field("Kind").selectOption(kind);
  assert.deepEqual([await value("Object"), await value("Rank")], ["2,4,5,30,41", "414958"]);
});

onPage("a message names the field at fault, or none", "", async ({ page, open, field, text }) => {
  await page.getByText("Many at once").click();
  await field("Lines").fill("2,4,5");
  await field("Chosen, k").fill("9");
  assert.doesNotMatch(await text("#many-alert"), /Lines/);
  assert.deepEqual(await invalidFields(page), ["n", "k"]);
  await open("kind=de-bruijn&n=200000&k=2&rank=1");
  assert.match(await text("#explore-alert"), /^one rank needs .* work/);
  assert.deepEqual(await invalidFields(page), []);
  await open("kind=de-bruijn&n=3&alphabet=aba");
  assert.match(await text("#explore-alert"), /^“Alphabet”: .* twice/);
  assert.deepEqual(await invalidFields(page), ["alphabet"]);
});

onPage("stepping through the kinds is one step back, which keeps the sensor", "", async ({ page, field, value }) => {
  await field("Kind").focus();
  for (let key = 0; key < 3; key++) await page.keyboard.press("ArrowDown");
  await field("Positions").fill("500");
  assert.equal(await value("Kind"), "multiset-frequency");
  await page.goBack();
  await page.waitForFunction(() => document.getElementById("kind").value === "subset");
  assert.deepEqual([await value("Positions"), new URL(page.url()).hash.endsWith("positions=500")], ["500", true]);
});

onPage("a length may be typed in any usual way", "", async ({ field, text }) => {
  for (const [typed, meant] of [[",5", ".5mm"], ["3”", "3in"], ["1,500.5", "1500.5mm"], ["1,000,000", "1000000mm"]]) {
    await field("Shaft hole").fill(typed);
    assert.ok((await text("#sensor-command")).includes(`--hole ${meant} `), typed);
  }
  await field("Shaft hole").fill("1.500,5");
  assert.match(await text("#sensor-alert"), /cannot be '1\.500,5'/);
});

onPage("the default strip prints at its true size on A4", "shape=strip", async ({ page, text }) => {
  assert.equal(await text("#sensor-alert"), "");
  const pixels = await page.locator("#drawing").evaluate((image) => image.decode().then(() => image.naturalWidth));
  assert.ok((pixels / 96) * 25.4 <= 190);
});
