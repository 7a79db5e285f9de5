// Three first visits, from the opening screen to the answer, with the mistakes that people make on the way.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { inProject, onPage, shell } from "./browser.js";

onPage("someone who is curious about subsets", "", async ({ page, field, type, value, text, inspect }) => {
  await inspect("opening");
  assert.match(await text("#explanation"), /measured from one less than the least possible element/);

  await type("Rank", "11");
  assert.match(await text("#explore-alert"), /outside 1\.\.10/);
  await inspect("rank-too-large");
  await page.getByLabel("Step back").click();
  assert.deepEqual([await value("Rank"), await value("Object")], ["10", "1,4,5"]);

  await field("Elements, n").clear();
  assert.deepEqual([await text("#explore-alert"), await text("#command"), await text("#n-needs")], ["", "", "Enter a whole number."]);
  await inspect("empty-field");
  await type("Elements, n", "5 2");
  assert.match(await text("#explore-alert"), /^“Elements, n” cannot be '5 2': it must be a whole number\s*$/);
  await type("Elements, n", "52");
  await type("Chosen, k", "5");
  await type("Rank", "414,958");
  assert.equal(await value("Object"), "2,4,5,30,41");
  assert.equal(await page.getByRole("status").textContent(), "Object: 2,4,5,30,41");

  // Nothing is announced while an object is only half typed.
  await page.evaluate(() => {
    const alert = document.getElementById("explore-alert");
    new MutationObserver(() => (alert.dataset.changed = "yes")).observe(alert, { childList: true });
    const object = document.getElementById("object");
    const typeUpTo = (end) => {
      object.value = "1,2,3,4,5".slice(0, end);
      object.dispatchEvent(new Event("input", { bubbles: true }));
    };
    return new Promise((resolve) => [1, 3, 5, 7, 9].forEach((end) => setTimeout(() => (typeUpTo(end), end === 9 && resolve()), 50 * end)));
  });
  assert.equal(`${await value("Rank")}\n`, shell("ucycle rank --subset -n 52 -k 5 1,2,3,4,5").stdout);
  assert.equal(await page.locator("#explore-alert").getAttribute("data-changed"), null);

  await page.getByText("Many at once").click();
  await field("Lines").fill("nonsense\n".repeat(40));
  await inspect("long-alert");
  assert.equal(await page.locator("#many-alert").getAttribute("tabindex"), "0");
});

const crashVisit = async ({ page, field, type, value, text, inspect }) => {
  for (const word of ["pwntools", "cyclic", "offset", "crash"]) assert.match(await text("header"), new RegExp(word));
  // These values belong to another kind.
  await field("Kind").selectOption("de-bruijn");
  await type("Alphabet", "01");
  await field("Kind").selectOption({ label: "Crash offset (pwntools cyclic)" });

  for (const register of ["0x6161616c", "0x6161616d6161616c", 'EIP: 0x6161616c ("laaa")', " laaa "]) {
    await type("Value", register);
    assert.deepEqual([await value("Offset"), await text("#explore-alert")], ["44", ""], register);
    assert.equal(shell(await text("#command")).stdout, "44\n");
  }
  await inspect("crash-offset");

  await type("Value", "6161616c");
  assert.match(await text("#explore-alert"), /write 0x before it/);
  await inspect("crash-without-0x");
  await type("Value", "0x41574141");
  assert.equal(await value("Offset"), "");
  assert.doesNotMatch(await text("#explore-alert"), /fits|case/);
  await type("Value", "0x7a61616b6261616b");
  assert.match(await text("#explore-alert"), /“Byte order” is big-endian/);
  await field("Byte order").selectOption("big");
  assert.equal(await value("Offset"), "1000");
  await field("Byte order").selectOption("");
  await type("Value", "0x6161616161616178");
  assert.match(await text("#explore-alert"), /set “Window, n” to 8 if the pattern was made with n=8/);
  await type("Window, n", "8");
  assert.equal(await value("Offset"), "184");
  await type("Alphabet", "a-z");
  assert.match(await text("#explore-alert"), /a dash may be a symbol or make a range: write out every symbol/);

  await field("Kind").selectOption("de-bruijn");
  assert.equal(await value("Alphabet"), "01");
  await page.getByText("find the offset of a crash value").click();
  await page.waitForFunction(() => document.getElementById("rank").value === "44");
};
onPage("someone who has a crash value", "", crashVisit, { colorScheme: "dark" });

onPage("someone who builds a sensor", "", async ({ page, field, type, text, settled, inspect }) => {
  await field("Positions").clear();
  assert.deepEqual([await text("#sensor-alert"), await text("#positions-needs")], ["", "Enter the number of positions."]);
  assert.equal(await page.getByRole("link", { name: "Download" }).count(), 0);
  await type("Positions", "3,600");
  await type("Diameter", "18cm");
  assert.match(await text("#sensor-alert"), /^“Diameter” cannot be '18cm': it must be a length/);
  await inspect("sensor-error");

  const draw = "ucycle draw --ring 3600 -k 2 --from-zero";
  const spellings = [["180", "none", "180mm"], ["7 inches", "0", "7in"], ["180,5", '.25"', "180.5mm --hole .25in"], ["1800", "8", "1800mm --hole 8mm"]];
  for (const [diameter, hole, options] of spellings) {
    await field("Diameter").fill(diameter);
    await field("Shaft hole").fill(hole);
    assert.ok((await text("#sensor-command")).includes(`${draw} --diameter ${options} --clock`), options);
  }
  await type("Diameter", "180");
  await type("Name in C", "disc");
  await settled();
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download the drawing").click()]);
  assert.ok(readFileSync(await download.path(), "utf8") === shell(`${draw} --diameter 180mm --hole 8mm --clock`).stdout);

  assert.match(await text("#next"), /at 100%.*three sensors/s);
  await page.getByText("The Arduino sketch").click();
  assert.ok(readFileSync(inProject("docs/sensors.md"), "utf8").includes(`\`\`\`arduino\n${await text("#sketch")}\`\`\``));
  await type("Name in C", "wheel");
  assert.match(await text("#sketch"), /"wheel\.h".*wheel_sense/s);
  assert.doesNotMatch(await text("#sketch"), /disc/);
  await inspect("sensor-ready");
});
