// Checks the stored ranks against the WebAssembly module named by its argument.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const KINDS = ["de-bruijn", "min-weight", "max-weight", "subset", "multiset", "multiset-frequency", "necklace", "lyndon", "permutation", "subset-shorthand"];
const BOUNDS = { "-at-least": 4, "-at-most": 8, "-exactly": 12 };
const lib = (await WebAssembly.instantiate(readFileSync(process.argv[2]))).instance.exports;

// Pages that we grow ourselves are never handed out by the library's allocator.
const spec = lib.memory.grow(2) * 65536;
const [out, text, values] = [spec + 32, spec + 64, spec + 65536];
const view = (Type, start, count) => new Type(lib.memory.buffer, start, count);

function open(name, n, k, weight) {
  const [kind, bound] = name.split(/(?=-at-|-exactly)/);
  view(Uint32Array, spec, 4).set([KINDS.indexOf(kind) + 1, BOUNDS[bound] ?? 0, n, k]);
  view(BigUint64Array, spec + 16, 2).set([BigInt(weight), 0n]);
  assert.equal(kind === "ring" ? lib.ucycle_new_ring(BigInt(weight), k, 0, out) : lib.ucycle_new(spec, out), 0);
  return view(Uint32Array, out, 1)[0];
}

const rows = readFileSync("tests/stored_ranks.txt", "utf8").split("\n").filter((row) => /^[a-z]/.test(row));
for (const row of rows) {
  const [kind, n, k, weight, rank, object] = row.split(" ");
  const cycle = open(kind, n, k, weight);
  const [len, digits] = [lib.ucycle_object_len(cycle), new TextEncoder().encode(`${rank}\0`)];
  view(Uint8Array, text, digits.length).set(digits);
  assert.equal(lib.ucycle_unrank_decimal(cycle, text, values, len), 0, row);
  assert.equal(view(Uint32Array, values, len).join(), object);
  view(Uint8Array, text, digits.length).fill(1);
  assert.equal(lib.ucycle_rank_decimal(cycle, values, len, text, digits.length), 0, row);
  assert.deepEqual(view(Uint8Array, text, digits.length), digits, row);
  lib.ucycle_free(cycle);
}
assert.ok(rows.length >= 149);
console.log(`${rows.length} stored ranks hold on WebAssembly`);
