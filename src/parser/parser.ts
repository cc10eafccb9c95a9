import { scan } from "../lexer/lexer.js";
import { Source, type SourceOrigin, type SourceRange } from "../source/source.js";
import type { MarkupToken, TagToken, Token } from "../lexer/tokens.js";
import type { ErrorCode } from "../runtime/errors/codes.js";
import { LimitError, LiquidSyntaxError } from "../runtime/errors/classes.js";
import { locate } from "../runtime/errors/locate.js";
import type { Expression, TemplateNode } from "./ast.js";
import {
  attempt,
  diagnose,
  MarkupError,
  inSourceOrder,
  type Diagnostic,
  type RelatedInformation,
} from "../source/diagnostics.js";
import { Markup, tooDeep, type Reader } from "./grammar.js";
import { EXTENSIONS, hintFor } from "./hints.js";
import { legacyGrammar } from "./legacy/grammar.js";
import type { ParserOptions } from "./options.js";
import { strictGrammar } from "./strict/grammar.js";
import { parseBody } from "./structure.js";

export interface ParsedTemplate {
  source: Source;
  ast: TemplateNode;
  /** Syntax faults, in source order. Each has left a broken node in `ast`. */
  diagnostics: Diagnostic[];
}

/** Where only the first fault will be thrown, a flood of them need not be read to its end. */
const MAX_FAULTS_WHEN_STRICT = 100;

/** What a tag's hook threw. It is kept beside the diagnostic, which stays plain data. */
const causes = new WeakMap<Diagnostic, ErrorOptions>();

/** Always recovers from a syntax fault. Only a limit makes it throw. */
export function parse(source: Source, options: ParserOptions): ParsedTemplate {
  const parsed = read(source, options, false);
  if (parsed.diagnostics.length === 0 || !hasTagInsideTag(source, options)) return parsed;
  // Shopify lets some tags hold an opening delimiter. Among faults, it more likely shows that a closing one is missing.
  const wary = read(source, options, true);
  return wary.diagnostics.length > 0 && wary.diagnostics.length <= parsed.diagnostics.length ? wary : parsed;
}

function read(source: Source, options: ParserOptions, wary: boolean): ParsedTemplate {
  const parser = new Parser(source, options);
  const { length } = source.text;
  const body = parseBody(parser, () => scan(source, options, wary), length);
  const ast: TemplateNode = { type: "Template", body, start: source.position(0), end: source.position(length) };
  return { source, ast, diagnostics: inSourceOrder(parser.diagnostics) };
}

function hasTagInsideTag({ text }: Source, { delimiters: { tagStart, tagEnd } }: ParserOptions): boolean {
  for (let start = text.indexOf(tagStart); start >= 0;) {
    const end = text.indexOf(tagEnd, start + tagStart.length);
    start = end < 0 ? -1 : text.indexOf(tagStart, start + tagStart.length);
    if (start >= 0 && start < end) return true;
  }
  return false;
}

/** The way in for every text, so that none escapes the limit on its size. */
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
  throw locate(error, source.place(first.range));
}

/** Parses text that is not part of a template, such as what a custom tag evaluates. Throws a `MarkupError`. */
export function parseExpression(markup: Markup): Expression {
  const isCondition = /\s(?:and|or|contains)\s|[=<>]|^not\s/.test(markup.text);
  const condition = isCondition ? attempt(() => strictGrammar.condition(markup)) : undefined;
  return condition ?? readWithGrammar(markup, (grammar) => grammar.output(markup));
}

/** The state of parsing one template. */
export class Parser {
  readonly diagnostics: Diagnostic[] = [];
  /** The names of the inheritance blocks so far. */
  readonly blockNames = new Map<string, SourceRange>();
  /** The `extends` and `layout` tags so far, less those that were reported as misplaced. */
  readonly parentTags: TagToken[] = [];
  /** The first `extends` that is inside no other tag. */
  firstExtends: SourceRange | undefined = undefined;
  #depth = 0;

  constructor(
    readonly source: Source,
    readonly options: ParserOptions,
  ) {}

  get hasSeenEnough(): boolean {
    return this.diagnostics.length >= MAX_FAULTS_WHEN_STRICT && this.options.tolerance === "strict";
  }

  /** The tag that is being built is inside no other. */
  get isAtTopLevel(): boolean {
    return this.#depth === 0;
  }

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
      if (error instanceof MarkupError) error.message += hintFor(markup, read);
      throw error;
    }
  }

  notClosed(token: MarkupToken & { type?: Token["type"] }): MarkupError {
    const type = token.type === "output" || token.type === "comment" ? token.type : "tag";
    const { delimiters } = this.options;
    const opening = this.source.range(token.start.offset, token.start.offset + delimiters[`${type}Start`].length);
    return new MarkupError(`this ${type} has no closing "${delimiters[`${type}End`]}"`, opening);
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
      if (!(error instanceof MarkupError)) throw error;
      const diagnostic = this.report(error.code, error.message, error.range);
      if (error.cause !== undefined) causes.set(diagnostic, { cause: error.cause });
      return undefined;
    }
  }

  enter(range: SourceRange): void {
    if (++this.#depth > this.options.nestingDepth) throw tooDeep(this.source, this.options, range);
  }

  leave(): void {
    this.#depth--;
  }
}

/** The legacy grammar would pass over the syntax that an option adds, so the strict one has the first try at it. */
function readWithGrammar<T>(markup: Markup, read: Reader<T>): T {
  const { grammar, syntax } = markup.options;
  if (grammar === "strict") return read(strictGrammar, markup);
  const extended = EXTENSIONS.some((name) => syntax[name]) ? attempt(() => read(strictGrammar, markup)) : undefined;
  return extended ?? read(legacyGrammar, markup);
}
