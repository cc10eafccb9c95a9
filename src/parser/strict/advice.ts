import type { ExpressionToken } from "../../lexer/expression-lexer.js";
import type { Markup } from "../grammar.js";

/** What other languages, and word processors, write in place of Liquid. */
const HABITS: readonly [RegExp, string][] = [
  [/^&&/, 'write "and"'],
  [/^\|\|/, 'write "or", or use the "default" filter'],
  [/^\|/, 'filters work only in an output, "echo" and "assign"'],
  [/^[“”‘’„]/, "use straight quotes"],
  [/^[-+*/%]\s/, 'arithmetic is done by filters, such as "plus"'],
  [/^!/, 'use "unless", or compare with "!="'],
];

/** What to add to the message about a token that does not belong where it is. */
export function adviceFor(markup: Markup, found: ExpressionToken, previous: ExpressionToken | undefined): string {
  const { outputStart, outputEnd } = markup.options.delimiters;
  const rest = markup.text.slice(found.start);
  if (rest.startsWith(outputStart)) return `; inside markup a variable needs no "${outputStart} ${outputEnd}"`;
  if (found.text === "=" && previous?.text === "==") return '; compare with "=="';
  const advice = HABITS.find(([pattern]) => pattern.test(rest))?.[1];
  return advice ? `; ${advice}` : "";
}
