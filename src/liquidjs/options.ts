import type { EngineOptions } from "../environment/options/environment-options.js";
import { isObject } from "../source/validate.js";
import { closest, didYouMean } from "../source/suggest.js";
import { browserFileSystem } from "./files/browser.js";
import { FileCache } from "./files/cache.js";
import { MemoryFileSystem } from "./files/fs.js";
import { disk } from "./files/node.js";
import { hostDefaults } from "./host-defaults.js";
import { defaultOperators } from "./rules.js";
import type { LiquidOptions, NormalizedFullOptions } from "./types.js";

/** The options that change the language, with their defaults. Engines that agree on these share compiled code. */
export const LANGUAGE_DEFAULTS = {
  jekyllInclude: false,
  jekyllWhere: undefined,
  keyValueSeparator: ":",
  dynamicPartials: true,
  jsTruthy: false,
  dateFormat: "%A, %B %-e, %Y at %-l:%M %P %z",
  locale: "en-US",
  timezoneOffset: undefined,
  preserveTimezones: false,
  trimTagRight: false,
  trimTagLeft: false,
  trimOutputRight: false,
  trimOutputLeft: false,
  greedy: true,
  tagDelimiterLeft: "{%",
  tagDelimiterRight: "%}",
  outputDelimiterLeft: "{{",
  outputDelimiterRight: "}}",
  strictFilters: false,
  strictVariables: false,
  ownPropertyOnly: true,
  lenientIf: false,
  keepOutputType: false,
  outputEscape: undefined,
  operators: defaultOperators,
  orderedFilterParameters: undefined,
  groupedExpressions: false,
  memoryLimit: Infinity,
  parseLimit: Infinity,
  renderLimit: Infinity,
  catchAllErrors: undefined,
} satisfies LiquidOptions;

/** The options of an engine that is given none. */
export const defaultOptions: Readonly<NormalizedFullOptions> = Object.freeze({
  ...LANGUAGE_DEFAULTS,
  root: ["."],
  partials: ["."],
  layouts: ["."],
  relativeReference: true,
  extname: "",
  fs: disk ?? browserFileSystem,
  templates: undefined,
  cache: undefined,
  globals: {},
});

/** Under this key, the Eleventy plugin adds options of an `Environment` to an engine's. */
export const ENVIRONMENT: unique symbol = Symbol("environment");

export function environmentOptionsOf(options: object): EngineOptions | undefined {
  return (options as { [ENVIRONMENT]?: EngineOptions })[ENVIRONMENT];
}

const SWITCHES = new Set([
  ...Object.entries(defaultOptions).flatMap(([name, value]) => (typeof value === "boolean" ? name : [])),
  "jekyllWhere",
  "orderedFilterParameters",
  "catchAllErrors",
]);
const DEFAULT_CACHE_SIZE = 1024;
const reportedOptions = new Set<string>();

export function normalizeOptions(given: LiquidOptions): NormalizedFullOptions {
  isObject(given, "options");
  const options = {
    ...defaultOptions,
    root: ["."],
    globals: {},
    locale: hostDefaults().locale,
    dynamicPartials: !given.jekyllInclude,
  };
  for (const name of Object.keys(given) as (keyof LiquidOptions)[]) {
    if (!Object.hasOwn(defaultOptions, name)) reportUnknown(name);
    // Custom tags can read an application's own options from `context.opts`, so those are kept too.
    if (given[name] != null) (options as Record<string, unknown>)[name] = normalizeOption(name, given[name]);
  }
  if (ENVIRONMENT in given) Object.assign(options, { [ENVIRONMENT]: given[ENVIRONMENT] });
  // As in LiquidJS, a list of roots is shared and not copied, so a folder that is added to it later has partials too.
  const rootFolders = (): string[] => (Array.isArray(given.root) ? options.root : [...options.root]);
  if (given.partials == null) options.partials = rootFolders();
  if (given.layouts == null) options.layouts = rootFolders();

  if (options.templates) {
    options.fs = new MemoryFileSystem(options.templates);
    [options.root, options.partials, options.layouts, options.relativeReference] = [["."], ["."], ["."], true];
  }
  const { fs, outputEscape } = options;
  if (typeof fs?.resolve !== "function") throw new TypeError('option "fs" must be an object with a resolve method');
  options.relativeReference &&= !!fs.dirname && !!fs.sep;
  if (outputEscape && typeof outputEscape !== "function" && outputEscape !== "escape" && outputEscape !== "json") {
    throw new TypeError('option "outputEscape" must be "escape", "json" or a function');
  }
  return options;
}

export function normalizeOption(name: string, value: unknown): unknown {
  if (name === "root" || name === "partials" || name === "layouts") return foldersOf(value);
  // LiquidJS takes any value for a switch, such as the text of an environment variable.
  if (SWITCHES.has(name)) return Boolean(value);
  if (name === "locale") return value || hostDefaults().locale;
  if (name === "outputEscape") return value || undefined;
  return name === "cache" ? cacheOf(value as LiquidOptions["cache"]) : value;
}

export function foldersOf(value: unknown): string[] {
  const folders: unknown[] = Array.isArray(value) ? value : [value];
  if (folders.every((folder) => typeof folder === "string")) return folders;
  throw new TypeError('the options "root", "partials" and "layouts" must each be a folder or an array of folders');
}

function cacheOf(cache: LiquidOptions["cache"]): NormalizedFullOptions["cache"] {
  if (typeof cache === "object") return cache ?? undefined;
  if (typeof cache === "number") return cache > 0 ? new FileCache(cache) : undefined;
  return cache ? new FileCache(DEFAULT_CACHE_SIZE) : undefined;
}

/** LiquidJS passes over an option that it does not have, so an application that works may well have one. */
function reportUnknown(name: string): void {
  if (reportedOptions.has(name)) return;
  reportedOptions.add(name);
  const advice = didYouMean(closest(name, Object.keys(defaultOptions)));
  console.warn(`liquid-compiler: the option "${name}" has no effect, here or in LiquidJS 10${advice}`);
}
