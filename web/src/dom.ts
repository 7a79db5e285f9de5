// The page's elements. What a user types reaches them only as text.
import { about, type Message } from "./messages";

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no ${id}`);
  return found;
}

/** A text field or a menu. Its id is also its name in the address. */
export function field(id: string): HTMLInputElement {
  return element(id) as HTMLInputElement;
}

/** Fills in a field. A menu that lacks the value gains it until the next call, so that it shows what the address says. */
export function setField(id: string, value: string): void {
  field(id).querySelector(".foreign")?.remove();
  field(id).value = value;
  if (field(id).value === value || !field(id).matches("select")) return;
  field(id).append(Object.assign(new Option(value, value, false, true), { className: "foreign" }));
}

/** Refuses each of these menus that holds a value from the address which is not one of its own. */
export function foreignChoices(...ids: string[]): Message[] {
  const foreign = ids.filter((id) => field(id).querySelector(".foreign:checked") && !field(id).closest("p")?.hidden);
  return foreign.map((id) => about(id, "error", `the address says '${field(id).value}', which is unknown: choose from the menu`));
}

export function labelOf(id: string): string | undefined {
  return document.querySelector(`label[for="${id}"]`)?.textContent ?? undefined;
}

/** Text that has not changed is left alone, so that a screen reader does not announce it again. */
export function showText(id: string, text: string): void {
  const target = element(id);
  if (target.textContent === text) return;
  target.textContent = text;
  allowFocusIfScrolling(target.closest(".scrolls"));
}

/** Makes a text area as tall as its text. */
export function fitText(id: string): void {
  const box = element(id);
  box.style.height = "auto";
  box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
}

/** Where the clipboard is refused, the selection is still there to be copied by hand. */
export function copy(shown: Element, text: string): void {
  getSelection()?.selectAllChildren(shown);
  navigator.clipboard?.writeText(text).catch(() => undefined);
}

/** A keyboard can scroll only what can take the focus. */
export function allowFocusIfScrolling(box: Element | null): void {
  if (box && box.scrollHeight > box.clientHeight) box.setAttribute("tabindex", "0");
  else box?.removeAttribute("tabindex");
}

/** Makes each visible field of a form say what it needs, if that is given and it is empty. Returns whether any does. */
export function askForMissing(form: string): boolean {
  let isAnyMissing = false;
  for (const input of element(form).querySelectorAll<HTMLInputElement>("input[data-needs]")) {
    const isMissing = input.required && !input.disabled && !input.closest("p")?.hidden && input.value.trim() === "";
    const note = input.parentElement?.querySelector("small") ?? document.createElement("small");
    note.id = `${input.id}-needs`;
    note.textContent = isMissing ? `Enter ${input.dataset.needs}.` : "";
    input.after(note);
    input.setAttribute("aria-describedby", note.id);
    isAnyMissing ||= isMissing;
  }
  return isAnyMissing;
}

/** Shows or hides a field together with its label. */
export function showField(id: string, isShown: boolean): void {
  const box = field(id).closest("p");
  if (box) box.hidden = !isShown;
}

/** Marks a part of the page as waiting for the command, until `work` is done. */
export async function whileBusy(id: string, work: Promise<void>): Promise<void> {
  element(id).ariaBusy = "true";
  await work;
  element(id).ariaBusy = "false";
}

/** Offers `text` under a `name`, or takes the offer back if there is none. Returns the address of the file. */
export function offer(id: string, name: string, type: string, text: string | undefined): string {
  const link = element(id) as HTMLAnchorElement;
  URL.revokeObjectURL(link.href);
  link.hidden = text === undefined;
  link.download = name;
  link.href = text === undefined ? "" : URL.createObjectURL(new Blob([text], { type }));
  return link.href;
}
