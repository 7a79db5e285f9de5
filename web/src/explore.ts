// The explorer: from an object to its rank, or from a rank to its object.
import { Alert } from "./alerts";
import { inShell, operand, option, type Run, Runner } from "./command";
import { askForMissing, element, field, fitText, foreignChoices, labelOf, setField, showField, showText, whileBusy } from "./dom";
import { chosenKind, firstPosition, isCrashPattern, sizeFields, SPEC_FIELDS, specOptions, symbolCountField, valueOf, valueOptions } from "./kinds";
import { concerning, type Message, plain, Refusal, type Result } from "./messages";
import { draw, wrapped } from "./scene";
import { wholeNumber } from "./typed";

const ADDRESS_FIELDS = ["kind", ...SPEC_FIELDS, "object", "rank"];
/** What an address with none of those shows. */
const OPENING = new URLSearchParams("kind=subset&n=5&k=3&object=2,4,5");

const runner = new Runner();
const alert = new Alert("explore-alert", {});
/** The field that holds the question. The other one holds its answer. */
let asked: "object" | "rank" = "object";
/** The length of the cycle in the form, and the position in it. Each is known only if the command gave it. */
let length: bigint | undefined;
let position: bigint | undefined;
/** Each kind keeps its own values and question, because those of another kind would silently name another cycle. */
const valuesOfKind = new Map<string, Record<string, string>>();
/** What was typed in a field that now shows the size of the alphabet. */
const displaced = new Map<string, string>();

export function addressFields(): [string, string][] {
  const spec = SPEC_FIELDS.map((id): [string, string] => [id, valueOf(id)]).filter(([, value]) => value !== "");
  return [["kind", field("kind").value], ...spec, [asked, field(asked).value]];
}

export function isAtOpening(): boolean {
  return String(new URLSearchParams(addressFields())) === String(OPENING);
}

export function readAddress(given: URLSearchParams): void {
  const address = ADDRESS_FIELDS.some((id) => given.has(id)) ? new URLSearchParams([...given, ["kind", "subset"]]) : OPENING;
  displaced.clear();
  for (const id of ADDRESS_FIELDS) setField(id, address.get(id) ?? "");
  asked = address.has("object") ? "object" : "rank";
  if (!address.has(asked)) field(asked).value = String(firstPosition());
}

function arrangeForm(): void {
  const kind = chosenKind();
  for (const id of SPEC_FIELDS) showField(id, kind?.fields.includes(id) ?? false);
  for (const id of ["n", "k"]) {
    const typed = displaced.get(id) ?? field(id).value;
    field(id).disabled = id === symbolCountField() && valueOf("alphabet") !== "";
    field(id).value = field(id).disabled ? String([...valueOf("alphabet")].length) : typed;
    if (field(id).disabled) displaced.set(id, typed);
    else displaced.delete(id);
  }
  const [n, k] = kind?.labels ?? ["Window, n", "Symbols, k"];
  showText("n-label", kind?.window === "none" ? "Length, n" : n);
  showText("k-label", k);

  const isCrash = isCrashPattern();
  showText("object-label", isCrash ? "Value" : "Object");
  showText("rank-label", isCrash ? "Offset" : "Rank");
  element("crash-hint").hidden = !isCrash;
  field("n").required = !isCrash;
  field("n").placeholder = isCrash ? "4" : "";
  field("alphabet").placeholder = isCrash ? "a to z" : "optional";
}

/** The output of a run that must succeed. */
function succeeded({ ok, output, messages }: Result): string {
  if (!ok) throw new Refusal(messages);
  return output.slice(0, -1);
}

/** Runs the subcommand that answers the `question`, and shows it. */
function ask(run: Run, spec: string[], question: string): Promise<Result> {
  const subcommand = asked === "rank" ? ["unrank"] : [isCrashPattern() ? "locate" : "rank", ...valueOptions()];
  const args = [...subcommand, ...spec, ...operand(question)];
  showText("command", inShell(["ucycle", ...args]));
  return run(args);
}

/** Answers the question, and draws its scene. It has no message unless it throws. */
async function answer(run: Run): Promise<Message[]> {
  const spec = specOptions();
  const question = asked === "rank" ? wholeNumber(field("rank").value) : field("object").value.replace(/\n+$/, "");
  const unknown = foreignChoices("kind", "from");
  const isMissing = askForMissing("explore-spec") || unknown.length > 0;
  const size = isMissing ? undefined : await run(["length", ...spec]);
  length = size?.ok ? BigInt(size.output) : undefined;
  showText("size", size?.ok ? size.output.trim() : "");
  const ofSpec = [...unknown, ...concerning(sizeFields(), size?.messages ?? [])];
  if (size === undefined || length === undefined || question === "") {
    showText("command", size === undefined ? "" : inShell(["ucycle", "length", ...spec]));
    throw new Refusal(ofSpec);
  }

  alert.ownFields["--input"] = asked;
  const text = succeeded(await ask(run, spec, question));
  const answered = asked === "object" ? "rank" : "object";
  field(answered).value = text;
  fitText(answered);
  showText("announcement", `${labelOf(answered)}: ${text.slice(0, 200)}`);

  // A row has the position in its usual spelling, then the window, and in a cycle the object.
  const start = option("--start", asked === "object" ? text : question);
  const row = succeeded(await run(["table", ...spec, ...start, "--count", "1"], { limit: 2e6 }));
  const [place = "", window = "", object = ""] = row.split("\t");
  position = BigInt(place);
  await draw(run, { spec, length, position, window, object });
  element("scene").classList.remove("stale");
  return [];
}

export function update(): Promise<void> {
  arrangeForm();
  const values = [...SPEC_FIELDS, asked].map((id): [string, string] => [id, displaced.get(id) ?? field(id).value]);
  valuesOfKind.set(field("kind").value, Object.fromEntries(values));
  field(asked === "object" ? "rank" : "object").value = "";
  for (const id of ["object", "rank"]) fitText(id);
  const fail = (error: Error) => {
    position = undefined;
    showText("announcement", "");
    element("scene").classList.add("stale");
    return error instanceof Refusal ? error.messages : [plain("error", error.message)];
  };
  const report = (messages: Message[]) => runner.report(alert, messages);
  return whileBusy("explore", answer(runner.request()).catch(fail).then(report));
}

function goTo(wanted: bigint): void {
  if (length === undefined) return;
  // Held keys come faster than answers, so each step starts from the last one that was asked for.
  position = wrapped(wanted, length);
  field("rank").value = String(position);
  field("rank").dispatchEvent(new Event("input", { bubbles: true }));
}

/** From a question with no answer, a step back goes to the last position, and a step on to the first. */
function step(by: bigint): void {
  if (position !== undefined) goTo(position + by);
  else goTo(by < 0n ? firstPosition() - 1n : firstPosition());
}

/** The keys that step back and forward, alternately, while the focus is on this `target`. */
function stepKeys(target: HTMLElement): string[] {
  if (target === field("rank")) return ["ArrowDown", "ArrowUp"];
  if (!target.matches("#picture, .stepper button")) return [];
  // A list runs downwards. Elsewhere those arrows scroll.
  return ["ArrowLeft", "ArrowRight", ...(chosenKind()?.window === "none" ? ["ArrowUp", "ArrowDown"] : [])];
}

function onKey(event: KeyboardEvent): void {
  const index = stepKeys(event.target as HTMLElement).indexOf(event.key);
  if (index < 0 || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  step(index % 2 === 0 ? -1n : 1n);
}

/** An object of one kind is seldom one of the next, so a new kind starts at its first position. */
function startNewKind(): void {
  const values = valuesOfKind.get(field("kind").value) ?? chosenKind()?.example ?? {};
  displaced.clear();
  for (const id of SPEC_FIELDS) setField(id, values[id] ?? "");
  asked = "object" in values ? "object" : "rank";
  field(asked).value = values[asked] ?? String(firstPosition());
}

export function listen(): void {
  field("kind").addEventListener("input", startNewKind);
  for (const id of ["object", "rank"] as const) {
    field(id).addEventListener("input", () => (asked = id));
    // The box has several lines only so that it can show a long value whole.
    field(id).addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
    addEventListener("resize", () => fitText(id));
  }
  element("explore-form").addEventListener("input", () => void update());
  element("back").addEventListener("click", () => step(-1n));
  element("on").addEventListener("click", () => step(1n));
  element("picture").addEventListener("click", (event) => {
    const clicked = (event.target as Element).closest("[data-position]")?.getAttribute("data-position");
    if (clicked) goTo(BigInt(clicked));
  });
  document.addEventListener("keydown", onKey);
}
