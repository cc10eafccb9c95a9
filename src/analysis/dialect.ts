import type { Delimiters, Scanner } from "../lexer/tokens.js";
import type { Grammar } from "../parser/grammar.js";
import type { SyntaxOptions } from "../parser/options.js";
import type { TagSyntax } from "../parser/state.js";
import type { SplitSource } from "../source/data/front-matter.js";
import type { DataObject } from "../source/data/values.js";
import type { SourceOrigin } from "../source/source.js";
import type { FilterSignature } from "./filters/signature.js";
import type { Semantics } from "./semantics.js";

/** A registered symbol, so that the ES and CommonJS copies of the package accept each other's dialects. */
const DEFINITION: unique symbol = Symbol.for("liquid-compiler.dialect");

/** A variety of Liquid, made by one of the functions in `liquid-compiler/dialects`. */
export interface Dialect {
  /** Such as `"liquidjs"`. */
  readonly dialectName: string;
}

/** The options of an environment that a dialect can give other defaults. */
export interface DialectDefaults {
  grammar?: "strict" | "legacy";
  syntax?: Partial<SyntaxOptions>;
  delimiters?: Partial<Delimiters>;
  undefined?: "silent" | "strict" | "strict-output";
  strictFilters?: boolean;
  suppressBlankBlocks?: boolean;
  limits?: { sourceSize?: number; time?: number; valueSize?: number };
  timeZone?: string;
  locale?: string;
}

/** A dialect brings its own reader of front matter, so that no other bundle holds a YAML library. */
export interface FrontMatterRules {
  /** Throws a located `LiquidError` if the front matter is faulty. */
  split(text: string, origin: SourceOrigin): SplitSource;
  /** The variables that a template gets from its front matter. */
  variablesOf(matter: object, origin: SourceOrigin): DataObject;
}

/** Takes the front matter off a text, and gives the template's variables as its `matter`. */
export function splitByRules(rules: FrontMatterRules, text: string, origin: SourceOrigin): SplitSource {
  const { source, line, matter } = rules.split(text, origin);
  return { source, line, matter: matter && rules.variablesOf(matter, origin) };
}

/** All that a dialect consists of. What it leaves out is as in Shopify's Liquid. */
export interface DialectDefinition {
  /** Also the name of its folder in `src/dialects`. */
  name: string;
  /** The options that it was made with, for an adapter that hands them on. */
  options?: object;
  defaults?: DialectDefaults;
  /** Its templates have front matter, wherever they come from, unless a project sets `frontMatter: false`. */
  frontMatter?: FrontMatterRules;
  /** Splits a source into tokens, in place of the core's lexer. */
  scanner?: Scanner;
  /** Reads markup, unless the environment is given the `grammar` option. */
  grammar?: Grammar;
  /** Has the first try at markup under `grammar: "legacy"`. What it refuses is left to that grammar. */
  preferredGrammar?: Grammar;
  /** All its tags, the standard ones included. */
  tags: ReadonlyMap<string, TagSyntax>;
  /** Tags that work as an application's own do. Each gives the name of the helper that is its `TagDefinition`. */
  customTags?: ReadonlyMap<string, string>;
  /** All its filters, the standard ones included. */
  filters: ReadonlyMap<string, FilterSignature>;
  /** The names under which a loader is asked for a template, in order. Its helper `findByName` has to do the same. */
  partialNames?: (name: string) => readonly string[];
  semantics?: Partial<Semantics>;
  /** The exports of its `runtime/helpers.ts`: the core's helpers, with its own over and beside them. */
  helpers: object;
  /** What its helpers read from `context.settings.dialect`. A build writes it into the output, as it does `globals`. */
  settings?: object;
}

export function defineDialect(definition: DialectDefinition): Dialect {
  // With no prototype, a member that is left out cannot come from a polluted `Object.prototype`.
  const own = Object.assign(Object.create(null) as object, definition);
  return Object.freeze({ dialectName: definition.name, [DEFINITION]: own });
}

/** Gives `undefined` for a value that is no dialect. */
export function definitionOf(value: unknown): DialectDefinition | undefined {
  return (value as { [DEFINITION]?: DialectDefinition } | null | undefined)?.[DEFINITION];
}
