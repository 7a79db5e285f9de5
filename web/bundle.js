// Folds the command, the scripts and the style into one page. The arguments are the command's module and the page.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const [modulePath, pagePath] = process.argv.slice(2);

function bundled(entry, define = {}) {
  const options = { entryPoints: [`src/${entry}`], bundle: true, minify: true, write: false, target: "es2022", define };
  return buildSync(options).outputFiles[0].text;
}

const parts = {
  style: bundled("style.css"),
  script: bundled("main.ts", {
    WORKER_SOURCE: JSON.stringify(bundled("worker.ts")),
    PACKED_COMMAND: JSON.stringify(gzipSync(readFileSync(modulePath), { level: 9 }).toString("base64")),
  }),
  licences: [
    `ucycle:\n${readFileSync("../LICENSE", "utf8")}`,
    `browser_wasi_shim:\n${readFileSync("node_modules/@bjorn3/browser_wasi_shim/LICENSE-MIT", "utf8")}`,
  ].join("\n"),
};
const page = readFileSync("src/page.html", "utf8").replace(/\/\* (style|script|licences) \*\//g, (_, name) => parts[name]);
writeFileSync(pagePath, page);
