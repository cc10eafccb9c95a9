import { LimitError } from "../runtime/errors/classes.js";
import { MarkupError } from "../source/diagnostics.js";
import { EXTENSIONS } from "./choose-grammar.js";
import { Markup, type Reader } from "./grammar.js";
import { findMisreading } from "./legacy/ignored.js";
import type { SyntaxOptions } from "./options.js";
import { strictGrammar } from "./strict/grammar.js";

const LEGACY_HINT = ' (only grammar: "legacy" accepts this)';

/** What to add to the message about markup that was refused: the options under which it would not have been. */
export function hintFor(markup: Markup, read: Reader<unknown>): string {
  const { source, options, token } = markup;
  const isLine = token.markupOffset + token.markup.length === token.end;
  if (isLine && token.markup.includes("\r")) return '; a line of "liquid" has to end with LF or CR LF, not CR alone';

  function accepts(switches: readonly (keyof SyntaxOptions)[]): boolean {
    const syntax = { ...options.syntax };
    for (const name of switches) syntax[name] = true;
    return holds(() => read(strictGrammar, new Markup(source, { ...options, syntax }, token)) !== undefined);
  }

  if (!accepts(EXTENSIONS)) {
    // The legacy grammar accepts nearly anything, so it is advised only where it does what the markup evidently means.
    return options.grammar === "strict" && holds(() => !findMisreading(markup, read)) ? LEGACY_HINT : "";
  }
  const without = (name: string): (keyof SyntaxOptions)[] => EXTENSIONS.filter((other) => other !== name);
  const needed = EXTENSIONS.filter((name) => !accepts(without(name)));
  return ` (${needed.map((name) => `syntax.${name}`).join(" and ")} would allow this)`;
}

/** Runs a test that parses markup. Markup that is refused fails it. */
function holds(test: () => boolean): boolean {
  try {
    return test();
  } catch (error) {
    if (error instanceof MarkupError || error instanceof LimitError) return false;
    throw error;
  }
}
