// What the page and its worker say to each other.

export interface Job {
  module: WebAssembly.Module;
  args: string[];
  input: string;
  /** The command is stopped if it prints more bytes than this. */
  limit: number;
}

export interface Result {
  ok: boolean;
  output: string;
  /** Errors and warnings. */
  messages: string;
}
