import { span, type Source, type Span } from "../source/source.js";
import type { LexerOptions, MarkupToken } from "../lexer/tokens.js";
import { LimitError } from "../runtime/errors/classes.js";
import { locate } from "../runtime/errors/locate.js";
import type * as ast from "./ast.js";
import { MarkupError } from "../source/diagnostics.js";
import type { SyntaxOptions } from "./options.js";

/** What reading the markup of a single tag or output depends on. */
export interface MarkupOptions extends LexerOptions {
  /** A dialect's own grammar, which is used in place of the one that `grammar` names. */
  dialectGrammar: Grammar | undefined;
  /** A dialect's grammar that has the first try at what the legacy grammar would read. */
  preferredGrammar: Grammar | undefined;
  syntax: SyntaxOptions;
  nestingDepth: number;
}

/** The markup of one tag or output. It converts offsets in the markup to offsets in the source. */
export class Markup {
  readonly text: string;

  constructor(
    readonly source: Source,
    readonly options: MarkupOptions,
    readonly token: MarkupToken,
  ) {
    this.text = token.markup;
  }

  range(start: number, end: number): Span {
    return span(this.token.markupOffset + start, this.token.markupOffset + end);
  }

  from(start: number): Markup {
    const { token } = this;
    return new Markup(this.source, this.options, {
      ...token,
      markup: this.text.slice(start),
      markupOffset: token.markupOffset + start,
    });
  }

  /** Makes an error that points at the whole markup. */
  fault(message: string): MarkupError {
    return new MarkupError(message, this.text ? this.range(0, this.text.length) : this.token);
  }

  checkNesting(depth: number, start: number, end: number): void {
    if (depth > this.options.nestingDepth) throw tooDeep(this.source, this.options, this.range(start, end));
  }
}

export function tooDeep(source: Source, { nestingDepth }: MarkupOptions, range: Span): Error {
  return locate(
    new LimitError("nestingDepth", `more than ${nestingDepth} nested blocks or expressions`),
    source.place(range),
  );
}

type Header<N extends ast.Node, Bodies extends keyof N = never> = Omit<N, keyof ast.TagNode | "type" | Bodies>;

/** How the markup of the standard tags is read. Each method throws a `MarkupError` for markup that it does not accept. */
export interface Grammar {
  output(markup: Markup): ast.Expression;
  condition(markup: Markup): ast.Expression;
  assign(markup: Markup): Header<ast.AssignNode>;
  captureTarget(markup: Markup): ast.Name;
  counterTarget(markup: Markup): ast.Name;
  caseSubject(markup: Markup): ast.Expression;
  whenValues(markup: Markup): ast.Expression[];
  forLoop(markup: Markup): Header<ast.ForNode, "body" | "elseBody">;
  tableRow(markup: Markup): Header<ast.TableRowNode, "body">;
  cycle(markup: Markup): Header<ast.CycleNode>;
  partial(markup: Markup, isolated: boolean): Header<ast.PartialNode>;
}

export type Reader<T> = (grammar: Grammar, markup: Markup) => T;

export const readOutput: Reader<ast.Expression> = (grammar, markup) => grammar.output(markup);
