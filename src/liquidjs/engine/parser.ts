import { someNode } from "../../analysis/walk.js";
import type * as lexer from "../../lexer/tokens.js";
import type { Steps } from "../generators.js";
import type * as api from "../api.js";
import { asError, assert, AssertionError, LiquidError, ParseError } from "../errors.js";
import { ParseStream } from "../extensions/parse-stream.js";
import { LookupType } from "../files/fs.js";
import { fileRequest, type FileRequest } from "../files/lookup.js";
import {
  HTMLToken,
  OutputToken,
  ScannedToken,
  TagToken,
  toPublicToken,
  type Scan,
  type TopLevelToken,
} from "../tokens/tokenizer.js";
import { Fragment } from "./fragment.js";
import { CUSTOM_TAG } from "./language.js";
import type { Setup } from "./setup.js";
import { SharedSource } from "./shared-source.js";
import { templateList } from "./template-list.js";
import { BuiltInTag, FragmentTemplate, HTML, Output } from "./templates.js";

/** What a parser needs of its engine. */
export interface ParserHost {
  readonly setup: Setup;
  loadFile(request: FileRequest, mayWait: boolean): unknown;
}

/**
 * A custom tag takes as many tokens as it likes, so only running its constructor tells where it ends. This class runs the
 * constructors, and hands the compiler's parser the other tokens, with one placeholder for each custom tag.
 */
export class Parser implements api.Parser {
  readonly #host: ParserHost;
  /** The names of the built-in tags whose tokens are being taken. */
  readonly #open: string[] = [];

  constructor(host: ParserHost) {
    if (!host?.loadFile) throw new TypeError("new Parser is not supported; use the engine's parser");
    this.#host = host;
  }

  parse(text: string, file?: string): api.Template[] {
    const { setup } = this.#host;
    const written = String(text);
    assert(written.length <= setup.options.parseLimit, "parse length limit exceeded");
    const source = SharedSource.of(setup.language, written, file);
    const scan: Scan = { source, options: setup.options, tags: new Map() };
    const parseAll = (): api.Template[] => this.#parseAll(source.tokens.map((token) => toPublicToken(scan, token)));

    const hasCustomTags = setup.registry.tags.size > 0 && source.tokens.some((token) => this.#isCustom(token, scan));
    const templates = hasCustomTags && source.tokens.every(isClosed) ? parseAll() : undefined;
    const whole = new Fragment(setup, scan, templates?.flatMap(tokensOf), false);
    whole.parsed();
    return templateList(whole, () => templates ?? parseAll());
  }

  *parseFile(name: string, sync = false, type = LookupType.Root, currentFile?: string): Steps<api.Template[]> {
    return (yield this.#host.loadFile(fileRequest(name, type, currentFile), !sync)) as api.Template[];
  }

  parseToken(token: TopLevelToken, remainTokens: TopLevelToken[]): api.Template {
    const template = this.#parseLazily(token, remainTokens);
    const body = FragmentTemplate.fragmentOf(template)?.parsed().ast.body ?? [];
    if (
      this.#open.includes("layout") &&
      !this.#open.includes("block") &&
      someNode(body, ({ type }) => type === "Block")
    ) {
      const message = "a block inside a custom tag cannot fill a layout; put the custom tag inside the block";
      throw new ParseError(new Error(message), token);
    }
    return template;
  }

  parseTokens(tokens: TopLevelToken[]): api.Template[] {
    const templates: api.Template[] = [];
    for (let token; (token = tokens.shift());) templates.push(this.parseToken(token, tokens));
    return templates;
  }

  parseStream(tokens: TopLevelToken[]): api.ParseStream {
    return new ParseStream(tokens, (token, remainTokens) => this.parseToken(token, remainTokens));
  }

  /** Takes a tag's tokens as the built-in tag of this name does, whatever the tag itself is called. */
  takeBuiltIn(name: string, token: TagToken, remainTokens: TopLevelToken[]): Fragment {
    const tokens: lexer.Token[] = [];
    this.#takeBuiltIn(name, token, remainTokens, tokens);
    return new Fragment(this.#host.setup, ScannedToken.originOf(token).scan, tokens);
  }

  #parseAll(tokens: TopLevelToken[]): api.Template[] {
    const templates: api.Template[] = [];
    for (let token; (token = tokens.shift());) templates.push(this.#parseLazily(token, tokens));
    return templates;
  }

  /** The markup of a built-in tag is left for the compiler's parser, which may get it as part of a larger fragment. */
  #parseLazily(token: TopLevelToken, remainTokens: TopLevelToken[]): api.Template {
    const { setup } = this.#host;
    const origin = ScannedToken.originOf(token);
    if (token instanceof HTMLToken) return new HTML(token);
    if (token instanceof OutputToken) return new Output(token, new Fragment(setup, origin.scan, [origin.token]));
    if (setup.registry.tags.has(token.name)) return this.#construct(token, remainTokens);
    return new BuiltInTag(token, this.takeBuiltIn(token.name, token, remainTokens));
  }

  #construct(token: TagToken, remainTokens: TopLevelToken[]): api.Template {
    const { registry, liquid } = this.#host.setup;
    const Tag = registry.tags.get(token.name);
    try {
      assert(Tag, `tag "${token.name}" not found`);
      const tag = new Tag(token, remainTokens, liquid!, this);
      ScannedToken.originOf(token).scan.tags.set(token.begin, tag);
      placeholders.set(tag, placeholderFor(token));
      return tag;
    } catch (error) {
      throw LiquidError.is(error) ? error : new ParseError(asError(error), token);
    }
  }

  #take(token: TopLevelToken, remainTokens: TopLevelToken[], taken: lexer.Token[]): void {
    if (!(token instanceof TagToken)) {
      taken.push(ScannedToken.originOf(token).token);
    } else if (this.#host.setup.registry.tags.has(token.name)) {
      taken.push(placeholders.get(this.#construct(token, remainTokens))!);
    } else {
      this.#takeBuiltIn(token.name, token, remainTokens, taken);
    }
  }

  #takeBuiltIn(name: string, token: TagToken, remainTokens: TopLevelToken[], taken: lexer.Token[]): void {
    const { setup } = this.#host;
    const { scan, token: opening } = ScannedToken.originOf(token);
    const syntax = setup.language.configuration.compiler.tags.get(name);
    if (!syntax && !setup.options.catchAllErrors) {
      throw new ParseError(new AssertionError(`tag "${name}" not found`), token);
    }
    if (name === "liquid" && this.#hasCustomLine(opening as lexer.TagToken, scan)) {
      // The lines mean the same as tags of their own.
      const lines = this.#linesOf(opening as lexer.TagToken, scan).map((line) => toPublicToken(scan, line));
      for (let line; (line = lines.shift());) this.#take(line, lines, taken);
      return;
    }
    taken.push(name === token.name ? opening : ({ ...opening, name } as lexer.Token));
    // All that follows a `layout` is its content.
    if (!syntax?.body && name !== "layout") return;

    const depth = this.#open.push(name);
    try {
      if (depth > setup.language.configuration.compiler.nestingDepth)
        throw new ParseError(new Error("tags are nested too deeply"), token);
      for (let next; (next = remainTokens.shift());) {
        const inner = next instanceof TagToken ? next.name : undefined;
        const isEnd = inner === `end${name}`;
        const isOwn = isEnd || (syntax!.body && syntax!.body !== "liquid") || syntax!.clauses.includes(inner!);
        if (isOwn) taken.push(ScannedToken.originOf(next).token);
        else this.#take(next, remainTokens, taken);
        if (isEnd) return;
      }
    } finally {
      this.#open.pop();
    }
  }

  #isCustom(token: lexer.Token, scan: Scan): boolean {
    if (token.type !== "tag") return false;
    return (
      this.#host.setup.registry.tags.has(token.name) || (token.name === "liquid" && this.#hasCustomLine(token, scan))
    );
  }

  #hasCustomLine(liquid: lexer.TagToken, scan: Scan): boolean {
    return this.#linesOf(liquid, scan).some((line) => this.#isCustom(line, scan));
  }

  #linesOf({ markupOffset, markup }: lexer.TagToken, { source }: Scan): lexer.Token[] {
    return source.linesBetween(markupOffset, markupOffset + markup.length);
  }
}

/** The token that stands for each custom tag. A tag is free to change or drop its own `token`. */
const placeholders = new WeakMap<api.Template, lexer.Token>();

function placeholderFor(token: TagToken): lexer.Token {
  return { ...(ScannedToken.originOf(token).token as lexer.TagToken), name: CUSTOM_TAG };
}

function tokensOf(template: api.Template): lexer.Token | readonly lexer.Token[] {
  return (
    placeholders.get(template) ??
    FragmentTemplate.fragmentOf(template)?.tokens ??
    ScannedToken.originOf(template.token).token
  );
}

function isClosed(token: lexer.Token): boolean {
  return token.type === "text" || token.closed;
}
