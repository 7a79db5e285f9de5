// Many lines in, and as many answers out, on the explorer's cycle.
import { inShell, Runner } from "./command";
import { element, field, showText, whileBusy } from "./dom";
import { specOptions } from "./kinds";

const MOST_BYTES = 500_000;
/** More lines than this are not spelt out in the command that is shown. */
const MOST_SHOWN = 12;

const runner = new Runner();

async function answer(): Promise<void> {
  const run = runner.request();
  const input = field("lines").value;
  const args = [field("direction").value, ...specOptions()];
  const lines = input.replace(/\n$/, "").split("\n", MOST_SHOWN + 1);
  const command = inShell(["ucycle", ...args]);
  const piped = `${inShell(["printf", "%s\\n", ...lines])} | ${command}`;
  showText("many-command", lines.length > MOST_SHOWN || input === "" ? `${command} --input lines.txt` : piped);
  const { output, messages } = input === "" ? { output: "", messages: "" } : await run(args, { input, limit: MOST_BYTES });
  field("answers").value = output;
  showText("many-alert", messages);
}

export function update(): Promise<void> {
  return whileBusy("many", answer());
}

export function listen(): void {
  for (const id of ["explore-spec", "many"]) element(id).addEventListener("input", () => void update());
}
