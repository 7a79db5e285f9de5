// From a number of positions to a drawing and a header.
import { inShell, option, Runner } from "./command";
import { element, field, offer, showField, showText, whileBusy } from "./dom";

const FIELDS = ["positions", "errors", "shape", "diameter", "hole", "pitch", "wrap", "track-width", "name"];
const SHAPE_FIELDS = { disc: ["diameter", "hole"], strip: ["pitch", "wrap"] };
const MOST_DRAWING_BYTES = 30_000_000;
/** A larger drawing would hold the page up while it is painted, so it is only offered. */
const MOST_SHOWN_BYTES = 1_500_000;

const runner = new Runner();

function usual(id: string): string {
  return id === "shape" ? "disc" : field(id).defaultValue;
}

export function addressFields(): [string, string][] {
  return FIELDS.filter((id) => field(id).value !== usual(id)).map((id) => [id, field(id).value]);
}

export function readAddress(address: URLSearchParams): void {
  for (const id of FIELDS) field(id).value = address.get(id) ?? usual(id);
}

function options(...ids: string[]): string[] {
  return ids.flatMap((id) => option(`--${id}`, field(id).value.trim()));
}

function showDrawing(name: string, svg: string | undefined): void {
  const address = offer("download-drawing", name, "image/svg+xml", svg);
  const isShown = svg !== undefined && svg.length <= MOST_SHOWN_BYTES;
  if (isShown) element("drawing").setAttribute("src", address);
  element("drawing").hidden = !isShown;
  element("too-large").hidden = isShown || svg === undefined;
}

async function build(): Promise<void> {
  const run = runner.request();
  const sizes = field("shape").value === "strip" ? SHAPE_FIELDS.strip : SHAPE_FIELDS.disc;
  for (const id of Object.values(SHAPE_FIELDS).flat()) showField(id, sizes.includes(id));

  const stem = /^\w{1,64}$/.exec(field("name").value.trim())?.[0] ?? "track";
  const ring = [...option("--ring", field("positions").value.trim()), "-k", "2", "--from-zero"];
  const describe = ["describe", ...ring, ...options("errors")];
  const draw = ["draw", ...ring, ...options(...sizes, "track-width"), "--clock"];
  const exported = ["export", ...ring, ...options("errors", "name")];
  const shown = (args: string[]) => inShell(["ucycle", ...args]);
  showText("sensor-command", `${shown(describe)}\n${shown(draw)} > ${stem}.svg\n${shown(exported)} > ${stem}.h`);
  // The files of the last form must not be taken for those of this one.
  offer("download-drawing", "", "", undefined);
  offer("download-header", "", "", undefined);

  const header = await run(exported);
  const drawing = await run(draw, { limit: MOST_DRAWING_BYTES });
  offer("download-header", `${stem}.h`, "text/plain", header.ok ? header.output : undefined);
  showDrawing(`${stem}.svg`, drawing.ok ? drawing.output : undefined);
  const description = await run(describe);
  showText("description", description.output);
  // The three commands often have the same thing to say.
  showText("sensor-alert", [...new Set([description, drawing, header].map((result) => result.messages))].join(""));
}

export function update(): Promise<void> {
  return whileBusy("sensor", build());
}

export function listen(): void {
  element("sensor-form").addEventListener("input", () => void update());
}
