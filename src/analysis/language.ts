import type { ParserOptions } from "../parser/state.js";
import type { TagDefinition } from "../runtime/extensions/tag-types.js";
import type * as runtime from "../runtime/common-helpers.js";
import type { Context, Settings } from "../runtime/render/context.js";
import type { FilterSignature } from "./filters/signature.js";
import type { Semantics } from "./semantics.js";

/** The runtime functions that hold the rules of a language. Both back ends call them by name. */
export type Helpers = typeof runtime;

/** How the helper of a built-in filter is called. */
export type FilterHelper = (context: Context, ...operands: unknown[]) => unknown;

/** The language that a template is written in: its grammar, its tags and its filters. */
export interface Language extends ParserOptions {
  filters: ReadonlyMap<string, FilterSignature>;
  helpers: Helpers;
  semantics: Semantics;
  strictFilters: boolean;
  suppressBlankBlocks: boolean;
}

/** The options that both back ends follow. Generated code has nothing for one that is off. */
export interface CompilerOptions extends Language {
  customTags: ReadonlyMap<string, TagDefinition>;
  tolerance: "strict" | "warn" | "lax";
  undefined: "silent" | "debug" | "strict" | "strict-output" | "keep" | "supplied";
  autoescape: false | "html" | "json";
  optimize: boolean;
  /** Which of the counted limits are set. */
  counts: { loopIterations: boolean; outputSize: boolean; localNamespace: boolean; time: boolean };
  /** For folding constants by calling the real filters, and for the depth limit. */
  settings: Settings;
}
