// Starts the page, and keeps its forms in the address.
import * as explore from "./explore";
import * as many from "./many";
import * as sensor from "./sensor";

function readAddress(): void {
  const address = new URLSearchParams(location.hash.slice(1));
  explore.readAddress(address);
  sensor.readAddress(address);
  for (const part of [explore, many, sensor]) void part.update();
}

function writeAddress(): void {
  const address = new URLSearchParams([...explore.addressFields(), ...sensor.addressFields()]);
  try {
    history.replaceState(null, "", `#${address.toString().replaceAll("%2C", ",")}`);
  } catch {
    // Some browsers refuse many changes in a row. The next one catches up.
  }
}

for (const part of [explore, many, sensor]) part.listen();
for (const form of document.forms) {
  form.addEventListener("input", writeAddress);
  form.addEventListener("submit", (event) => event.preventDefault());
}
for (const button of document.querySelectorAll(".command button")) {
  button.addEventListener("click", () => {
    const code = button.previousElementSibling as HTMLElement;
    // Where the clipboard is refused, the selection is still there to be copied by hand.
    getSelection()?.selectAllChildren(code);
    navigator.clipboard?.writeText(code.textContent ?? "").catch(() => undefined);
  });
}
addEventListener("hashchange", readAddress);
readAddress();
