// Starts the page.
import * as address from "./address";
import { allowFocusIfScrolling, copy } from "./dom";
import * as explore from "./explore";
import * as many from "./many";
import * as sensor from "./sensor";

for (const part of [explore, many, sensor, address]) part.listen();
for (const form of document.forms) form.addEventListener("submit", (event) => event.preventDefault());
for (const button of document.querySelectorAll(".command button")) {
  const code = button.previousElementSibling as HTMLElement;
  button.addEventListener("click", () => copy(code, code.textContent ?? ""));
}
for (const box of document.querySelectorAll(".scrolls")) new ResizeObserver(() => allowFocusIfScrolling(box)).observe(box);
address.read();
address.showSubject();
