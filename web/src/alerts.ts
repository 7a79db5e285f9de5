// Shows messages, with the labels of the page's fields in place of the command's options, and marks the fields at fault.
import { allowFocusIfScrolling, element, field, labelOf } from "./dom";
import { type Message, optionsIn } from "./messages";

/** The options whose fields have another name. */
const FIELD_OF_OPTION = new Map([
  ["--min-weight", "weight"],
  ["--max-weight", "weight"],
  ["--from-zero", "from"],
  ["--ring", "length"],
]);

function quotedLabel(id: string): string | undefined {
  const label = labelOf(id);
  return label && `“${label}”`;
}

/** The box for the messages of one part of the page. */
export class Alert {
  #marked: string[] = [];

  /** `ownFields` gives the field of each option that means something else in this part of the page. */
  constructor(
    readonly id: string,
    readonly ownFields: Record<string, string>,
  ) {}

  /** Whether the box already says just this. */
  shows(messages: Message[]): boolean {
    return this.#paragraphs(messages).map((line) => line.textContent).join("") === element(this.id).textContent;
  }

  show(messages: Message[]): void {
    this.#mark(messages.filter(({ severity }) => severity === "error").flatMap((message) => this.#subjects(message)));
    const box = element(this.id);
    // Text that has not changed is left alone, so that a screen reader does not announce it again.
    if (!this.shows(messages)) box.replaceChildren(...this.#paragraphs(messages));
    allowFocusIfScrolling(box);
    // The box sticks to the bottom of the screen, where it could cover the field that is being typed in.
    const focused = box.parentElement?.querySelector(":is(input, select, textarea):focus");
    if (messages.length > 0) focused?.scrollIntoView({ block: "nearest" });
  }

  #mark(ids: string[]): void {
    for (const id of this.#marked) field(id).ariaInvalid = null;
    this.#marked = ids.filter((id) => labelOf(id) !== undefined);
    for (const id of this.#marked) field(id).ariaInvalid = "true";
  }

  #fieldOf(option: string): string {
    return this.ownFields[option] ?? FIELD_OF_OPTION.get(option) ?? option.replace(/^-+/, "");
  }

  #subjects(message: Message): string[] {
    // Other options are only remedies for bad input.
    const options = optionsIn(message).includes("--input") ? ["--input"] : optionsIn(message);
    return message.fields ?? options.map((option) => this.#fieldOf(option));
  }

  #sentence({ severity, text, fields = [] }: Message): string {
    const words = text.map((part) => (typeof part === "string" ? part : (quotedLabel(this.#fieldOf(part.option)) ?? part.option)));
    const subject = new Intl.ListFormat("en-GB").format(fields.flatMap((id) => quotedLabel(id) ?? []));
    return `${severity === "warning" ? "Warning: " : ""}${subject && `${subject}: `}${words.join("")}\n`;
  }

  /** Several runs of the command often have the same thing to say. Errors come first, so that they are in view. */
  #paragraphs(messages: Message[]): HTMLElement[] {
    return (["error", "warning"] as const).flatMap((className) => {
      const sentences = messages.filter(({ severity }) => severity === className).map((message) => this.#sentence(message));
      return [...new Set(sentences)].map((textContent) => Object.assign(document.createElement("p"), { className, textContent }));
    });
  }
}
