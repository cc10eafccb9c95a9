import type { Dialect } from "../../analysis/dialect.js";
import type { Delimiters } from "../../lexer/tokens.js";
import type { SyntaxOptions } from "../../parser/options.js";
import type { ErrorHandler, TemplateData } from "../../runtime/render/context.js";
import type { Loader } from "../loaders/loader.js";

/** Bounds on one source and on one render with all its partials. `Infinity` turns a limit off. */
export interface Limits {
  /** Characters in one source. Default: 16 MiB. */
  sourceSize?: number;
  /** Nested blocks or expressions in one source. Default: 100. */
  nestingDepth?: number;
  /** Nested partials, macros and scopes. Default: 100. */
  contextDepth?: number;
  /** Iterations of all loops together. Default: none. */
  loopIterations?: number;
  /** UTF-8 bytes written. Default: none. */
  outputSize?: number;
  /** Characters and items of all values assigned and captured, added up. Default: none. */
  localNamespace?: number;
  /** One string or array that a filter or a range produces. Default: 100 million characters, 10 million items. */
  valueSize?: number | { characters?: number; items?: number };
  /** Milliseconds. Default: none. */
  time?: number;
}

/** What `limits: "untrusted"` stands for. Spread it to change one limit and keep the others. */
export const UNTRUSTED_LIMITS: Readonly<Required<Limits>> = Object.freeze({
  sourceSize: 256 * 1024,
  nestingDepth: 50,
  contextDepth: 50,
  loopIterations: 1_000_000,
  outputSize: 4 * 1024 * 1024,
  localNamespace: 5_000_000,
  valueSize: Object.freeze({ characters: 1_000_000, items: 100_000 }),
  time: 1000,
});

/** The options of an `Environment`, apart from `templateClass`. */
export interface EngineOptions {
  /** A value from `liquid-compiler/dialects`. It sets tags, filters, value rules and the defaults of other options. */
  dialect?: Dialect;
  /** The source of named templates and partials. */
  loader?: Loader;
  /** Variables for every template. */
  globals?: TemplateData;
  /** `"strict"` (the default) is Shopify's `strict2` grammar, and `"legacy"` its forgiving `lax` one. */
  grammar?: "strict" | "legacy";
  /** What an error does: throw (the default), go to `onError`, or nothing. A limit error always throws. */
  tolerance?: "strict" | "warn" | "lax";
  /** Receives errors under `tolerance: "warn"`. Default: `console.warn`. */
  onError?: ErrorHandler;
  /**
   * What a missing variable or property is. `"silent"` (the default): nil. `"debug"`: prints its path. `"strict"`: an
   * error. `"strict-output"`: an error except in conditions and `default`. `"keep"`: an output whose first variable is
   * missing is printed as it was written. A function supplies the value.
   */
  undefined?: "silent" | "debug" | "strict" | "strict-output" | "keep" | ((path: string) => unknown);
  /**
   * What a class instance that is no drop shows. `"own"` (the default): its own properties. `"json"`: what its `toJSON()`
   * returns, if that is an object, as for an ORM's rows. `"getters"`: also the getters of its class, never a built-in's.
   */
  instances?: "own" | "json" | "getters";
  /** An unknown filter is an error, and not skipped. Default: true. */
  strictFilters?: boolean;
  /** Escapes output for HTML, or with `"json"` for the inside of a JSON string, unless it is marked safe. */
  autoescape?: boolean | "json";
  /** An empty or missing one keeps its default. */
  delimiters?: Partial<Delimiters>;
  /** Makes `{# … #}` a comment. */
  templateComments?: boolean;
  /** Syntax beyond Shopify's. */
  syntax?: Partial<SyntaxOptions>;
  /** A control-flow block of nothing but whitespace prints nothing, as in Shopify. Default: true. */
  suppressBlankBlocks?: boolean;
  /** Registers inheritance, macros, `with`, `translate` and the extra filters. */
  extra?: boolean;
  /**
   * `"auto"` (the default) interprets a template at first and compiles it once it is busy, where the host allows that.
   * `"interpret"` never generates code. `"compile"` compiles before the first render.
   */
  execution?: "auto" | "interpret" | "compile";
  /** How many templates are kept; 0 keeps none. Default: 300. */
  cacheSize?: number;
  /** A bound in bytes on the estimated memory of the kept templates. Default: 256 MiB, or 64 MiB under `"untrusted"`. */
  cacheMemory?: number;
  /** Recompiles a template or partial whose source has changed. Default: true. */
  autoReload?: boolean;
  /** Limits, or `"untrusted"` for `UNTRUSTED_LIMITS`. */
  limits?: Limits | "untrusted";
  /** An IANA zone name. Default: `"UTC"`. */
  timeZone?: string;
  /** A BCP 47 tag, for the extra filters that use `Intl`. Default: `"en-US"`. */
  locale?: string;
  /** The clock. Default: the system's. */
  now?: () => Date;
  /** `false` generates the plainest code, to compare against. Default: true. */
  optimize?: boolean;
}
