// The command: its arguments, how a shell would spell them, and the worker that runs it.
import type { Alert } from "./alerts";
import { type Job, type Message, plain, type Result } from "./messages";

// bundle.js supplies these two.
declare const WORKER_SOURCE: string;
declare const PACKED_COMMAND: string;

/** More text than this would make a field slow to lay out. */
const USUAL_LIMIT = 100_000;

async function unpack(): Promise<WebAssembly.Module> {
  const text = atob(PACKED_COMMAND);
  const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiled = unpack();
const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** An option with its value, or nothing if that is empty. No value is ever taken for another option. */
export function option(name: string, value: string): string[] {
  if (value === "") return [];
  return value.startsWith("-") ? [`${name}=${value}`] : [name, value];
}

export function operand(value: string): string[] {
  return value.startsWith("-") ? ["--", value] : [value];
}

/** The `words` as a POSIX shell takes them. */
export function inShell(words: string[]): string {
  const quoted = (word: string) => (/^[\w.,/-][\w.,/=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return words.map(quoted).join(" ");
}

/** A message waits this long, in milliseconds, so that it does not change with every key. */
const TYPING_PAUSE = 350;

export type Run = (args: string[], settings?: { input?: string; limit?: number }) => Promise<Result>;

/** Runs one request at a time. A request may run the command several times. */
export class Runner {
  #worker: Worker | undefined;
  #isBusy = false;
  #latest = 0;

  /** Ends the last request, whose runs then never return, and starts another. */
  request(): Run {
    if (this.#isBusy) this.#discardWorker();
    const number = ++this.#latest;
    return (args, { input = "", limit = USUAL_LIMIT } = {}) =>
      new Promise((resolve) => {
        const isCurrent = () => number === this.#latest;
        const fail = (cause: unknown) => {
          if (!isCurrent()) return;
          this.#discardWorker();
          resolve({ ok: false, output: "", messages: [plain("error", `The worker failed (${String(cause)}). Please try again.`)] });
        };
        const start = (module: WebAssembly.Module) => {
          if (isCurrent()) this.#start({ module, args, input, limit }, resolve, fail);
        };
        compiled.then(start).catch(fail);
      });
  }

  /** Waits for a pause in the typing. It never returns if another request comes first. */
  #pause(): Promise<void> {
    const number = this.#latest;
    return new Promise((resolve) => setTimeout(() => number === this.#latest && resolve(), TYPING_PAUSE));
  }

  /** Shows `messages` in an `alert`. New ones wait for a pause in the typing. */
  async report(alert: Alert, messages: Message[]): Promise<void> {
    if (messages.length > 0 && !alert.shows(messages)) await this.#pause();
    alert.show(messages);
  }

  #start(job: Job, finish: (result: Result) => void, fail: (cause: unknown) => void): void {
    const worker = (this.#worker ??= new Worker(workerAddress));
    worker.onmessage = (event: MessageEvent<Result>) => {
      if (worker !== this.#worker) return;
      this.#isBusy = false;
      finish(event.data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      // It may belong to a request that is over.
      if (worker === this.#worker) this.#discardWorker();
      fail(event.message || "it could not start");
    };
    worker.onmessageerror = () => fail("its answer could not be read");
    this.#isBusy = true;
    worker.postMessage(job);
  }

  #discardWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
  }
}
