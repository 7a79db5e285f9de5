// Keeps the forms and the address the same, whichever of them changes.
import { element, field } from "./dom";
import * as explore from "./explore";
import * as many from "./many";
import * as sensor from "./sensor";

let retry: number | undefined;
/** Marks the entries of the history that this visit wrote. */
const VISIT = performance.timeOrigin;
/** How many keys have been pressed in the menu of kinds since it got the focus or a click. */
let keysInMenu = 0;

export function read(): void {
  clearTimeout(retry);
  const address = new URLSearchParams(location.hash.slice(1));
  explore.readAddress(address);
  // Our own entries are for kinds, so going back to one leaves the sensor as it is.
  if (history.state === VISIT) write(false);
  else sensor.readAddress(address);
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
    if (isNewEntry) history.replaceState(VISIT, "");
    history[isNewEntry ? "pushState" : "replaceState"](VISIT, "", hash);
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
  // Stepping through the closed menu changes the kind at each key, but is one choice.
  for (const form of document.forms) form.addEventListener("input", (event) => write(event.target === field("kind") && keysInMenu < 2));
  field("kind").addEventListener("keydown", (event) => (keysInMenu = event.altKey || [" ", "Enter"].includes(event.key) ? 0 : keysInMenu + 1));
  for (const name of ["focus", "pointerdown"]) field("kind").addEventListener(name, () => (keysInMenu = 0));
  element("sensor-link").addEventListener("click", (event) => {
    event.preventDefault();
    element("sensor").scrollIntoView();
  });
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
