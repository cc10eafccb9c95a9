import { definitionOf } from "../../analysis/dialect.js";
import { DEFAULT_DELIMITERS } from "../../lexer/tokens.js";
import type { SyntaxOptions } from "../../parser/options.js";
import { zoneOffset } from "../../runtime/dates/zone.js";
import type { TagDefinition } from "../../runtime/extensions/tag-types.js";
import type { RenderOptions } from "../../runtime/render/context.js";
import type { EngineOptions, Limits } from "./environment-options.js";
import {
  group,
  isBoolean,
  isCount,
  isFunction,
  isObject,
  isString,
  isStrings,
  oneOf,
  rule,
  type Check,
  type Schema,
} from "../../source/validate.js";

export const DEFAULT_SYNTAX: Readonly<SyntaxOptions> = {
  logicalNot: false,
  logicalParentheses: false,
  ternary: false,
  shorthandIndexes: false,
  keywordAssignment: false,
  stringSequences: false,
  stringFirstAndLast: true,
  dynamicRender: false,
};

function each(defaults: object, check: Check): Check {
  return group(Object.fromEntries(Object.keys(defaults).map((key) => [key, check])));
}

function acceptedBy(use: (value: string) => unknown): (value: unknown) => boolean {
  return (value) => {
    try {
      return typeof value === "string" && use(value) !== undefined;
    } catch {
      return false;
    }
  };
}

const timeZone = rule(
  'an IANA time zone such as "Europe/Oslo"',
  acceptedBy((zone) => zoneOffset(zone, 0)),
);
const locale = rule(
  'a BCP 47 tag such as "en-GB"',
  acceptedBy((tag) => Intl.getCanonicalLocales(tag)),
);

/** `Date.now` is the tempting mistake, and it shows only when the clock is read. */
const clock: Check = (value, name) => {
  const read = isFunction(value, name) as () => unknown;
  return () => givesDate(read(), name);
};
const givesDate = rule("a function that gives a Date", (time) => typeof (time as Date | null)?.getTime === "function");

const LIMITS: Schema<Limits> = {
  sourceSize: isCount,
  nestingDepth: isCount,
  contextDepth: isCount,
  loopIterations: isCount,
  outputSize: isCount,
  localNamespace: isCount,
  valueSize: (value, name) =>
    (typeof value === "object" ? group({ characters: isCount, items: isCount }) : isCount)(value, name),
  time: rule("a number of milliseconds", (value) => typeof value === "number" && value >= 0),
};

export const isLoader = rule("an object with a load or loadAsync method", (value) =>
  ["load", "loadAsync"].some((method) => typeof (value as Record<string, unknown> | null)?.[method] === "function"),
);

export const ENVIRONMENT_OPTIONS: Schema<EngineOptions> & { templateClass: Check } = {
  dialect: rule('a value from "liquid-compiler/dialects", such as liquidjs()', (value) => !!definitionOf(value)),
  loader: isLoader,
  globals: isObject,
  grammar: oneOf("strict", "legacy"),
  tolerance: oneOf("strict", "warn", "lax"),
  onError: isFunction,
  undefined: rule(
    '"silent", "debug", "strict", "strict-output", "keep" or a function',
    (value) =>
      typeof value === "function" || ["silent", "debug", "strict", "strict-output", "keep"].includes(value as string),
  ),
  instances: oneOf("own", "json", "getters"),
  strictFilters: isBoolean,
  autoescape: oneOf(true, false, "json"),
  delimiters: each(DEFAULT_DELIMITERS, isString),
  templateComments: isBoolean,
  syntax: each(DEFAULT_SYNTAX, isBoolean),
  suppressBlankBlocks: isBoolean,
  extra: isBoolean,
  execution: oneOf("auto", "interpret", "compile"),
  cacheSize: isCount,
  cacheMemory: isCount,
  autoReload: isBoolean,
  limits: (value, name) =>
    (typeof value === "object" ? group(LIMITS) : rule('an object or "untrusted"', (word) => word === "untrusted"))(
      value,
      name,
    ),
  timeZone,
  locale,
  now: clock,
  optimize: isBoolean,
  templateClass: isFunction,
};

export const RENDER_OPTIONS: Schema<RenderOptions> = {
  timeZone,
  locale,
  now: clock,
  signal: rule("an AbortSignal", (value) => typeof (value as AbortSignal | null)?.throwIfAborted === "function"),
  registers: isObject,
  onError: isFunction,
};

const names: Check = (value, name) => (typeof value === "function" ? value : isStrings(value, name));

export const TAG_DEFINITION: Schema<TagDefinition> = {
  block: isBoolean,
  clauses: isStrings,
  raw: isBoolean,
  parse: isFunction,
  reads: names,
  binds: names,
  assigns: names,
  render: isFunction,
  compile: isFunction,
};
