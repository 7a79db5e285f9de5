// Numbers and lengths as people type them, respelt as the command takes them. Anything else is passed on unchanged.
import { field } from "./dom";
import { about, type Message } from "./messages";

const LENGTH = /^(\d*[.,]?\d+|\d+\.|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?)\s*(mm|in|inch|inches|["″”]|'')?$/i;

/** What a field holds. Typing its placeholder, such as "automatic", is the same as leaving it empty. */
export function typedIn(id: string): string {
  const text = field(id).value.trim();
  return text.toLowerCase() === field(id).placeholder ? "" : text;
}

/** Drops thousands separators, as in 3,600. A point is not one, because 3.000 may mean 3. */
export function wholeNumber(typed: string): string {
  const text = typed.trim();
  return /^[1-9]\d{0,2}([,_'’\s])\d{3}(\1\d{3})*$/.test(text) ? text.replace(/\D/g, "") : text;
}

/** A bare number is in millimetres. A comma is a decimal mark, unless another mark follows it. */
export function length(typed: string): string {
  const [, digits, unit = "mm"] = LENGTH.exec(typed) ?? [];
  if (digits === undefined) return typed;
  const hasThousands = /,.*[,.]/.test(digits);
  return digits.replaceAll(",", hasThousands ? "" : ".") + (unit.toLowerCase() === "mm" ? "mm" : "in");
}

/** A length such as 1,500 has two meanings, which are a thousand times apart. */
export function doubtsAboutLength(id: string): Message[] {
  const digits = LENGTH.exec(typedIn(id))?.[1] ?? "";
  if (!/^[1-9]\d{0,2},\d{3}$/.test(digits)) return [];
  const meanings = `${digits.replace(",", ".")} or ${digits.replace(",", "")}`;
  return [about(id, "error", `${digits} may mean ${meanings}: type the one that you mean`)];
}

/** The same as `length`, for something that can be left out by typing "none" or 0. */
export function optionalLength(typed: string): string {
  const text = length(typed);
  return /^(none|no|0*\.?0+(mm|in))$/i.test(text) ? "" : text;
}
