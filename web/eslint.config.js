// For all the JavaScript and TypeScript in the project. `npm run lint` applies it from the project's root.
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  js.configs.recommended,
  ...typescript.configs.strict,
  { files: ["**/*.js", "**/*.mjs"], languageOptions: { globals: globals.node } },
  // The tests pass functions to the browser.
  { files: ["web/tests/**"], languageOptions: { globals: globals.browser } },
];
