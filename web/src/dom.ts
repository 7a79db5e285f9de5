// The page's elements. What a user types reaches them only as text.

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no ${id}`);
  return found;
}

/** A text field or a menu. Its id is also its name in the address. */
export function field(id: string): HTMLInputElement {
  return element(id) as HTMLInputElement;
}

export function showText(id: string, text: string): void {
  element(id).textContent = text;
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
