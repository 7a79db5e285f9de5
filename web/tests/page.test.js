// What the page does. Answers are compared with the native command's.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";

import { inProject, onPage, PAGE, shell } from "./browser.js";

test("the page is under 1.5 MB", () => assert.ok(statSync(PAGE).size < 1_500_000));

onPage("it shows the licences of the code in it", "", async ({ page, text }) => {
  await page.getByText("Licences", { exact: true }).click();
  assert.ok(await page.locator("#licences").isVisible());
  const licences = await text("#licences");
  const components = ["@bjorn3/browser_wasi_shim", "clap_builder", "csv-core", "num-bigint", "The Rust standard library", "wasi-libc"];
  for (const name of components) assert.ok(licences.includes(`== ${name} `), name);
  for (const holder of ["Andrew Gallant", "Rich Felker <dalias", "hashbrown"]) assert.ok(licences.includes(holder), holder);
});

onPage("it opens on the paper's 3-subsets of 5", "", async ({ page, value, text, marked }) => {
  assert.deepEqual([await value("Object"), await value("Rank"), await text("#size")], ["2,4,5", "4", "10"]);
  assert.equal((await page.locator("#picture g").allTextContents()).join(""), "3112212111");
  assert.deepEqual(await marked(), ["2", "2", "1"]);
  assert.equal(await text("#steps"), "2 − 0 = 24 − 2 = 25 − 4 = 1");
  assert.equal(await page.getByRole("alert").count(), 0);
});

onPage("each kind answers as the command that it shows", "", async ({ open, field, value, text, marked }) => {
  const specs = {
    "kind=subset&n=4294967295&k=8": "--subset -n 4294967295 -k 8",
    "kind=multiset&n=3&k=3&from=one": "--multiset -n 3 -k 3 --from-one",
    "kind=multiset-frequency&n=2&k=30": "--multiset-frequency -n 2 -k 30",
    "kind=de-bruijn&n=4&alphabet=abc": "--de-bruijn -n 4 --alphabet abc",
    "kind=de-bruijn&n=3&alphabet=α🂡": "--de-bruijn -n 3 --alphabet α🂡",
    "kind=min-weight&n=3&k=4&weight=9": "--min-weight 9 -n 3 -k 4",
    "kind=max-weight&n=30&k=12&weight=99&from=zero": "--max-weight 99 -n 30 -k 12 --from-zero",
    "kind=ring&length=360&k=2": "--ring 360 -k 2",
    "kind=cyclic": "--cyclic",
    "kind=subset-shorthand&n=52&k=5": "--subset-shorthand -n 52 -k 5",
    "kind=permutation&n=30&from=zero": "--permutation -n 30 --from-zero",
    "kind=permutation&alphabet=ABCD": "--permutation --alphabet ABCD",
    "kind=necklace&n=100&k=2&at-most=120": "--necklace -n 100 -k 2 --at-most 120",
    "kind=lyndon&n=6&alphabet=ab": "--lyndon -n 6 --alphabet ab",
  };
  for (const [address, options] of Object.entries(specs)) {
    await open(`${address}&rank=7`);
    const [, window, object = window] = shell(`ucycle table ${options} --start 7 --count 1`).stdout.trim().split("\t");
    const [objectLabel, rankLabel] = address === "kind=cyclic" ? ["Value", "Offset"] : ["Object", "Rank"];
    assert.equal(await value(objectLabel), object);
    assert.equal(shell(await text("#command")).stdout, `${object}\n`);
    assert.equal(`${await text("#size")}\n`, shell(`ucycle length ${options}`).stdout);
    // On a ring the window may wrap around, so its symbols are compared in any order.
    const sorted = (symbols) => [...symbols.replaceAll(",", "")].sort();
    assert.deepEqual(sorted((await marked()).join("")), sorted(window), address);
    await field(rankLabel).fill("");
    await field(objectLabel).fill(object);
    assert.equal(await value(rankLabel), "7");
  }
});

onPage("a permutation's picture shows the missing element", "kind=permutation&n=4&object=1342", async ({ page, value, text, marked }) => {
  assert.deepEqual([await value("Rank"), await marked(), await text("#steps")], ["7", ["1", "3", "4"], "missing element: 2"]);
  assert.equal((await page.locator("#picture g").allTextContents()).join(""), "432142134132431241234231");
  assert.match(await text("#picture"), /2 is left out/);
});

onPage("the stored ranks hold", "", async ({ page, value }) => {
  const rows = readFileSync(inProject("tests/stored_ranks.txt"), "utf8").split("\n").filter((row) => /^[a-z]/.test(row));
  assert.ok(rows.length >= 173);
  const goTo = (fields) =>
    page.evaluate((hash) => new Promise((resolve) => ((onhashchange = () => resolve()), (location.hash = hash))), String(new URLSearchParams(fields)));
  for (const row of rows) {
    const [name, n, k, weight, rank, object] = row.split(" ");
    const [kind, bound] = name.split(/-(?=at-|exactly)/);
    const bounds = bound === "exactly" ? ["at-least", "at-most"] : [bound ?? (kind === "ring" ? "length" : "weight")];
    const spec = { kind, n, k, ...Object.fromEntries(bounds.map((field) => [field, weight])) };
    await goTo({ ...spec, object });
    assert.equal(await value("Rank"), rank, row);
    await goTo({ ...spec, rank });
    assert.ok([object, object.replaceAll(",", "")].includes(await value("Object")), row);
  }
});

onPage("the keyboard and the mouse move the window, and the address follows", "", async (user) => {
  const { page, field, value } = user;
  await value("Rank");
  await page.locator("#picture").focus();
  await page.keyboard.press("ArrowRight");
  assert.equal(await value("Object"), "2,3,5");
  for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowLeft");
  assert.deepEqual([await value("Rank"), await value("Object")], ["10", "1,4,5"]);
  await page.locator('[data-position="8"]').click();
  assert.equal(await value("Object"), "1,2,3");

  await field("Kind").focus();
  for (const keys of ["52", "5", "", "2,4,5,30,41"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(keys);
  }
  assert.equal(await value("Rank"), "414958");
  assert.equal(new URL(page.url()).hash, "#kind=subset&n=52&k=5&object=2,4,5,30,41");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowUp");
  assert.equal(await value("Rank"), "414959");
  await user.open(new URL(page.url()).hash.slice(1));
  assert.equal(`${await value("Object")}\n`, shell("ucycle unrank --subset -n 52 -k 5 414959").stdout);
});

onPage("every kind in the menu starts with an answer", "", async ({ page, field, value }) => {
  for (const kind of await page.locator("#kind option").evaluateAll((options) => options.map((option) => option.value))) {
    await field("Kind").selectOption(kind);
    assert.notEqual(await value(kind === "cyclic" ? "Value" : "Object"), "", kind);
  }
});

onPage("bad input shows the command's message, and stays as it was typed", "", async ({ page, field, value, text }) => {
  for (const [label, typed, answer] of [["Object", "2,4,9", "Rank"], ["Object", "--help", "Rank"], ["Rank", "-1", "Object"]]) {
    await field(label).fill(typed);
    assert.deepEqual([await value(label), await value(answer)], [typed, ""]);
    const { stderr } = shell(await text("#command"));
    assert.equal(await page.getByRole("alert").textContent(), stderr.replace("ucycle", `“${label}”`));
  }
});

onPage("markup stays text", { kind: "de-bruijn", n: 15, alphabet: `<imgsrc=x'"$(>)`, rank: 9 }, async (user) => {
  const { page, field, value, text } = user;
  assert.equal(shell(await text("#command")).stdout, `${await value("Object")}\n`);
  await field("Object").fill("<img src=x onerror=alert(1)>");
  await field("Name in C").fill("../<b>x");
  assert.match(await text("#sensor-alert"), /<b>x/);
  assert.equal(await page.locator("#download-drawing").getAttribute("download"), "track.svg");
  assert.deepEqual([await page.locator("img").count(), await page.locator("[role=alert] p *").count()], [1, 0]);
});

onPage("many lines get many answers", "", async ({ page, field, rows, text }) => {
  const copied = () => page.getByText("Copy the answers").click().then(() => page.evaluate(() => navigator.clipboard.readText()));
  await page.getByText("Many at once").click();
  await field("Lines").fill("2,4,5\nit's\n{1, 4, 5}\n");
  assert.deepEqual(await rows(), [["2,4,5", "4"], ["it's", ""], ["{1, 4, 5}", "10"]]);
  const native = shell(await text("#many-command"));
  assert.deepEqual([native.stdout, native.stderr.replace("ucycle", "“Lines”")], [await copied(), await text("#many-alert")]);
  await field("Lines").fill('\n2,4,5\n \n,,""\n1,4,5');
  assert.deepEqual(await rows(), [["", ""], ["2,4,5", "4"], [" ", ""], [',,""', ""], ["1,4,5", "10"]]);
  assert.equal(await text("#many-alert"), "");
  await field("Direction").selectOption("unrank");
  // Playwright's own way of filling a field types it line by line.
  await page.evaluate((lines) => navigator.clipboard.writeText(lines), "4\n".repeat(10_001));
  await field("Lines").press("ControlOrMeta+a");
  await field("Lines").press("ControlOrMeta+v");
  assert.deepEqual(await rows(), Array(10_000).fill(["4", "2,4,5"]));
  assert.match(await text("#results"), /first 10000 of 10001/);
  assert.equal(await copied(), "2,4,5\n".repeat(10_001));
}, { permissions: ["clipboard-read", "clipboard-write"] });

onPage("the downloads are the command's, byte for byte", "", async ({ page, open, text }) => {
  const cases = [
    ["", "360", "--diameter 80mm", "--errors 1", "track"],
    ["positions=1000&errors=2&shape=strip&pitch=0.5mm&name=rail", "1000", "--pitch 0.5mm --wrap 170mm", "--errors 2", "rail"],
    ["rim=2&only=cut,notes", "360", "--diameter 80mm --rim 2mm --only cut,notes", "", "track", "track-cut-notes"],
    ["positions=4096&diameter=7in&hole=8mm&track-width=3mm", "4096", "--diameter 7in --hole 8mm --track-width 3mm", "", "track"],
  ];
  for (const [address, positions, sizes, errors, name, drawingName = name] of cases) {
    await open(address);
    const ring = `--ring ${positions} -k 2 --from-zero`;
    assert.equal(await text("#description"), shell(`ucycle describe ${ring} ${errors}`).stdout);
    const files = [["drawing", `${drawingName}.svg`, `draw ${ring} ${sizes} --clock`], ["header", `${name}.h`, `export ${ring} ${errors} --name ${name}`]];
    for (const [what, file, command] of files) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByText(`Download the ${what}`).press("Enter")]);
      assert.equal(download.suggestedFilename(), file);
      assert.ok(readFileSync(await download.path(), "utf8") === shell(`ucycle ${command}`).stdout, command);
    }
    assert.ok(await page.locator("#drawing").evaluate((image) => image.decode().then(() => image.naturalWidth > 0)));
  }
});

onPage("a slow request gives way to the next", "kind=de-bruijn&n=25000&k=2&rank=1", async ({ page, field, value }) => {
  await field("Rank").fill("7".repeat(7000));
  await page.waitForTimeout(500);
  assert.equal(await page.locator("#explore").getAttribute("aria-busy"), "true");
  await field("Rank").fill("5");
  await field("Window, n").fill("4");
  assert.equal(await value("Object"), "2112");
});

onPage("an oversized request is refused", "kind=multiset-frequency&n=2&k=30000000&rank=5", async ({ field, value, text }) => {
  assert.match(await text("#explore-alert"), /too many for this page/);
  await field("Chosen, k").fill("4");
  assert.notEqual(await value("Object"), "");
  await field("Positions").fill("1000000");
  assert.match(await text("#sensor-alert"), /too many for this page/);
  await field("Positions").fill("2000000000");
  assert.match(await text("#sensor-alert"), /the limit is 1048576/);
});

onPage("a worker that fails is reported, and the next request works", "", async ({ page, field, value, text }) => {
  await value("Rank");
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      WebAssembly.Instance = function () {
        throw new RangeError("out of memory");
      };
    });
  }
  await field("Object").fill("1,4,5");
  assert.match(await text("#explore-alert"), /The worker failed.*out of memory/);
  await field("Object").fill("1,2,3");
  assert.deepEqual([await value("Rank"), await text("#explore-alert")], ["8", ""]);
});

onPage("what the command refuses as doubtful has no answer", "", async ({ open, value, text }) => {
  for (const [address, cause] of [
    ["kind=cyclic&object=LAAA", /upper and lower case/],
    ["kind=de-bruijn&n=4&alphabet=a-z&rank=1", /“Alphabet”: a dash may be/],
    ["kind=necklace&n=4&alphabet=01&at-least=4&rank=1", /what the first symbol weighs/],
  ]) {
    await open(address);
    assert.equal(await value(address.includes("object") ? "Offset" : "Object"), "");
    assert.match(await text("#explore-alert"), cause);
  }
});

onPage("the address catches up when the browser has refused to change it", "", async ({ page, field }) => {
  await page.evaluate(() => {
    history.replaceState = () => {
      delete history.replaceState;
      throw new DOMException("too many calls", "SecurityError");
    };
  });
  await field("Rank").fill("7");
  await page.waitForFunction(() => location.hash.endsWith("rank=7"));
});

onPage("no message names an option or a subcommand", "", async ({ page, open, settled }) => {
  const addresses = [
    "kind=subset&n=x&k=3&positions=x",
    "kind=subset&n=99999999999&k=3&diameter=8cm&name=9",
    "kind=subset&n=5&k=3&object=0,1,2&hole=70",
    "kind=subset&n=5&k=3&object=,1,2,3&shape=strip&wrap=0.5",
    "kind=min-weight&n=4&alphabet=01&weight=3&shape=strip&wrap=",
    "kind=min-weight&n=4&alphabet=01&weight=6&track-width=30",
    "kind=de-bruijn&n=2&alphabet=a-z&errors=99999",
    "kind=de-bruijn&n=2&alphabet=a-z0-9&name=_x",
    "kind=de-bruijn&n=2&k=2&object=1121&only=all",
    "kind=cyclic&object=la?a",
    "kind=permutation&n=4&object=134",
    "kind=cyclic&n=8&object=0x6161616c",
    "kind=cyclic&alphabet=0123456789abcdefx&object=0x31z2",
  ];
  for (const address of addresses) {
    await open(address);
    await settled();
    const messages = (await page.getByRole("alert").allTextContents()).join("\n");
    assert.notEqual(messages, "", address);
    assert.doesNotMatch(messages, /(^|\s)--?[a-z]|Usage|<[A-Z]+>|\b(locate|search)\b/, address);
  }
});

const phone = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };
const nothingSticksOut = async ({ page, open, settled }) => {
  for (const address of ["", `kind=de-bruijn&n=900&k=30&rank=${"9".repeat(900)}`, "kind=necklace&n=300&k=2", "kind=ring&shape=strip"]) {
    await open(address);
    await settled();
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= phone.viewport.width, address);
  }
};
onPage("it fits a phone", "", nothingSticksOut, phone);
