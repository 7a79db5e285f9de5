// Starts the page.
import * as address from "./address";
import { allowFocusIfScrolling } from "./dom";
import * as explore from "./explore";
import * as many from "./many";
import * as sensor from "./sensor";

for (const part of [explore, many, sensor, address]) part.listen();
for (const form of document.forms) form.addEventListener("submit", (event) => event.preventDefault());
for (const button of document.querySelectorAll(".command button")) {
  button.addEventListener("click", () => {
    const code = button.previousElementSibling as HTMLElement;
    // Where the clipboard is refused, the selection is still there to be copied by hand.
    getSelection()?.selectAllChildren(code);
    navigator.clipboard?.writeText(code.textContent ?? "").catch(() => undefined);
  });
}
for (const box of document.querySelectorAll(".scrolls")) new ResizeObserver(() => allowFocusIfScrolling(box)).observe(box);
address.read();
address.showSubject();
