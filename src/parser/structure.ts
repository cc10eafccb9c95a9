import { span, type Span } from "../source/source.js";
import type { CommentToken, OutputToken, TagToken, Token } from "../lexer/tokens.js";
import { editorDamageAdvice } from "./advice.js";
import type { Node } from "./ast.js";
import { quoted, type Diagnostic } from "../source/diagnostics.js";
import { appended, emptyList } from "./builders.js";
import { dialectWithTag } from "./dialect-names.js";
import { readOutput } from "./grammar.js";
import { Nesting, type NestingAction } from "./nesting.js";
import type { ParserState, Section, TagSyntax } from "./state.js";
import { didYouMean } from "../source/suggest.js";
import { EXTRA_TAGS } from "./tags/extra.js";

/** A tag whose end has not been reached. */
interface OpenBlock {
  /** Differs from the token's name where that is taken for a misspelling of this. */
  name: string;
  syntax: TagSyntax;
  token: TagToken;
  body: Node[];
  clauses: Section[];
  /** Where the nodes of its last section begin among the builder's pending nodes. */
  firstPending: number;
  /** A fault that breaks the block whatever its markup holds. */
  fault: Diagnostic | undefined;
}

/** Builds the tree for a template's tokens, or for the lines of a `liquid` tag. `end` is where they stop. */
export function parseBody(parser: ParserState, tokens: () => Iterable<Token>, end: number): Node[] {
  return new TreeBuilder(parser, tokens).build(end);
}

function broken(diagnostic: Diagnostic, { start, end }: Span, body: Node[] = emptyList()): Node {
  return { type: "Broken", diagnostic, body, start, end };
}

function buildMarkup(token: OutputToken | CommentToken, parser: ParserState): Node {
  const { start, end } = token;
  if (token.type === "output") {
    return { type: "Output", expression: parser.read(token, readOutput), start, end };
  }
  if (!token.closed) throw parser.notClosed(token);
  return { type: "Comment", tag: "#", value: token.markup, opening: { start, end }, start, end };
}

/** If the opening tag is faulty, a missing end tag is not reported too: an unclosed tag has most likely swallowed it. */
function hasValidOpening({ token, fault }: OpenBlock): boolean {
  return !fault && token.closed;
}

function isExtraTag(name: string): boolean {
  return EXTRA_TAGS.has(name) || [...EXTRA_TAGS.values()].some(({ clauses }) => clauses.includes(name));
}

class TreeBuilder {
  /** The nodes of all unfinished bodies, outermost first. A body is cut from here, so its array has no spare room. */
  readonly #pending: Node[] = [];
  readonly #open: OpenBlock[] = [];
  readonly #nesting: Nesting;

  constructor(
    private readonly parser: ParserState,
    private readonly tokens: () => Iterable<Token>,
  ) {
    this.#nesting = new Nesting(parser.options.tags, tokens);
  }

  build(end: number): Node[] {
    const { parser } = this;
    for (const token of this.tokens()) {
      if (token.type === "text") this.#add({ type: "Text", value: token.value, start: token.start, end: token.end });
      else if (token.type === "tag") {
        this.#apply(this.#nesting.step(token), token, undefined);
      } else {
        this.#addMarkup(token);
      }
      // Open blocks are finished before stopping, because the first fault may be in one of their opening tags.
      while (parser.hasTooManyFaults) {
        if (this.#open.length === 0) return this.#takeFrom(0);
        this.#finish(this.#close(), undefined, token);
      }
    }
    if (this.#open.length > 0) this.#abandon(this.#open.length, span(end, end));
    return this.#takeFrom(0);
  }

  #apply(action: NestingAction, token: TagToken, fault: Diagnostic | undefined): void {
    switch (action.kind) {
      case "leaf":
        return this.#finish(this.#begin(token.name, action.syntax, token, fault), undefined, token);
      case "open":
        this.parser.enter(token);
        this.#open.push(this.#begin(this.#nesting.current!, action.syntax, token, fault));
        return;
      case "clause": {
        this.#abandon(action.unclosed, token);
        const block = this.#innermost;
        this.#endSection(block);
        block.clauses = appended(block.clauses, { token, body: emptyList() });
        return;
      }
      case "close":
        this.#abandon(action.unclosed, token);
        this.#innermost.fault ??= fault;
        return this.#finish(this.#close(), token, token);
      case "unknown": {
        const diagnostic = this.#reportUnknown(token, action.suggestion);
        return action.assumed ? this.#apply(action.assumed, token, diagnostic) : this.#add(broken(diagnostic, token));
      }
      case "unexpected": {
        const { owners, endsInstead } = action;
        if (endsInstead !== undefined) {
          if (hasValidOpening(this.#innermost)) return this.#closeWithWrongTag(token);
          this.#abandon(1, token);
        }
        const reason = endsInstead === undefined ? whyMisplaced(token.name, owners) : didYouMean(`end${endsInstead}`);
        const diagnostic = this.parser.report("unexpected-tag", `unexpected "${token.name}"${reason}`, token);
        return this.#add(broken(diagnostic, token));
      }
      case "follow-up-error":
    }
  }

  #reportUnknown(token: TagToken, suggestion: string | undefined): Diagnostic {
    const { parser } = this;
    const { name, nameOffset } = token;
    if (!name) {
      return parser.report(
        "syntax-error",
        token.closed
          ? `expected the name of a tag${editorDamageAdvice(token.markup)}`
          : parser.notClosed(token).message,
        token,
      );
    }
    const advice = this.#adviceFor(token) || didYouMean(suggestion);
    return parser.report(
      "unknown-tag",
      `unknown tag ${quoted(name)}${advice}`,
      span(nameOffset, nameOffset + name.length),
    );
  }

  #adviceFor({ name: unknownName, nameOffset, markup, markupOffset }: TagToken): string | undefined {
    const damage = markupOffset === nameOffset + unknownName.length && editorDamageAdvice(markup);
    if (damage) return damage;
    if (isExtraTag(unknownName)) return "; the option extra: true adds it";
    const opening = unknownName.replace(/^end/, "");
    const dialect = this.parser.options.tags.has(opening) ? undefined : dialectWithTag(unknownName);
    if (dialect) return `; dialect: "${dialect}" has it`;
    return this.parser.options.tags.has(opening)
      ? `; "${opening}" has no body (a custom tag gets one from addBlock, or block: true)`
      : undefined;
  }

  #close(): OpenBlock {
    this.parser.leave();
    const block = this.#open.pop()!;
    this.#endSection(block);
    return block;
  }

  #endSection(block: OpenBlock): void {
    const { clauses } = block;
    (clauses.length > 0 ? clauses[clauses.length - 1]! : block).body = this.#takeFrom(block.firstPending);
  }

  #takeFrom(index: number): Node[] {
    return index < this.#pending.length ? this.#pending.splice(index) : emptyList();
  }

  get #innermost(): OpenBlock {
    return this.#open[this.#open.length - 1]!;
  }

  #begin(name: string, syntax: TagSyntax, token: TagToken, fault: Diagnostic | undefined): OpenBlock {
    return { name, syntax, token, body: emptyList(), clauses: emptyList(), firstPending: this.#pending.length, fault };
  }

  /** Gives up on the innermost blocks, whose end tags should have come before `expectedAt`. */
  #abandon(count: number, { start, end }: Span): void {
    for (let left = count; left > 0; left--) {
      const block = this.#close();
      const where = start === end ? "here" : "before this";
      if (hasValidOpening(block)) this.#reportUnclosed(block, { start, end }, where);
      this.#finish(block, undefined, { start, end: start });
    }
  }

  /** A wrong end tag, as in `{% if %}{% endfor %}`, is one mistake, so it gives one fault and one broken node. */
  #closeWithWrongTag(token: TagToken): void {
    const block = this.#close();
    this.#reportUnclosed(block, token, `in place of "${token.name}"`);
    this.#finish(block, undefined, token);
  }

  #reportUnclosed(block: OpenBlock, { start, end }: Span, where: string): void {
    const { name, token } = block;
    const related = [{ range: this.parser.source.range({ start, end }), message: `expected "end${name}" ${where}` }];
    block.fault = this.parser.report("unclosed-tag", `"${name}" has no "end${name}"`, token, related);
  }

  /** Adds a tag's node, or a broken one in its place if a fault is reported while it is built. */
  #finish(block: OpenBlock, closing: TagToken | undefined, last: Span): void {
    const { parser } = this;
    const { diagnostics } = parser;
    const { name, syntax, token, body, clauses } = block;
    const base = { tag: name, opening: span(token.start, token.end), start: token.start, end: last.end };
    const before = diagnostics.length;
    let node: Node | undefined;
    try {
      this.#requireClosed(token);
      for (const clause of clauses) this.#requireClosed(clause.token);
      if (closing) this.#requireClosed(closing);
      node = syntax.build({ base, token, body, clauses, closing }, parser);
    } catch (error) {
      parser.reportError(error);
    }
    // Each line of a `liquid` tag breaks by itself, and leaves the tag whole.
    const hasFailed = diagnostics.length > before && node?.type !== "Liquid";
    const fault = block.fault ?? (hasFailed ? diagnostics[before] : undefined);
    this.#add(fault ? broken(fault, base, nodesInside(block)) : node!);
    if (token.name === name) return;
    // Which tag was meant is a guess, so faults in its markup are not reported.
    for (const diagnostic of diagnostics.splice(before)) {
      if (diagnostic.range.start.offset >= token.end) diagnostics.push(diagnostic);
    }
  }

  #requireClosed(token: TagToken): void {
    if (!token.closed) throw this.parser.notClosed(token);
  }

  #addMarkup(token: OutputToken | CommentToken): void {
    try {
      this.#add(buildMarkup(token, this.parser));
    } catch (error) {
      this.#add(broken(this.parser.reportError(error), token));
    }
  }

  #add(node: Node): void {
    this.#pending.push(node);
  }
}

function nodesInside({ syntax, body, clauses }: OpenBlock): Node[] {
  return syntax.body === "liquid" ? body.concat(clauses.flatMap((clause) => clause.body)) : emptyList();
}

function whyMisplaced(tag: string, owners: readonly string[]): string {
  const names = owners
    .map((owner) => `"${owner}"`)
    .join(", ")
    .replace(/, (?=[^,]*$)/, " or ");
  return tag === `end${owners[0]}` ? `: there is no open ${names}` : `: it is not directly inside ${names}`;
}
