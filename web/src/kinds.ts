// The kinds of cycle and list, and the options that the form gives each.
import { option } from "./command";
import { field } from "./dom";

interface Kind {
  /** The fields that apply. */
  fields: string[];
  /** The field that gives the kind's own option its value. */
  valued?: string;
  /** What n and k are, if they are not the length of a string and its number of symbols. */
  labels?: [string, string];
  window: "string" | "differences" | "counts" | "none";
}

const STRING = ["n", "k", "alphabet", "from"];
const SET = { fields: ["n", "k", "from"], labels: ["Elements, n", "Chosen, k"] as [string, string] };
const LIST: Kind = { fields: [...STRING, "at-least", "at-most"], window: "none" };
const WEIGHTED: Kind = { fields: [...STRING, "weight"], valued: "weight", window: "string" };
const SUBSET: Kind = { ...SET, window: "differences" };

const KINDS = new Map<string, Kind>([
  ["subset", SUBSET],
  ["multiset", SUBSET],
  ["multiset-frequency", { ...SET, window: "counts" }],
  ["de-bruijn", { fields: STRING, window: "string" }],
  ["min-weight", WEIGHTED],
  ["max-weight", WEIGHTED],
  ["ring", { fields: ["length", "k", "alphabet", "from"], valued: "length", window: "string" }],
  ["cyclic", { fields: ["n", "alphabet"], window: "string" }],
  ["necklace", LIST],
  ["lyndon", LIST],
]);

export const SPEC_FIELDS = ["n", "k", "length", "weight", "at-least", "at-most", "alphabet", "from"];

export function chosenKind(): Kind | undefined {
  return KINDS.get(field("kind").value);
}

/** The pattern of debuggers counts positions from 0. */
export function firstPosition(): bigint {
  return field("kind").value === "cyclic" ? 0n : 1n;
}

/** What a field holds, or nothing if it does not apply. An alphabet sets k. */
export function valueOf(id: string): string {
  const applies = chosenKind()?.fields.includes(id) && !(id === "k" && valueOf("alphabet") !== "");
  if (!applies) return "";
  return id === "alphabet" ? field(id).value : field(id).value.trim();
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
