import type { Language } from "../analysis/language.js";
import type { Settings } from "../runtime/render/context.js";
import type { TagDefinition } from "../runtime/extensions/tag-types.js";

export type TargetName = "sync" | "async" | "stream";

/** The options that shape generated code. What is off emits nothing. */
export interface CompilerOptions extends Language {
  customTags: ReadonlyMap<string, TagDefinition>;
  tolerance: "strict" | "warn" | "lax";
  undefined: "silent" | "debug" | "strict" | "strict-output" | "supplied";
  autoescape: false | "html" | "json";
  suppressBlankBlocks: boolean;
  optimize: boolean;
  /** Which of the counted limits are set. */
  counts: { loopIterations: boolean; outputSize: boolean; localNamespace: boolean; time: boolean };
  /** For folding constants by calling the real filters, and for the depth limit. */
  settings: Settings;
}

/** What differs between the compilations of one template in one environment. */
export interface Variant {
  target: TargetName;
  /** Counts look-ups and filter calls, for `analyzeWithContext`. */
  observes: boolean;
  /** For a build: partials with literal names are imports, and there is no compiler at render time. */
  precompiled: boolean;
  /** What to make least of: the time of a render, the bytes of a minified build, or the time until the first render. */
  goal: "speed" | "size" | "start";
}
