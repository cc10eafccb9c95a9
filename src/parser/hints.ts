import { LimitError } from "../runtime/errors/classes.js";
import { MarkupError } from "../source/diagnostics.js";
import { EXTENSIONS } from "./choose-grammar.js";
import { Markup, type Grammar, type Reader } from "./grammar.js";
import { legacyGrammar } from "./legacy/grammar.js";
import type { SyntaxOptions } from "./options.js";
import { strictGrammar } from "./strict/grammar.js";

const LEGACY_HINT = ' (only grammar: "legacy" accepts this)';

/** What to add to the message about markup that was refused: the options under which it would not have been. */
export function hintFor({ source, options, token }: Markup, read: Reader<unknown>): string {
  const isLine = token.markupOffset + token.markup.length === token.end;
  if (isLine && token.markup.includes("\r")) return '; a line of "liquid" has to end with LF or CR LF, not CR alone';

  function accepts(grammar: Grammar, switches: readonly (keyof SyntaxOptions)[]): boolean {
    const syntax = { ...options.syntax };
    for (const name of switches) syntax[name] = true;
    try {
      read(grammar, new Markup(source, { ...options, syntax }, token));
      return true;
    } catch (error) {
      if (error instanceof MarkupError || error instanceof LimitError) return false;
      throw error;
    }
  }

  if (!accepts(strictGrammar, EXTENSIONS)) {
    return options.grammar === "strict" && accepts(legacyGrammar, []) ? LEGACY_HINT : "";
  }
  const without = (name: string): (keyof SyntaxOptions)[] => EXTENSIONS.filter((other) => other !== name);
  const needed = EXTENSIONS.filter((name) => !accepts(strictGrammar, without(name)));
  return ` (${needed.map((name) => `syntax.${name}`).join(" and ")} would allow this)`;
}
