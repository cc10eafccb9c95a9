import { resolve } from "node:path";
import type { BuildTarget } from "../codegen/options.js";
import { isEncoding } from "../environment/loaders/decode.js";
import { ENVIRONMENT_OPTIONS } from "../environment/options/schemas.js";
import { isAnything, isBoolean, isFunction, isString, oneOf, rule, validate } from "../source/validate.js";
import type { Schema } from "../source/validate.js";
import type { LiquidError } from "../runtime/errors/classes.js";
import type { LiquidConfig } from "./config.js";
import { isDialectOrName } from "./dialects.js";

/** What `build()` and the bundler plugins have in common. These win over the configuration file. */
export interface PrecompileOptions extends LiquidConfig {
  /** What a template returns: a string (`"sync"`, the default), a promise of one, a stream of UTF-8, or a `Uint8Array` of it. */
  target?: "sync" | "async" | "stream" | "bytes";
  /** `"size"` leaves out the fast paths of the templates and the runtime. Default: `"speed"`, or `"size"` under `minify`. */
  optimizeFor?: "size" | "speed";
  /** The configuration file. Default: `liquid.config.js`, if there is one. `false` reads none. */
  config?: string | false;
  /** For templates without a byte-order mark. Default: UTF-8. */
  encoding?: string;
  /** More folders in which partials are sought, after the root. */
  partials?: string | readonly string[];
}

/** The options of `build()`. It needs `out`, `bundle` or both. Paths start at the working directory. */
export interface BuildOptions extends PrecompileOptions {
  /** The folder of templates. */
  root: string;
  /** Builds only these templates, named as `render` would name them, and what they reach. */
  entries?: string | readonly string[];
  /** The folder that receives a module for each template, and `index.js`. */
  out?: string;
  /** The one file that receives all templates. */
  bundle?: string;
  /** Default: `"esm"`. `"iife"` is for `bundle` only. */
  format?: "esm" | "cjs" | "iife";
  /** The global that an `"iife"` bundle sets to `{ render }`. Default: `"liquidTemplates"`. */
  globalName?: string;
  /** Shortens names and removes white space. It also makes `"size"` the default of `optimizeFor`. */
  minify?: boolean;
  /** Writes a source map beside each file that holds templates. */
  sourcemap?: boolean;
  /** Gives each template's declaration, and `render(name, data)`, the type of the data that the template reads. */
  types?: boolean;
  /** Builds again after each change, until the watcher is closed. */
  watch?: boolean;
  /** Under `watch`, receives the outcome of each build, the first included. By default failures go to the console. */
  onBuild?: (outcome: BuildResult | Error) => void;
  /** Called as templates are compiled. */
  onProgress?: (done: number, total: number) => void;
}

/** What a build has made. */
export interface BuildResult {
  /** The names of all templates, such as `cards/item.liquid`. */
  templates: string[];
  /** Those that were compiled this time: under `watch`, only what has changed. */
  compiled: string[];
  /** The output. A file that already had the right content is not written again, and `changed` is false. */
  files: { path: string; bytes: number; changed: boolean }[];
  /** Faults that did not stop the build. */
  warnings: LiquidError[];
  /** How long it took. */
  milliseconds: number;
}

/** A build that goes on watching. */
export interface BuildWatcher {
  /** Stops watching, and waits for a build that is under way. */
  close(): Promise<void>;
}

export type OptimizeFor = NonNullable<PrecompileOptions["optimizeFor"]>;

/** How modules import and export. */
export type ModuleFormat = "esm" | "cjs";

/** `BuildOptions`, checked, with the defaults filled in and the paths absolute. */
export interface Plan {
  root: string;
  partials: string[];
  entries: string[] | undefined;
  out: string | undefined;
  bundle: string | undefined;
  format: ModuleFormat | "iife";
  globalName: string;
  target: BuildTarget;
  minify: boolean;
  optimizeFor: OptimizeFor;
  sourcemap: boolean;
  types: boolean;
  encoding: string | undefined;
  config: string | false | undefined;
  overrides: LiquidConfig;
  watch: boolean;
  onBuild: BuildOptions["onBuild"];
  onProgress: BuildOptions["onProgress"];
}

export const isPath = rule("a path", (value) => typeof value === "string" && value !== "");

const isOneOrMore = rule("a string or an array of strings", (value) =>
  [value].flat().every((item) => typeof item === "string" && item !== ""),
);

export const PRECOMPILE_OPTIONS: Schema<PrecompileOptions> = {
  ...ENVIRONMENT_OPTIONS,
  // The environment's check would wrap it, and a build needs its source.
  now: isFunction,
  dialect: isDialectOrName,
  frontMatter: isBoolean,
  filters: isAnything,
  tags: isAnything,
  target: oneOf("sync", "async", "stream", "bytes"),
  optimizeFor: oneOf("size", "speed"),
  config: rule("a path or false", (value) => value === false || typeof value === "string"),
  encoding: isEncoding,
  partials: isOneOrMore,
};

const BUILD_OPTIONS: Schema<BuildOptions> = {
  ...PRECOMPILE_OPTIONS,
  root: isPath,
  entries: isOneOrMore,
  out: isPath,
  bundle: isPath,
  format: oneOf("esm", "cjs", "iife"),
  globalName: isString,
  minify: isBoolean,
  sourcemap: isBoolean,
  types: isBoolean,
  watch: isBoolean,
  onBuild: isFunction,
  onProgress: isFunction,
};

export function planOf(options: BuildOptions): Plan {
  const plan = planWithoutOutput(options);
  const { out, bundle, format, types } = plan;
  if (!out && !bundle) throw new TypeError('a build needs "out" (a folder) or "bundle" (a file) to write to');
  if (format === "iife" && !bundle) throw new TypeError('the format "iife" makes one file, so it needs "bundle"');
  if (types && !out && !hasDeclarationFile(bundle!, format)) {
    throw new TypeError(
      'option "types" needs a module to declare: use "out", or an esm or cjs bundle named .js, .mjs or .cjs',
    );
  }
  return plan;
}

export function hasDeclarationFile(bundle: string, format: Plan["format"]): boolean {
  return format !== "iife" && /\.[cm]?js$/.test(bundle);
}

/** Checks the options, but does not ask for a place to write to. */
export function planWithoutOutput(options: BuildOptions): Plan {
  const {
    root,
    partials = [],
    entries,
    out,
    bundle,
    format = "esm",
    globalName = "liquidTemplates",
    target = "sync",
    minify = false,
    optimizeFor = minify ? "size" : "speed",
    sourcemap = false,
    types = false,
    encoding,
    config,
    watch = false,
    onBuild,
    onProgress,
    ...overrides
  } = validate(options, BUILD_OPTIONS);
  if (root === undefined) throw new TypeError('a build needs "root", the folder of templates');
  if (entries?.length === 0) throw new TypeError('option "entries" names no template; leave it out to build all');
  const sources = {
    partials: [partials].flat().map((folder) => resolve(folder)),
    entries: entries === undefined ? undefined : [entries].flat(),
  };
  const paths = { root: resolve(root), out: out && resolve(out), bundle: bundle && resolve(bundle) };
  const output = { format, globalName, target, minify, optimizeFor, sourcemap, types };
  return { ...paths, ...sources, ...output, encoding, config, overrides, watch, onBuild, onProgress };
}
