import { mayHavePairs } from "../../../../runtime/text/code-points.js";
import { findText } from "../../../../runtime/text/search.js";

/** The engine's own search can take quadratic time for a longer separator. */
const MAX_NATIVE_SEPARATOR = 250;

export function splitText(text: string, separator: string): string[] {
  if (separator.length <= MAX_NATIVE_SEPARATOR) return text.split(separator);
  const parts: string[] = [];
  let start = 0;
  for (let end; (end = findText(text, separator, start)) >= 0; start = end + separator.length) {
    parts.push(text.slice(start, end));
  }
  return [...parts, text.slice(start)];
}

/** The characters of a text, for the filters that keep a surrogate pair together, which `size` does not. */
export function codePointsOf(text: string): string | string[] {
  return mayHavePairs(text) ? Array.from(text) : text;
}

export function sliceOf(characters: string | string[], start: number, end: number): string {
  return typeof characters === "string" ? characters.slice(start, end) : characters.slice(start, end).join("");
}
