import { mayHavePairs } from "../../../../runtime/text/code-points.js";
import { Search } from "../../../../runtime/text/search.js";

/** In shorter text, the engine's own `split` is quicker than a `Search`, and cannot take quadratic time. */
const MIN_SEARCHED_LENGTH = 500;

export function splitText(text: string, separator: string, most: number): string[] {
  if (separator.length < 2 || text.length < MIN_SEARCHED_LENGTH) return text.split(separator, most);
  const search = new Search(text, separator);
  const parts: string[] = [];
  let start = 0;
  for (let end; parts.length < most && (end = search.next(start)) >= 0; start = end + separator.length)
    parts.push(text.slice(start, end));
  parts.push(text.slice(start));
  return parts;
}

/** The characters of a text, for the filters that keep a surrogate pair together, which `size` does not. */
export function codePointsOf(text: string): string | string[] {
  return mayHavePairs(text) ? Array.from(text) : text;
}

export function sliceOf(characters: string | string[], start: number, end: number): string {
  return typeof characters === "string" ? characters.slice(start, end) : characters.slice(start, end).join("");
}
