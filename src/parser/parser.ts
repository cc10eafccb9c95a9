import { scan } from "../lexer/lexer.js";
import { LimitError, LiquidSyntaxError } from "../runtime/errors/classes.js";
import { locate } from "../runtime/errors/locate.js";
import { attempt, inSourceOrder, type Diagnostic } from "../source/diagnostics.js";
import { Source, spanOf, type SourceOrigin } from "../source/source.js";
import type { Expression, TemplateNode } from "./ast.js";
import { readWithGrammar } from "./choose-grammar.js";
import type { Markup } from "./grammar.js";
import { causes, ParserState, type ParserOptions } from "./state.js";
import { strictGrammar } from "./strict/grammar.js";
import { parseBody } from "./structure.js";

export interface ParsedTemplate {
  source: Source;
  ast: TemplateNode;
  /** Syntax faults, in source order. Each has left a broken node in `ast`. */
  diagnostics: Diagnostic[];
  /** About markup that the legacy grammar ignores, if `parse` was asked for them. */
  warnings: Diagnostic[] | undefined;
}

/** Always recovers from a syntax fault. Only a limit makes it throw. */
export function parse(source: Source, options: ParserOptions, warns = false): ParsedTemplate {
  const parsed = parseOnce(source, options, warns, false);
  if (parsed.diagnostics.length === 0 || !hasTagInsideTag(source, options)) return parsed;
  // Shopify lets some tags hold an opening delimiter. In a template with faults, that more likely means that a closing
  // delimiter is missing, so parse again on that assumption and keep the result with fewer faults.
  const cut = parseOnce(source, options, warns, true);
  return cut.diagnostics.length > 0 && cut.diagnostics.length <= parsed.diagnostics.length ? cut : parsed;
}

function parseOnce(source: Source, options: ParserOptions, warns: boolean, cutsAtOpenings: boolean): ParsedTemplate {
  const parser = new ParserState(source, options, warns ? [] : undefined);
  const { length } = source.text;
  const body = parseBody(parser, () => scan(source, options, cutsAtOpenings), length);
  body.unshift(...parser.prologue);
  const ast: TemplateNode = { type: "Template", body, start: 0, end: length };
  return { source, ast, diagnostics: inSourceOrder(parser.diagnostics), warnings: parser.warnings };
}

function hasTagInsideTag({ text }: Source, { delimiters: { tagStart, tagEnd } }: ParserOptions): boolean {
  for (let start = text.indexOf(tagStart); start >= 0;) {
    const end = text.indexOf(tagEnd, start + tagStart.length);
    start = end < 0 ? -1 : text.indexOf(tagStart, start + tagStart.length);
    if (start >= 0 && start < end) return true;
  }
  return false;
}

/** Every text becomes a `Source` through this function, so that the `sourceSize` limit always applies. */
export function openSource(text: string, origin: SourceOrigin, { sourceSize }: ParserOptions): Source {
  if (typeof text !== "string") throw new TypeError(`a template's source must be a string, not ${typeof text}`);
  if (text.length <= sourceSize) return new Source(text, origin);
  const error = new LimitError("sourceSize", `the source has more than ${sourceSize} characters`);
  throw locate(error, {
    templateName: origin.name,
    path: origin.path,
    label: origin.label,
    line: origin.line,
    column: 1,
  });
}

export function throwFirstFault({ source, diagnostics: [first] }: ParsedTemplate): void {
  if (!first) return;
  const error = new LiquidSyntaxError(first.message, { code: first.code, ...causes.get(first) });
  throw locate(error, source.place(spanOf(first.range)));
}

/** Parses text that is not part of a template, such as what a custom tag evaluates. Throws a `MarkupError`. */
export function parseExpression(markup: Markup): Expression {
  const { dialectGrammar } = markup.options;
  if (dialectGrammar) return dialectGrammar.output(markup);
  const isCondition = /\s(?:and|or|contains)\s|[=<>]|^not\s/.test(markup.text);
  const condition = isCondition ? attempt(() => strictGrammar.condition(markup)) : undefined;
  return condition ?? readWithGrammar(markup, (grammar) => grammar.output(markup));
}
