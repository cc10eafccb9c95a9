import type { Delimiters, Scanner } from "../lexer/tokens.js";
import type { Grammar } from "../parser/grammar.js";
import type { SyntaxOptions } from "../parser/options.js";
import type { TagSyntax } from "../parser/state.js";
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

/** All that a dialect consists of. What it leaves out is as in Shopify's Liquid. */
export interface DialectDefinition {
  /** Also the name of its folder in `src/dialects`. */
  name: string;
  /** The options that it was made with, for an adapter that hands them on. */
  options?: object;
  defaults?: DialectDefaults;
  /** The default of `frontMatter` for the command, builds and plugins. */
  frontMatter?: boolean;
  /** Splits a source into tokens, in place of the core's lexer. */
  scanner?: Scanner;
  /** Reads markup, unless the environment is given the `grammar` option. */
  grammar?: Grammar;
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
