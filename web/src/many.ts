// Many lines in, and as many answers out, on the explorer's cycle.
import { Alert } from "./alerts";
import { inShell, Runner } from "./command";
import { allowFocusIfScrolling, askForMissing, copy, element, field, foreignChoices, showText, whileBusy } from "./dom";
import { isCrashPattern, specOptions, valueOptions } from "./kinds";
import { wholeNumber } from "./typed";

const MAX_BYTES = 500_000;
/** More lines than this are not spelt out in the command that is shown. */
const MAX_SHOWN = 12;
/** More rows than this would be slow to lay out. */
const MAX_ROWS = 10_000;

const runner = new Runner();
const alert = new Alert("many-alert", { "--input": "lines" });

/** What the button copies. */
let answers = "";

function subcommand(): string[] {
  if (field("direction").value === "unrank") return ["unrank"];
  return [isCrashPattern() ? "locate" : "rank", ...valueOptions()];
}

async function answer(): Promise<void> {
  const run = runner.request();
  const areRanks = field("direction").value === "unrank";
  const typed = field("lines").value.split("\n");
  const input = (areRanks ? typed.map(wholeNumber) : typed).join("\n");
  const isReady = !askForMissing("explore-spec") && foreignChoices("kind", "from").length === 0;
  const args = [...subcommand(), ...specOptions()];
  const lines = input.replace(/\n$/, "").split("\n");
  const command = inShell(["ucycle", ...args]);
  const isPiped = input !== "" && lines.length <= MAX_SHOWN;
  const shown = isPiped ? `${inShell(["printf", "%s\\n", ...lines])} | ${command}` : `${command} --input lines.txt`;
  showText("many-command", isReady ? shown : "");

  const result = isReady && input !== "" ? await run(args, { input, limit: MAX_BYTES }) : undefined;
  answers = result?.output ?? "";
  showTable(typed);
  await runner.report(alert, result?.messages ?? []);
}

/** The command prints a line for each of the `lines`, which is empty if it has no answer. */
function showTable(lines: string[]): void {
  const printed = answers.split("\n").slice(0, -1);
  const rows = printed.slice(0, MAX_ROWS).map((text, index) => {
    const row = document.createElement("tr");
    for (const cell of [String(index + 1), lines[index] ?? "", text]) row.insertCell().textContent = cell;
    return row;
  });
  element("answers").replaceChildren(...rows);
  showText("rows-left-out", printed.length > MAX_ROWS ? `These are the first ${MAX_ROWS} of ${printed.length}. The button copies all.` : "");
  allowFocusIfScrolling(element("answers").closest(".scrolls"));
}

export function update(): Promise<void> {
  return whileBusy("many", answer());
}

export function listen(): void {
  // The explorer's form hears of a change first, and arranges the fields that this reads.
  element("explore").addEventListener("input", (event) => {
    if (!(event.target as Element).closest(".question")) void update();
  });
  element("copy-answers").addEventListener("click", () => copy(element("answers"), answers));
}
