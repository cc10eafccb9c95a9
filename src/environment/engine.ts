import { definitionOf, splitByRules } from "../analysis/dialect.js";
import { openSource } from "../parser/parser.js";
import type { SourceOrigin } from "../source/source.js";
import { ExpressionCache } from "./cache/expression-cache.js";
import { LruCache } from "./cache/lru.js";
import { PartialLinker } from "./cache/partial-linker.js";
import { TemplateEntry, type Caller, type EntryHost } from "./cache/template-entry.js";
import { TemplateStore } from "./cache/template-store.js";
import { Configuration } from "./options/configuration.js";
import type { EngineOptions } from "./options/environment-options.js";
import { anchorOf } from "./options/method-options.js";
import type { Compiler, Services } from "./tiers/compiler.js";
import type { Mode } from "./tiers/modes.js";

const MEBIBYTE = 1024 * 1024;

/** Puts together the parts behind an `Environment`. None of them knows of it: each is given what it needs. */
export class Engine implements EntryHost {
  readonly configuration: Configuration;
  readonly store: TemplateStore;
  readonly expressions: ExpressionCache;
  readonly #entries: LruCache<TemplateEntry>;

  constructor(
    given: EngineOptions | undefined,
    readonly compiler: Compiler | undefined,
  ) {
    this.configuration = new Configuration(given);
    const { options } = this.configuration;
    if (options.execution === "compile" && !compiler) {
      throw new TypeError(
        'option "execution" cannot be "compile" without the code generator; import from "liquid-compiler"',
      );
    }
    const memory = options.cacheMemory ?? (given?.limits === "untrusted" ? 64 : 256) * MEBIBYTE;
    this.#entries = new LruCache(options.cacheSize ?? 300, memory);
    this.store = new TemplateStore(this, this.#entries);
    this.expressions = new ExpressionCache(this.configuration);
  }

  fromString(text: string, origin: SourceOrigin, anchor = anchorOf(origin)): TemplateEntry {
    const { compiler } = this.configuration;
    // Throws for what is no source, before a key is made of it.
    if (typeof text !== "string" || text.length > compiler.sourceSize) openSource(text, origin, compiler);
    // Every other key begins with NUL. Using the text itself spares hashing it again on each call.
    const isBare = anchor === undefined && origin.line === 1 && !text.startsWith("\0");
    const key = isBare ? text : `\0text ${JSON.stringify([origin, anchor])}${text}`;

    const cached = this.#entries.get(key);
    cached?.parsed();
    return cached ?? this.#entryOf(text, origin, anchor).addTo(this.#entries, key);
  }

  /** A text that begins past line 1 was cut from a file, and so has no front matter of its own. */
  #entryOf(text: string, origin: SourceOrigin, anchor: string | undefined): TemplateEntry {
    const { compiler, options } = this.configuration;
    const rules = definitionOf(options.dialect)?.frontMatter;
    if (!rules || origin.line > 1)
      return new TemplateEntry(this, openSource(text, origin, compiler), anchor, undefined);
    const split = splitByRules(rules, text, origin);
    return new TemplateEntry(this, openSource(split.source, { ...origin, line: split.line }, compiler), anchor, split);
  }

  servicesFor(caller: Caller, mode: Mode): Services {
    const { find, link, loadedPartial, linkInlined } = new PartialLinker(this.store, caller, mode);
    return {
      findPartial: find,
      linkPartial: link,
      loadedPartial,
      linkInlined,
      compileExpression: this.expressions.compilerFor(mode),
    };
  }
}
