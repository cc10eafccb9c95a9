import { compileLoneExpression } from "../codegen/compile.js";
import { originOf, type SourceOrigin } from "../source/source.js";
import { Fault, quoted } from "../source/diagnostics.js";
import { Markup } from "../parser/grammar.js";
import { openSource, parseExpression } from "../parser/parser.js";
import type { Context, Settings, SharedRoutine } from "../runtime/render/context.js";
import { LiquidSyntaxError } from "../runtime/errors/classes.js";
import { detached } from "../runtime/text/code-points.js";
import { anchorOf } from "./options/method-options.js";
import { Configuration } from "./options/configuration.js";
import { link, type Services } from "./tiers/link.js";
import { LruCache } from "./cache/lru.js";
import type { EnvironmentOptions } from "./options/environment-options.js";
import { Partials } from "./cache/partial-linker.js";
import { Program, variantOf, type Mode } from "./cache/template-entry.js";
import { Shelf } from "./cache/template-store.js";

/** The settings of one template's renders. Its partials are loaded with its `args`. */
export interface TemplateSettings extends Settings {
  args: unknown;
}

/** Data can supply an expression, so a long one is not kept beyond its render. */
const MAX_CACHED_EXPRESSION_LENGTH = 1000;

/** The machinery behind an `Environment`: its configuration, its cache, and what generated code asks of them. */
export class Engine {
  readonly configuration: Configuration;
  readonly shelf: Shelf;
  readonly #programs: LruCache<Program>;
  readonly #expressions = new LruCache<{ options: object; routine: SharedRoutine }>(100);

  constructor(options: EnvironmentOptions | undefined) {
    this.configuration = new Configuration(options);
    this.#programs = new LruCache(this.configuration.options.cacheSize ?? 300);
    this.shelf = new Shelf(this, this.#programs);
  }

  fromString(text: string, origin: SourceOrigin, anchor = anchorOf(origin)): Program {
    const { compiler } = this.configuration;
    // Throws for what is no source, before a key is made of it.
    if (typeof text !== "string" || text.length > compiler.sourceSize) openSource(text, origin, compiler);
    // Every other key begins with NUL. Using the text itself spares hashing it again on each call.
    const isBare = anchor === undefined && origin.line === 1 && !text.startsWith("\0");
    const key = isBare ? text : `\0text ${JSON.stringify([origin, anchor])}${text}`;
    const cached = this.#programs.get(key);
    const program = cached ?? new Program(this, openSource(text, origin, compiler), anchor, undefined);
    program.parsed();
    if (!cached) this.#programs.set(key, program);
    return program;
  }

  servicesFor(caller: Program, mode: Mode): Services {
    const partials = new Partials(this, this.#programs, caller, mode);
    return {
      findPartial: partials.find,
      linkPartial: partials.link,
      compileExpression: (context, text) => this.#compileExpression(context, detached(text), caller, mode),
    };
  }

  #compileExpression(context: Context, text: string, caller: Program, mode: Mode): SharedRoutine {
    const options = this.configuration.compiler;
    const key = `${mode.slot} ${text}`;
    const cached = this.#expressions.get(key);
    if (cached?.options === options) return cached.routine;

    context.budget?.checkClock();
    const source = openSource(text, originOf("<expression>"), options);
    try {
      const token = { markup: text, markupOffset: 0, closed: true, ...source.range(0, text.length) };
      const expression = parseExpression(new Markup(source, options, token));
      const unit = compileLoneExpression(source, expression, options, variantOf(mode, "start"));
      const routine = link<SharedRoutine>(unit, this.servicesFor(caller, mode));
      if (text.length < MAX_CACHED_EXPRESSION_LENGTH) this.#expressions.set(key, { options, routine });
      return routine;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      throw new LiquidSyntaxError(`in the expression ${quoted(text)}: ${error.message}`);
    }
  }
}
