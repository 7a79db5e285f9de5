// The explorer: from an object to its rank, or from a rank to its object.
import { inShell, operand, option, type Run, Runner } from "./command";
import { element, field, showField, showText, whileBusy } from "./dom";
import { chosenKind, firstPosition, SPEC_FIELDS, specOptions, valueOf } from "./kinds";
import { draw, wrapped } from "./scene";

/** What an empty field gets when a kind that needs it is chosen. */
const EXAMPLES = { n: "5", k: "3", length: "20", weight: "10" };

const runner = new Runner();
/** The field that holds the question. The other one holds its answer. */
let asked: "object" | "rank" = "object";
/** The length of the cycle that is shown, and the position in it. */
let place: { length: bigint; position: bigint } | undefined;

export function addressFields(): [string, string][] {
  const spec = SPEC_FIELDS.map((id): [string, string] => [id, valueOf(id)]).filter(([, value]) => value !== "");
  return [["kind", field("kind").value], ...spec, [asked, field(asked).value]];
}

export function readAddress(address: URLSearchParams): void {
  if (!address.has("kind")) return;
  for (const id of ["kind", ...SPEC_FIELDS, "object", "rank"]) field(id).value = address.get(id) ?? "";
  asked = address.has("object") ? "object" : "rank";
  if (!address.has(asked)) field(asked).value = String(firstPosition());
}

function arrangeForm(): void {
  const kind = chosenKind();
  for (const id of SPEC_FIELDS) showField(id, kind?.fields.includes(id) ?? false);
  field("k").disabled = valueOf("alphabet") !== "";
  if (field("k").disabled) field("k").value = String([...valueOf("alphabet")].length);
  const [n, k] = kind?.labels ?? ["Window, n", "Symbols, k"];
  showText("n-label", kind?.window === "none" ? "Length, n" : n);
  showText("k-label", k);
}

/** Answers the question, and draws its scene. A failure throws the command's message. */
async function answer(run: Run): Promise<void> {
  const spec = specOptions();
  const question = field(asked).value;
  const args = [asked === "object" ? "rank" : "unrank", ...spec, ...operand(question)];
  showText("command", inShell(["ucycle", ...args]));
  const succeeded = async (words: string[]) => {
    const result = await run(words, words[0] === "table" ? { limit: 2e6 } : {});
    if (!result.ok) throw new Error(result.messages);
    return { text: result.output.slice(0, -1), warnings: result.messages };
  };

  showText("size", "");
  const length = await succeeded(["length", ...spec]);
  showText("size", length.text);
  if (question === "") throw new Error(length.warnings);
  const { text, warnings } = await succeeded(args);
  field(asked === "object" ? "rank" : "object").value = text;
  showText("explore-alert", warnings);

  // A row has the position in its usual spelling, then the window, and in a cycle the object.
  const start = option("--start", asked === "object" ? text : question);
  const row = (await succeeded(["table", ...spec, ...start, "--count", "1"])).text;
  const [position = "", window = "", object = ""] = row.split("\t");
  place = { length: BigInt(length.text), position: BigInt(position) };
  await draw(run, { spec, ...place, window, object });
  element("scene").classList.remove("stale");
}

export function update(): Promise<void> {
  arrangeForm();
  const answered = field(asked === "object" ? "rank" : "object");
  answered.value = "";
  const fail = (error: Error) => {
    place = undefined;
    showText("explore-alert", error.message);
    element("scene").classList.add("stale");
  };
  return whileBusy("explore", answer(runner.request()).catch(fail));
}

function goTo(position: bigint): void {
  if (!place) return;
  // Held keys come faster than answers, so each step starts from the last one that was asked for.
  place.position = wrapped(position, place.length);
  field("rank").value = String(place.position);
  field("rank").dispatchEvent(new Event("input", { bubbles: true }));
}

function step(by: bigint): void {
  if (place) goTo(place.position + by);
}

function onKey(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  // In a field, the arrows that move along the text keep that job.
  const isInField = target.matches("input, select, textarea") || target.closest("#sensor") !== null;
  const keys = target === field("rank") ? ["ArrowDown", "ArrowUp"] : isInField ? [] : ["ArrowLeft", "ArrowRight"];
  if (!keys.includes(event.key) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  step(event.key === keys[0] ? -1n : 1n);
}

/** An object of one kind is seldom one of the next, so a new kind starts at its first position. */
function startNewKind(): void {
  for (const [id, example] of Object.entries(EXAMPLES)) field(id).value ||= example;
  asked = "rank";
  field("rank").value = String(firstPosition());
}

export function listen(): void {
  field("kind").addEventListener("input", startNewKind);
  for (const id of ["object", "rank"] as const) field(id).addEventListener("input", () => (asked = id));
  element("explore-form").addEventListener("input", () => void update());
  element("back").addEventListener("click", () => step(-1n));
  element("on").addEventListener("click", () => step(1n));
  element("picture").addEventListener("click", (event) => {
    const position = (event.target as Element).closest("[data-position]")?.getAttribute("data-position");
    if (position) goTo(BigInt(position));
  });
  document.addEventListener("keydown", onKey);
}
