// What the page and its worker say to each other.

export interface Job {
  module: WebAssembly.Module;
  args: string[];
  input: string;
  /** The command is stopped if it prints more bytes than this. */
  limit: number;
}

/** An error or a warning, as the command writes it for the page. */
export interface Message {
  severity: "error" | "warning";
  text: (string | { option: string })[];
  /** The fields that it is about, which the page adds. */
  fields?: string[];
}

/** The command's options that a message names. */
export function optionsIn({ text }: Message): string[] {
  return text.flatMap((part) => (typeof part === "string" ? [] : [part.option]));
}

/** A message of the page's own. */
export function plain(severity: Message["severity"], text: string): Message {
  return { severity, text: [text] };
}

/** A message of the page's own, about one field. */
export function about(id: string, severity: Message["severity"], text: string): Message {
  return { ...plain(severity, text), fields: [id] };
}

/** Says that the `messages` which name no option are about these `fields`. */
export function concerning(fields: string[], messages: Message[]): Message[] {
  return messages.map((message) => (optionsIn(message).length > 0 ? message : { fields, ...message }));
}

/** What a request throws when it has no answer. */
export class Refusal extends Error {
  constructor(readonly messages: Message[]) {
    super();
  }
}

export interface Result {
  ok: boolean;
  output: string;
  messages: Message[];
}
