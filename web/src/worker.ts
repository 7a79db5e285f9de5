// Runs the command once for each job, with its streams in memory.
import { ConsoleStdout, File, OpenFile, WASI, wasi } from "@bjorn3/browser_wasi_shim";

import { type Job, type Message, plain, type Result } from "./messages";

const MAX_MESSAGE_BYTES = 8000;
const NEWLINE = 10;

class TooMuchOutput extends Error {}

/** An output stream. It is not a terminal, so that the command writes what it would write to a file. */
class Sink extends ConsoleStdout {
  text = "";
  bytes = 0;
  lines = 0;

  constructor(limit: number, onFull: () => void) {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    super((piece) => {
      this.text += decoder.decode(piece.subarray(0, Math.max(limit - this.bytes, 0)), { stream: true });
      this.bytes += piece.length;
      for (const byte of piece) if (byte === NEWLINE) this.lines++;
      if (this.bytes > limit) onFull();
    });
  }

  override fd_fdstat_get() {
    return { ret: 0, fdstat: new wasi.Fdstat(wasi.FILETYPE_REGULAR_FILE, 0) };
  }
}

/** The command writes a line of JSON for each message. Any other line is from a crash. */
function parsed({ text, lines }: Sink): Message[] {
  const wholeLines = text.split("\n").slice(0, -1);
  const messages = wholeLines.map((line) => (line.startsWith("{") ? (JSON.parse(line) as Message) : plain("error", line)));
  if (lines === messages.length) return messages;
  const total = `there are ${lines.toLocaleString("en")} messages, of which the first ${messages.length} follow`;
  return [plain("error", total), ...messages];
}

function run({ module, args, input, limit }: Job): Result {
  const encoder = new TextEncoder();
  const output = new Sink(limit, () => {
    throw new TooMuchOutput();
  });
  const messages = new Sink(MAX_MESSAGE_BYTES, () => undefined);
  const words = ["ucycle", ...args];
  const system = new WASI(words, ["UCYCLE_MESSAGES=page"], [new OpenFile(new File(encoder.encode(input))), output, messages], { debug: false });
  // The shim counts characters where it should count bytes, which is too little room for an alphabet such as αβ.
  system.wasiImport.args_sizes_get = (countAt: number, sizeAt: number) => {
    const memory = new DataView(system.inst.exports.memory.buffer);
    memory.setUint32(countAt, words.length, true);
    memory.setUint32(sizeAt, encoder.encode(words.join(" ")).length + 1, true);
    return 0;
  };
  const instance = new WebAssembly.Instance(module, { wasi_snapshot_preview1: system.wasiImport });
  try {
    const status = system.start(instance as unknown as Parameters<WASI["start"]>[0]);
    return { ok: status === 0, output: output.text, messages: parsed(messages) };
  } catch (error) {
    const cause =
      error instanceof TooMuchOutput
        ? `The answer has more than ${limit.toLocaleString("en")} bytes, which is too many for this page.`
        : `The command failed in the browser (${String(error)}).`;
    return { ok: false, output: "", messages: [...parsed(messages), plain("error", `${cause} It may still work in a shell.`)] };
  }
}

onmessage = (event: MessageEvent<Job>) => postMessage(run(event.data));
