// The kinds of cycle and list, and the options that the form gives each.
import { option } from "./command";
import { field } from "./dom";
import { typedIn, wholeNumber } from "./typed";

interface Kind {
  /** The fields that apply. */
  fields: string[];
  /** The field that gives the kind's own option its value. */
  valued?: string;
  /** What n and k are, if they are not the length of a string and its number of symbols. */
  labels?: [string, string];
  window: "string" | "differences" | "counts" | "bits" | "shorthand" | "none";
  /** What its fields hold when it is first chosen. */
  example: Record<string, string>;
}

const STRING = ["n", "k", "alphabet", "from"];
const SET = { fields: ["n", "k", "from"], labels: ["Elements, n", "Chosen, k"] as [string, string] };
const LIST: Kind = { fields: [...STRING, "at-least", "at-most"], window: "none", example: { n: "6", k: "2" } };
const WEIGHTED: Kind = {
  fields: [...STRING, "weight"],
  valued: "weight",
  window: "string",
  example: { n: "3", k: "4", weight: "9" },
};
const RING: Kind = {
  fields: ["length", "k", "alphabet", "from"],
  valued: "length",
  window: "string",
  example: { length: "20", k: "2" },
};

const KINDS = new Map<string, Kind>([
  ["subset", { ...SET, window: "differences", example: { n: "5", k: "3" } }],
  ["subset-shorthand", { ...SET, window: "bits", example: { n: "6", k: "3" } }],
  ["multiset", { ...SET, window: "differences", example: { n: "3", k: "3" } }],
  ["multiset-frequency", { ...SET, window: "counts", example: { n: "3", k: "3" } }],
  ["permutation", { fields: ["n", "alphabet", "from"], labels: ["Elements, n", ""], window: "shorthand", example: { n: "4" } }],
  ["de-bruijn", { fields: STRING, window: "string", example: { n: "3", k: "3" } }],
  ["min-weight", WEIGHTED],
  ["max-weight", WEIGHTED],
  ["ring", RING],
  ["cyclic", { fields: ["n", "alphabet", "endian"], window: "string", example: { n: "4" } }],
  ["necklace", LIST],
  ["lyndon", LIST],
]);

export const SPEC_FIELDS = ["n", "k", "length", "weight", "at-least", "at-most", "alphabet", "from", "endian"];

export function chosenKind(): Kind | undefined {
  return KINDS.get(field("kind").value);
}

export function isCrashPattern(): boolean {
  return field("kind").value === "cyclic";
}

/** Offsets in a crash pattern count from 0. */
export function firstPosition(): bigint {
  return isCrashPattern() ? 0n : 1n;
}

/** The field that holds the number of symbols, which an alphabet sets. */
export function symbolCountField(): string {
  return chosenKind()?.window === "shorthand" ? "n" : "k";
}

/** What a field holds, or nothing if it does not apply. */
export function valueOf(id: string): string {
  const applies = chosenKind()?.fields.includes(id) && !(id === symbolCountField() && valueOf("alphabet") !== "");
  if (!applies) return "";
  return id === "alphabet" ? field(id).value : wholeNumber(typedIn(id));
}

/** The fields that say how large the cycle or list is, and have been filled in. */
export function sizeFields(): string[] {
  return SPEC_FIELDS.filter((id) => valueOf(id) !== "" && !field(id).matches("select"));
}

/** The options that only the subcommands which read values take. */
export function valueOptions(): string[] {
  return option("--endian", valueOf("endian"));
}

/** The options that name the cycle or list. */
export function specOptions(): string[] {
  const kind = chosenKind();
  if (!kind) return [];
  const name = `--${field("kind").value}`;
  const value = kind.valued && valueOf(kind.valued);
  return [
    ...(value ? option(name, value) : [name]),
    ...option("-n", valueOf("n")),
    ...option("-k", valueOf("k")),
    ...["alphabet", "at-least", "at-most"].flatMap((id) => option(`--${id}`, valueOf(id))),
    ...(valueOf("from") ? [`--from-${valueOf("from")}`] : []),
  ];
}
