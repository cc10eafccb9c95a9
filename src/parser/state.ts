import type { MarkupToken, TagLexing, TagToken, Token } from "../lexer/tokens.js";
import type { ErrorCode } from "../runtime/errors/codes.js";
import { diagnose, MarkupError, type Diagnostic, type RelatedInformation } from "../source/diagnostics.js";
import { span, type Source, type Span } from "../source/source.js";
import type { Node, TagNode } from "./ast.js";
import { readWithGrammar, usesLegacyGrammar } from "./choose-grammar.js";
import { Markup, tooDeep, type MarkupOptions, type Reader } from "./grammar.js";
import { hintFor } from "./hints.js";
import { findMisreading } from "./legacy/ignored.js";

/** An opening tag or a clause, with the nodes up to the next. */
export interface Section {
  token: TagToken;
  body: Node[];
}

/** A tag whose extent is known and whose markup is still to be parsed. */
export interface RawTag {
  base: TagNode;
  token: TagToken;
  body: Node[];
  clauses: Section[];
  closing: TagToken | undefined;
}

export interface TagSyntax extends TagLexing {
  clauses: readonly string[];
  build(tag: RawTag, parser: ParserState): Node;
}

export interface ParserOptions extends MarkupOptions {
  tags: ReadonlyMap<string, TagSyntax>;
  sourceSize: number;
  tolerance: "strict" | "warn" | "lax";
}

/** Under strict tolerance only the first fault is thrown, so parsing stops after this many. */
const MAX_FAULTS_WHEN_STRICT = 100;

/** The exception from a custom tag's hook behind a diagnostic. It is kept here so that diagnostics stay plain data. */
export const causes = new WeakMap<Diagnostic, ErrorOptions>();

/** The state of parsing one template. */
export class ParserState {
  readonly diagnostics: Diagnostic[] = [];
  /** The opening tags of the inheritance blocks so far, by name. */
  blockNames: Map<string, Span> | undefined = undefined;
  /** The `extends` and `layout` tags so far, except those that were reported as misplaced. */
  readonly parentTags: TagToken[] = [];
  /** The first `extends` that is inside no other tag. */
  firstExtends: Span | undefined = undefined;
  /** What a dialect's tags have asked to run before the template's own nodes. */
  readonly prologue: Node[] = [];
  #depth = 0;

  constructor(
    readonly source: Source,
    readonly options: ParserOptions,
    /** If given, it receives a warning for each markup that the legacy grammar does not read as it is written. */
    readonly warnings: Diagnostic[] | undefined,
  ) {}

  get hasTooManyFaults(): boolean {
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
      const result = readWithGrammar(markup, read);
      const misreading = this.warnings && usesLegacyGrammar(markup, read) && findMisreading(markup, read);
      if (misreading) this.warnings.push(diagnose(this.source, "ignored-markup", misreading.message, misreading.range));
      return result;
    } catch (error) {
      if (error instanceof MarkupError && !this.options.dialectGrammar) error.message += hintFor(markup, read);
      throw error;
    }
  }

  notClosed(token: MarkupToken & { type?: Token["type"] }): MarkupError {
    const type = token.type === "output" || token.type === "comment" ? token.type : "tag";
    const { delimiters } = this.options;
    const opening = span(token.start, token.start + delimiters[`${type}Start`].length);
    return new MarkupError(`this ${type} has no closing "${delimiters[`${type}End`]}"`, opening);
  }

  report(code: ErrorCode, message: string, range: Span, related?: RelatedInformation[]): Diagnostic {
    const diagnostic = diagnose(this.source, code, message, range, related);
    this.diagnostics.push(diagnostic);
    return diagnostic;
  }

  /** Reports what was thrown while a node was parsed. Anything but a fault in the markup is thrown again. */
  reportError(error: unknown): Diagnostic {
    if (!(error instanceof MarkupError)) throw error;
    const diagnostic = this.report(error.code, error.message, error.range);
    if (error.cause !== undefined) causes.set(diagnostic, { cause: error.cause });
    return diagnostic;
  }

  /** `read` for one part of a tag. A fault is reported and gives `undefined`, so that the other parts are checked too. */
  readOrReport<T>(token: MarkupToken, read: Reader<T>): T | undefined {
    try {
      return this.read(token, read);
    } catch (error) {
      return void this.reportError(error);
    }
  }

  enter(range: Span): void {
    if (++this.#depth > this.options.nestingDepth) throw tooDeep(this.source, this.options, range);
  }

  leave(): void {
    this.#depth--;
  }
}
