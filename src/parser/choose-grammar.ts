import { attempt } from "../source/diagnostics.js";
import type { Markup, Reader } from "./grammar.js";
import { legacyGrammar } from "./legacy/grammar.js";
import type { SyntaxOptions } from "./options.js";
import { strictGrammar } from "./strict/grammar.js";

/** The switches that make the strict grammar accept more. */
export const EXTENSIONS: readonly (keyof SyntaxOptions)[] = [
  "logicalNot",
  "logicalParentheses",
  "ternary",
  "shorthandIndexes",
  "keywordAssignment",
  "dynamicRender",
];

/** Whether `readWithGrammar` leaves some markup to the legacy grammar. */
export function usesLegacyGrammar(markup: Markup, read: Reader<unknown>): boolean {
  const { dialectGrammar, grammar } = markup.options;
  return !dialectGrammar && grammar === "legacy" && readExtended(markup, read) === undefined;
}

export function readWithGrammar<T>(markup: Markup, read: Reader<T>): T {
  const { dialectGrammar, grammar } = markup.options;
  if (dialectGrammar) return read(dialectGrammar, markup);
  if (grammar === "strict") return read(strictGrammar, markup);
  return readExtended(markup, read) ?? read(legacyGrammar, markup);
}

/** The legacy grammar would pass over the syntax that an option adds, so the strict one has the first try at it. */
function readExtended<T>(markup: Markup, read: Reader<T>): T | undefined {
  const { syntax, preferredGrammar } = markup.options;
  const first = EXTENSIONS.some((name) => syntax[name]) ? strictGrammar : preferredGrammar;
  return first && attempt(() => read(first, markup));
}
