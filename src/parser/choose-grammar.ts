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

/** The legacy grammar would pass over the syntax that an option adds, so the strict one has the first try at it. */
export function readWithGrammar<T>(markup: Markup, read: Reader<T>): T {
  const { dialectGrammar, grammar, syntax } = markup.options;
  if (dialectGrammar) return read(dialectGrammar, markup);
  if (grammar === "strict") return read(strictGrammar, markup);
  const extended = EXTENSIONS.some((name) => syntax[name]) ? attempt(() => read(strictGrammar, markup)) : undefined;
  return extended ?? read(legacyGrammar, markup);
}
