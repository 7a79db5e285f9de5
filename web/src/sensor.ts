// From a number of positions to a drawing and a header.
import { Alert } from "./alerts";
import { inShell, option, Runner } from "./command";
import { askForMissing, element, field, foreignChoices, offer, setField, showField, showText, whileBusy } from "./dom";
import { concerning } from "./messages";
import { doubtsAboutLength, length, optionalLength, typedIn, wholeNumber } from "./typed";

/** The Arduino sketch in docs/sensors.md, for a header that is named "disc". bundle.js supplies it. */
declare const SKETCH: string;

/** Each field, and how to respell what is typed in it. */
const SPELLINGS: Record<string, (typed: string) => string> = {
  positions: wholeNumber,
  errors: wholeNumber,
  shape: String,
  diameter: length,
  hole: optionalLength,
  pitch: length,
  wrap: optionalLength,
  "track-width": length,
  rim: optionalLength,
  only: String,
  name: String,
};
const FIELDS = Object.keys(SPELLINGS);
const SHAPE_FIELDS = { disc: ["diameter", "hole"], strip: ["pitch", "wrap"] };
const MAX_DRAWING_BYTES = 30_000_000;
/** A larger drawing would hold the page up while it is painted, so it is only offered. */
const MAX_SHOWN_BYTES = 1_500_000;

const runner = new Runner();
const alert = new Alert("sensor-alert", { "--ring": "positions" });

function usual(id: string): string {
  return id === "shape" ? "disc" : (field(id).defaultValue ?? "");
}

export function addressFields(): [string, string][] {
  return FIELDS.filter((id) => field(id).value !== usual(id)).map((id) => [id, field(id).value]);
}

export function readAddress(address: URLSearchParams): void {
  for (const id of FIELDS) setField(id, address.get(id) ?? usual(id));
}

function valueOf(id: string): string {
  return SPELLINGS[id]?.(typedIn(id)) ?? "";
}

function options(...ids: string[]): string[] {
  return ids.flatMap((id) => option(`--${id}`, valueOf(id)));
}

function showDrawing(name: string, svg: string | undefined): void {
  const address = offer("download-drawing", name, "image/svg+xml", svg);
  const isShown = svg !== undefined && svg.length <= MAX_SHOWN_BYTES;
  if (isShown) element("drawing").setAttribute("src", address);
  element("drawing").hidden = !isShown;
  element("too-large").hidden = isShown || svg === undefined;
}

async function build(): Promise<void> {
  const run = runner.request();
  const isStrip = field("shape").value === "strip";
  const sizes = isStrip ? SHAPE_FIELDS.strip : SHAPE_FIELDS.disc;
  for (const id of Object.values(SHAPE_FIELDS).flat()) showField(id, sizes.includes(id));

  // The files of the last form must not be taken for those of this one.
  for (const file of ["drawing", "header", "sketch"]) offer(`download-${file}`, "", "", undefined);
  element("join-rows").hidden = !isStrip;
  const lengths = [...sizes, "track-width", "rim"];
  const faults = [...foreignChoices("shape"), ...lengths.flatMap(doubtsAboutLength)];
  if (askForMissing("sensor-form") || faults.length > 0) {
    showDrawing("", undefined);
    for (const id of ["description", "sensor-command"]) showText(id, "");
    return runner.report(alert, faults);
  }

  const name = /^\w+$/.exec(valueOf("name"))?.[0] ?? "track";
  // A file system limits the length of a name.
  const stem = name.slice(0, 64);
  const drawingName = `${[stem, ...(valueOf("only").match(/\w+/g) ?? [])].join("-")}.svg`;
  const ring = [...option("--ring", valueOf("positions")), "-k", "2", "--from-zero"];
  const describe = ["describe", ...ring, ...options("errors")];
  const draw = ["draw", ...ring, ...options(...lengths, "only", ...(isStrip ? ["errors"] : [])), "--clock"];
  const exported = ["export", ...ring, ...options("errors", "name")];
  const shown = (args: string[]) => inShell(["ucycle", ...args]);
  const commands = [describe, [...draw, "--output", drawingName], [...exported, "--output", `${stem}.h`]];
  showText("sensor-command", commands.map(shown).join("\n"));
  const sketch = SKETCH.replace(/\bdisc(_|\.h)/g, (_, end: string) => (end === "_" ? name : stem) + end);
  showText("sketch", sketch);

  const header = await run(exported);
  const drawing = await run(draw, { limit: MAX_DRAWING_BYTES });
  offer("download-header", `${stem}.h`, "text/plain", header.ok ? header.output : undefined);
  offer("download-sketch", `${stem}.ino`, "text/x-arduino", header.ok ? sketch : undefined);
  showDrawing(drawingName, drawing.ok ? drawing.output : undefined);
  const description = await run(describe);
  showText("description", description.output);
  // A description needs only the positions and the bad marks, and the other two would repeat its fault.
  const messages = description.ok ? [...drawing.messages, ...header.messages] : concerning(["positions"], description.messages);
  await runner.report(alert, messages);
}

export function update(): Promise<void> {
  return whileBusy("sensor", build());
}

export function listen(): void {
  element("sensor-form").addEventListener("input", () => void update());
}
