// Many lines in, and as many answers out, on the explorer's cycle.
import { Alert } from "./alerts";
import { inShell, Runner } from "./command";
import { askForMissing, element, field, foreignChoices, showText, whileBusy } from "./dom";
import { isCrashPattern, specOptions, valueOptions } from "./kinds";
import { concerning } from "./messages";
import { wholeNumber } from "./typed";

const MAX_BYTES = 500_000;
/** More lines than this are not spelt out in the command that is shown. */
const MAX_SHOWN = 12;

const runner = new Runner();
const alert = new Alert("many-alert");

function subcommand(): string[] {
  if (field("direction").value === "unrank") return ["unrank"];
  return [isCrashPattern() ? "locate" : "rank", ...valueOptions()];
}

async function answer(): Promise<void> {
  const run = runner.request();
  const areRanks = field("direction").value === "unrank";
  const typed = field("lines").value.split("\n");
  showText("line-numbers", typed.map((_, index) => index + 1).join("\n"));
  const input = (areRanks ? typed.map(wholeNumber) : typed).join("\n");
  const isReady = !askForMissing("explore-spec") && foreignChoices("kind", "from").length === 0;
  const args = [...subcommand(), ...specOptions()];
  const lines = input.replace(/\n$/, "").split("\n");
  const command = inShell(["ucycle", ...args]);
  const isPiped = input !== "" && lines.length <= MAX_SHOWN;
  const shown = isPiped ? `${inShell(["printf", "%s\\n", ...lines])} | ${command}` : `${command} --input lines.txt`;
  showText("many-command", isReady ? shown : "");

  const result = isReady && input !== "" ? await run(args, { input, limit: MAX_BYTES }) : undefined;
  field("answers").value = result?.output ?? "";
  scrollWith("lines");
  await runner.report(alert, concerning(["lines"], result?.messages ?? []));
}

function scrollWith(leader: string): void {
  for (const id of ["line-numbers", "lines", "answers"]) element(id).scrollTop = element(leader).scrollTop;
}

export function update(): Promise<void> {
  return whileBusy("many", answer());
}

export function listen(): void {
  // The explorer's form hears of a change first, and arranges the fields that this reads.
  element("explore").addEventListener("input", (event) => {
    if (!(event.target as Element).closest(".question")) void update();
  });
  for (const id of ["lines", "answers"]) element(id).addEventListener("scroll", () => scrollWith(id));
}
