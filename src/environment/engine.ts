import { compileLoneExpression } from "../codegen/compile.js";
import { originOf, type SourceOrigin } from "../source/source.js";
import { MarkupError, quoted } from "../source/diagnostics.js";
import { Markup } from "../parser/grammar.js";
import { openSource, parseExpression } from "../parser/parser.js";
import type { Context, Settings, SharedFunction } from "../runtime/render/context.js";
import { LiquidSyntaxError } from "../runtime/errors/classes.js";
import { copyString } from "../runtime/text/code-points.js";
import { anchorOf } from "./options/method-options.js";
import { Configuration } from "./options/configuration.js";
import { link, type Services } from "./tiers/link.js";
import { LruCache } from "./cache/lru.js";
import type { EnvironmentOptions } from "./options/environment-options.js";
import { PartialLinker } from "./cache/partial-linker.js";
import { TemplateEntry, variantOf, type Mode } from "./cache/template-entry.js";
import { TemplateStore } from "./cache/template-store.js";

/** The settings of one template's renders. Its partials are loaded with its `args`. */
export interface TemplateSettings extends Settings {
  args: unknown;
}

/** Data can supply an expression, so a long one is not kept beyond its render. */
const MAX_CACHED_EXPRESSION_LENGTH = 1000;

/** The machinery behind an `Environment`: its configuration, its cache, and what generated code asks of them. */
export class Engine {
  readonly configuration: Configuration;
  readonly store: TemplateStore;
  readonly #entries: LruCache<TemplateEntry>;
  readonly #expressions = new LruCache<{ options: object; fn: SharedFunction }>(100);

  constructor(options: EnvironmentOptions | undefined) {
    this.configuration = new Configuration(options);
    this.#entries = new LruCache(this.configuration.options.cacheSize ?? 300);
    this.store = new TemplateStore(this, this.#entries);
  }

  fromString(text: string, origin: SourceOrigin, anchor = anchorOf(origin)): TemplateEntry {
    const { compiler } = this.configuration;
    // Throws for what is no source, before a key is made of it.
    if (typeof text !== "string" || text.length > compiler.sourceSize) openSource(text, origin, compiler);
    // Every other key begins with NUL. Using the text itself spares hashing it again on each call.
    const isBare = anchor === undefined && origin.line === 1 && !text.startsWith("\0");
    const key = isBare ? text : `\0text ${JSON.stringify([origin, anchor])}${text}`;
    const cached = this.#entries.get(key);
    const entry = cached ?? new TemplateEntry(this, openSource(text, origin, compiler), anchor, undefined);
    entry.parsed();
    if (!cached) this.#entries.set(key, entry);
    return entry;
  }

  servicesFor(caller: TemplateEntry, mode: Mode): Services {
    const partials = new PartialLinker(this, this.#entries, caller, mode);
    return {
      findPartial: partials.find,
      linkPartial: partials.link,
      compileExpression: (context, text) => this.#compileExpression(context, copyString(text), caller, mode),
    };
  }

  #compileExpression(context: Context, text: string, caller: TemplateEntry, mode: Mode): SharedFunction {
    const options = this.configuration.compiler;
    const key = `${mode.slot} ${text}`;
    const cached = this.#expressions.get(key);
    if (cached?.options === options) return cached.fn;

    context.budget?.checkClock();
    const source = openSource(text, originOf("<expression>"), options);
    try {
      const token = { markup: text, markupOffset: 0, closed: true, start: 0, end: text.length };
      const expression = parseExpression(new Markup(source, options, token));
      const unit = compileLoneExpression(source, expression, options, variantOf(mode, "start"));
      const fn = link<SharedFunction>(unit, this.servicesFor(caller, mode));
      if (text.length < MAX_CACHED_EXPRESSION_LENGTH) this.#expressions.set(key, { options, fn });
      return fn;
    } catch (error) {
      if (!(error instanceof MarkupError)) throw error;
      throw new LiquidSyntaxError(`in the expression ${quoted(text)}: ${error.message}`);
    }
  }
}
