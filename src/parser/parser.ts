import { tokenize } from "../lexer/lexer.js";
import { Source, type SourceOrigin, type SourceRange } from "../lexer/source.js";
import type { MarkupToken, Token } from "../lexer/tokens.js";
import type { ErrorCode } from "../runtime/codes.js";
import { LimitError, LiquidSyntaxError } from "../runtime/errors.js";
import { locate } from "../runtime/locate.js";
import type { Expression, TemplateNode } from "./ast.js";
import { attempt, diagnose, Fault, inSourceOrder, type Diagnostic, type RelatedInformation } from "./diagnostics.js";
import { Markup, tooDeep, type Grammar } from "./grammar.js";
import { legacyGrammar } from "./legacy/grammar.js";
import type { ParserOptions, SyntaxOptions } from "./options.js";
import { strictGrammar } from "./strict/grammar.js";
import { parseBody } from "./structure.js";

export interface ParsedTemplate {
  source: Source;
  ast: TemplateNode;
  /** Syntax faults, in source order. Each has left a broken node in `ast`. */
  diagnostics: Diagnostic[];
}

/** Always recovers from a syntax fault. Only a limit makes it throw. */
export function parse(source: Source, options: ParserOptions): ParsedTemplate {
  const parser = new Parser(source, options);
  const body = parseBody(parser, tokenize(source, options), source.range(source.text.length, source.text.length));
  const ast: TemplateNode = { type: "Template", body, ...source.range(0, source.text.length) };
  return { source, ast, diagnostics: inSourceOrder(parser.diagnostics) };
}

/** Checks the size first, because even indexing the lines of a huge text takes long. */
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
  if (first) throw locate(new LiquidSyntaxError(first.message, { code: first.code }), source.place(first.range));
}

/** Parses text that is not part of a template, such as what a custom tag evaluates. Throws a `Fault`. */
export function parseExpression(markup: Markup): Expression {
  const isCondition = /\s(?:and|or|contains)\s|[=<>]|^not\s/.test(markup.text);
  const condition = isCondition ? attempt(() => strictGrammar.condition(markup)) : undefined;
  return condition ?? readWithGrammar(markup, (grammar) => grammar.output(markup));
}

/** The switches that make the strict grammar accept more. */
const EXTENSIONS: readonly (keyof SyntaxOptions)[] = [
  "logicalNot",
  "logicalParentheses",
  "ternary",
  "shorthandIndexes",
  "keywordAssignment",
  "dynamicRender",
];

type Reader<T> = (grammar: Grammar, markup: Markup) => T;

/** The state of parsing one template. */
export class Parser {
  readonly diagnostics: Diagnostic[] = [];
  /** The names of the inheritance blocks so far. */
  readonly blockNames = new Map<string, SourceRange>();
  #depth = 0;

  constructor(
    readonly source: Source,
    readonly options: ParserOptions,
  ) {}

  markup(token: MarkupToken): Markup {
    return new Markup(this.source, this.options, token);
  }

  /** Reads a token's markup with the template's grammar. A fault says which option would have allowed it. */
  read<T>(token: MarkupToken, read: Reader<T>): T {
    const markup = this.markup(token);
    if (!token.closed) throw this.notClosed(token);
    try {
      return readWithGrammar(markup, read);
    } catch (error) {
      if (error instanceof Fault && this.options.grammar === "strict") error.message += this.#hint(token, read);
      throw error;
    }
  }

  notClosed(token: MarkupToken & { type?: Token["type"] }): Fault {
    const type = token.type === "output" || token.type === "comment" ? token.type : "tag";
    const { delimiters } = this.options;
    const opening = this.source.range(token.start.offset, token.start.offset + delimiters[`${type}Start`].length);
    return new Fault(`this ${type} has no closing "${delimiters[`${type}End`]}"`, opening);
  }

  report(code: ErrorCode, message: string, range: SourceRange, related?: RelatedInformation[]): Diagnostic {
    const diagnostic = diagnose(this.source, code, message, range, related);
    this.diagnostics.push(diagnostic);
    return diagnostic;
  }

  /** Runs a part of parsing a node. A fault in it is reported, and the result is `undefined`. */
  recovering<T>(part: () => T): T | undefined {
    try {
      return part();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.report(error.code, error.message, error.range);
      return undefined;
    }
  }

  enter(range: SourceRange): void {
    if (++this.#depth > this.options.nestingDepth) throw tooDeep(this.source, this.options, range);
  }

  leave(): void {
    this.#depth--;
  }

  #hint(token: MarkupToken, read: Reader<unknown>): string {
    const { source, options } = this;
    const accepts = (grammar: Grammar, switches: readonly string[]): boolean => {
      const syntax = { ...options.syntax, ...Object.fromEntries(switches.map((name) => [name, true])) };
      return attempt(() => read(grammar, new Markup(source, { ...options, syntax }, token))) !== undefined;
    };
    if (accepts(strictGrammar, EXTENSIONS)) {
      const needed = EXTENSIONS.filter(
        (name) =>
          !accepts(
            strictGrammar,
            EXTENSIONS.filter((other) => other !== name),
          ),
      );
      return ` (${needed.map((name) => `syntax.${name}`).join(" and ")} would allow this)`;
    }
    return accepts(legacyGrammar, []) ? ' (only grammar: "legacy" accepts this)' : "";
  }
}

/** The legacy grammar would pass over the syntax that an option adds, so the strict one has the first try at it. */
function readWithGrammar<T>(markup: Markup, read: Reader<T>): T {
  const { grammar, syntax } = markup.options;
  if (grammar === "strict") return read(strictGrammar, markup);
  const extended = EXTENSIONS.some((name) => syntax[name]) ? attempt(() => read(strictGrammar, markup)) : undefined;
  return extended ?? read(legacyGrammar, markup);
}
