// Keeps the forms and the address the same, whichever of them changes.
import { element, field } from "./dom";
import * as explore from "./explore";
import * as many from "./many";
import * as sensor from "./sensor";

let retry: number | undefined;

export function read(): void {
  clearTimeout(retry);
  const address = new URLSearchParams(location.hash.slice(1));
  explore.readAddress(address);
  sensor.readAddress(address);
  for (const part of [explore, many, sensor]) void part.update();
}

function hashOf(exploreFields: Iterable<[string, string]>): string {
  const address = new URLSearchParams([...exploreFields, ...sensor.addressFields()]);
  return `#${address.toString().replaceAll("%2C", ",")}`;
}

/** A new kind is a new entry in the history. Any other change replaces the entry. */
function write(isNewEntry: boolean): void {
  const hash = hashOf(explore.addressFields());
  try {
    history[isNewEntry ? "pushState" : "replaceState"](null, "", hash);
  } catch {
    // Browsers limit how often the address may change. WebKit throws, and Chromium ignores the call.
  }
  clearTimeout(retry);
  if (location.hash !== hash) retry = setTimeout(() => write(isNewEntry), 1000);
}

function showQuestion(): void {
  element("question").scrollIntoView({ block: "nearest" });
}

/** Scrolls to the part of the page that the address was made for. */
export function showSubject(): void {
  if (!explore.isAtOpening()) showQuestion();
  else if (sensor.addressFields().length > 0) element("sensor").scrollIntoView();
}

export function listen(): void {
  for (const form of document.forms) form.addEventListener("input", (event) => write(event.target === field("kind")));
  // The link has only Explore's fields, and following it as it stands would reset the sensor's.
  const link = element("crash-link") as HTMLAnchorElement;
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    location.hash = hashOf(new URLSearchParams(link.hash.slice(1)));
    read();
    showQuestion();
  });
  addEventListener("hashchange", read);
  // A browser that comes back to the page refills the box of many lines after the script has run.
  addEventListener("pageshow", () => setTimeout(many.update));
}
