// What the explorer shows around one position: the picture, and how its window represents its object.
import type { Run } from "./command";
import { element, field, showText } from "./dom";
import { chosenKind, firstPosition, valueOf } from "./kinds";
import { Refusal } from "./messages";
import { ring, stretch } from "./picture";

const LONGEST_RING = 64n;
/** How much of a longer cycle, or of a list, is shown, and how much of that comes before the position. */
const STRETCH = { count: 70n, before: 14n };
const NEIGHBOURS = { count: 9n, before: 4n };
/** Longer windows are not spelt out. */
const LONGEST_EXPLAINED = 12;

export interface Scene {
  spec: string[];
  length: bigint;
  position: bigint;
  /** The window and the object, as the command writes them. */
  window: string;
  object: string;
}

/** Takes `position` round the ends of a cycle of this `length`. */
export function wrapped(position: bigint, length: bigint): bigint {
  return ((((position - firstPosition()) % length) + length) % length) + firstPosition();
}

function abridged(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

async function generate(run: Run, spec: string[], start: bigint, count: bigint): Promise<string> {
  const result = await run(["generate", ...spec, "--start", String(start), "--count", String(count)], { limit: 2e6 });
  if (!result.ok) throw new Refusal(result.messages);
  return result.output.slice(0, -1);
}

async function drawList(run: Run, { spec, length, position }: Scene): Promise<void> {
  const count = length < NEIGHBOURS.count ? length : NEIGHBOURS.count;
  const [earliest, latest, wanted] = [1n, length - count + 1n, position - NEIGHBOURS.before];
  const start = wanted < earliest ? earliest : wanted > latest ? latest : wanted;
  const cells = (await generate(run, spec, start, count)).split("\n").map((text, index) => {
    const own = start + BigInt(index);
    return { text: abridged(text, 200), position: own, isMarked: own === position };
  });
  element("picture").replaceChildren(stretch(cells, "list"));
  explain("A list has each string once, as the least of its rotations. Any rotation has the same rank.", []);
}

async function drawCycle(run: Run, scene: Scene): Promise<void> {
  const { spec, length, position } = scene;
  const isWhole = length <= LONGEST_RING;
  const start = isWhole ? firstPosition() : wrapped(position - STRETCH.before, length);
  // With two symbols or more, the text shows whether they have commas between them.
  const text = await generate(run, spec, start, isWhole ? length + 1n : STRETCH.count);
  const hasCommas = valueOf("alphabet") === "" && text.includes(",");
  const split = (symbols: string) => (hasCommas ? symbols.split(",") : [...symbols]);
  const window = split(scene.window);

  const offset = isWhole ? position - start : STRETCH.before;
  const cells = split(text).map((symbol, index) => {
    const distance = BigInt(index) - offset;
    const along = isWhole ? (distance + length) % length : distance;
    return { text: symbol, position: wrapped(start + BigInt(index), length), isMarked: along >= 0 && along < window.length };
  });
  const caption = [abridged(scene.object, 13), `at ${position} of ${length}`];
  const missing = chosenKind()?.window === "shorthand" ? split(scene.object).at(-1) : undefined;
  if (missing !== undefined) caption.push(`${missing} is left out`);
  const picture = isWhole ? ring(cells.slice(0, -1), Number(offset), window.length, caption) : stretch(cells, "stretch");
  element("picture").replaceChildren(picture);
  if (missing === undefined) return explainWindow(window, scene.object);
  const sentence = "The window is the permutation without its last element, which is the only one that the window lacks.";
  explain(sentence, [["missing element: ", missing]]);
}

function explain(sentence: string, steps: [string, string][]): void {
  showText("explanation", sentence);
  const items = steps.map(([working, symbol]) => {
    const item = document.createElement("li");
    item.append(working, Object.assign(document.createElement("b"), { textContent: symbol }));
    return item;
  });
  element("steps").replaceChildren(...items);
}

function explainWindow(window: string[], object: string): void {
  const shown = window.length <= LONGEST_EXPLAINED ? window : [];
  if (chosenKind()?.window === "differences") {
    const elements = object.split(",", LONGEST_EXPLAINED).map(Number);
    const steps = shown.map((symbol, index): [string, string] => {
      const own = elements[index] ?? 0;
      const before = own - Number(symbol);
      return [`${own} − ${before < 0 ? `(−${-before})` : before} = `, symbol];
    });
    const least = field("kind").value === "subset" ? "one less than the least possible element" : "the least possible element";
    const sentence = "The window is not the set itself. It holds the difference between each element and the one before.";
    explain(`${sentence} The first element has none before it, so it is measured from ${least}.`, steps);
  } else if (chosenKind()?.window === "counts") {
    const first = valueOf("from") === "one" ? 1 : 0;
    const steps = shown.map((symbol, index): [string, string] => [`copies of ${first + index}: `, symbol]);
    explain("The window counts the copies of each element but the last, which makes up the rest.", steps);
  } else if (chosenKind()?.window === "bits") {
    const first = valueOf("from") === "zero" ? 0 : 1;
    const steps = shown.map((bit, index): [string, string] => [`${first + index} is ${bit === "1" ? "in" : "out"}: `, bit]);
    explain("The window has a bit for each element but the last, which is in the subset if the others are one too few.", steps);
  } else {
    explain("The window is the string itself. It occurs nowhere else in the cycle.", []);
  }
}

export function draw(run: Run, scene: Scene): Promise<void> {
  return chosenKind()?.window === "none" ? drawList(run, scene) : drawCycle(run, scene);
}
