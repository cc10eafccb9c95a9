import { span, type Span } from "../source/source.js";
import type { CommentToken, OutputToken, TagToken, Token } from "../lexer/tokens.js";
import { editorDamageAdvice } from "./advice.js";
import type { Node } from "./ast.js";
import { quoted, type Diagnostic } from "../source/diagnostics.js";
import { dialectWithTag } from "./dialect-names.js";
import { Nesting, type NestingAction } from "./nesting.js";
import type { ParserState, Section, TagSyntax } from "./state.js";
import { didYouMean } from "../source/suggest.js";
import { EXTRA_TAGS } from "./tags/extra.js";

interface OpenBlock {
  name: string;
  syntax: TagSyntax;
  sections: Section[];
  /** A fault that breaks the block whatever its markup holds. */
  fault: Diagnostic | undefined;
}

/** Builds the tree for a template's tokens, or for the lines of a `liquid` tag. `end` is where they stop. */
export function parseBody(parser: ParserState, tokens: () => Iterable<Token>, end: number): Node[] {
  return new TreeBuilder(parser, tokens).build(end);
}

function broken(diagnostic: Diagnostic, { start, end }: Span, body: Node[] = []): Node {
  return { type: "Broken", diagnostic, body, start, end };
}

function buildMarkup(token: OutputToken | CommentToken, parser: ParserState): Node {
  const { start, end } = token;
  if (token.type === "output") {
    return { type: "Output", expression: parser.read(token, (grammar, markup) => grammar.output(markup)), start, end };
  }
  if (!token.closed) throw parser.notClosed(token);
  return { type: "Comment", tag: "#", value: token.markup, opening: { start, end }, start, end };
}

/** A faulty opening tag explains a missing end tag: one that was never closed has most likely swallowed it. */
function opensSoundly({ sections, fault }: OpenBlock): boolean {
  return !fault && sections[0]!.token.closed;
}

function isExtraTag(name: string): boolean {
  return EXTRA_TAGS.has(name) || [...EXTRA_TAGS.values()].some(({ clauses }) => clauses.includes(name));
}

class TreeBuilder {
  readonly #root: Node[] = [];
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
        this.#follow(this.#nesting.step(token), token, undefined);
      } else {
        this.#addParsed(token, [], () => buildMarkup(token, parser));
      }
      // The headers of the open blocks are still to be read, and one of them may hold the first fault.
      while (parser.hasSeenEnough) {
        if (this.#open.length === 0) return this.#root;
        this.#finish(this.#close(), undefined, token);
      }
    }
    if (this.#open.length > 0) this.#abandon(this.#open.length, span(end, end));
    return this.#root;
  }

  #follow(action: NestingAction, token: TagToken, fault: Diagnostic | undefined): void {
    switch (action.kind) {
      case "leaf":
        return this.#finish(
          { name: token.name, syntax: action.syntax, sections: [{ token, body: [] }], fault },
          undefined,
          token,
        );
      case "open":
        this.parser.enter(token);
        this.#open.push({
          name: this.#nesting.current!,
          syntax: action.syntax,
          sections: [{ token, body: [] }],
          fault,
        });
        return;
      case "clause":
        this.#abandon(action.unclosed, token);
        this.#open.at(-1)!.sections.push({ token, body: [] });
        return;
      case "close":
        this.#abandon(action.unclosed, token);
        this.#open.at(-1)!.fault ??= fault;
        return this.#finish(this.#close(), token, token);
      case "unknown": {
        const diagnostic = this.#reportUnknown(token, action.suggestion);
        return action.standsFor
          ? this.#follow(action.standsFor, token, diagnostic)
          : this.#add(broken(diagnostic, token));
      }
      case "unexpected": {
        const { owners, endsInstead } = action;
        if (endsInstead !== undefined) {
          if (opensSoundly(this.#open.at(-1)!)) return this.#closeWithWrongTag(token);
          this.#abandon(1, token);
        }
        const reason = endsInstead === undefined ? whyMisplaced(token.name, owners) : didYouMean(`end${endsInstead}`);
        const diagnostic = this.parser.report("unexpected-tag", `unexpected "${token.name}"${reason}`, token);
        return this.#add(broken(diagnostic, token));
      }
      case "knock-on":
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
    return this.#open.pop()!;
  }

  /** Gives up on the innermost blocks, whose end tags should have come before `expectedAt`. */
  #abandon(count: number, { start, end }: Span): void {
    for (let left = count; left > 0; left--) {
      const block = this.#close();
      const where = start === end ? "here" : "before this";
      if (opensSoundly(block)) this.#reportUnclosed(block, { start, end }, where);
      this.#finish(block, undefined, { start, end: start });
    }
  }

  /** One mistake leaves a block without its end and an end tag without its block, so both make one broken node. */
  #closeWithWrongTag(token: TagToken): void {
    const block = this.#close();
    this.#reportUnclosed(block, token, `in place of "${token.name}"`);
    this.#finish(block, undefined, token);
  }

  #reportUnclosed(block: OpenBlock, { start, end }: Span, where: string): void {
    const { name, sections } = block;
    const related = [{ range: this.parser.source.range({ start, end }), message: `expected "end${name}" ${where}` }];
    block.fault = this.parser.report("unclosed-tag", `"${name}" has no "end${name}"`, sections[0]!.token, related);
  }

  #finish({ name, syntax, sections, fault }: OpenBlock, closing: TagToken | undefined, last: Span): void {
    const { parser } = this;
    const { token, body } = sections[0]!;
    const base = { tag: name, opening: { start: token.start, end: token.end }, start: token.start, end: last.end };
    const build = (): Node => {
      const unclosed =
        sections.find((section) => !section.token.closed)?.token ?? (closing?.closed === false && closing);
      if (unclosed) throw parser.notClosed(unclosed);
      return syntax.build({ base, token, body, clauses: sections.slice(1), closing }, parser);
    };
    const { diagnostics } = parser;
    const before = diagnostics.length;
    this.#addParsed(base, syntax.body === "liquid" ? sections : [], build, fault);
    if (token.name !== name) {
      // Which tag was meant is a guess, so its markup cannot be judged.
      for (const diagnostic of diagnostics.splice(before)) {
        if (diagnostic.range.start.offset >= token.end) diagnostics.push(diagnostic);
      }
    }
  }

  /** Adds a node, or a broken one in its place if a fault is reported while it is built. */
  #addParsed(range: Span, sections: readonly Section[], build: () => Node, known?: Diagnostic): void {
    const { diagnostics } = this.parser;
    const before = diagnostics.length;
    const node = this.parser.recovering(build);
    // The lines of a `liquid` tag break one by one.
    const fault = known ?? (node?.type === "Liquid" ? undefined : diagnostics.at(before));
    if (!fault) return this.#add(node!);
    const body = sections.flatMap((section) => section.body);
    this.#add(broken(fault, range, body));
  }

  #add(node: Node): void {
    (this.#open.at(-1)?.sections.at(-1)!.body ?? this.#root).push(node);
  }
}

function whyMisplaced(tag: string, owners: readonly string[]): string {
  const names = owners
    .map((owner) => `"${owner}"`)
    .join(", ")
    .replace(/, (?=[^,]*$)/, " or ");
  return tag === `end${owners[0]}` ? `: there is no open ${names}` : `: it is not directly inside ${names}`;
}
