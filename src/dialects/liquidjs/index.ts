import { defineDialect, type Dialect, type DialectDefaults } from "../../analysis/dialect.js";
import type { Semantics } from "../../analysis/semantics.js";
import { FILTERS } from "./filters.js";
import { checkOptions, type CheckedOptions, type LiquidjsOptions } from "./options.js";
import * as helpers from "./runtime/helpers.js";
import type { DialectSettings } from "./runtime/settings.js";
import { LiquidjsGrammar } from "./syntax/grammar.js";
import { Lexer } from "./syntax/lexer.js";
import { createTags } from "./syntax/tags.js";

const SEMANTICS: Partial<Semantics> = {
  readsLength: true,
  keysArePaths: true,
  keepsUndefined: true,
  rereadsData: true,
  includeBindsOnlyArguments: true,
  renderSeesOnlyArguments: true,
  layoutArgumentsLast: true,
  passesInnerBlocks: false,
  caseMatchesOnce: true,
  compactTables: true,
};

/** The language of LiquidJS 10.31. Throws a `TypeError` that names any unknown option or wrong value. */
export function liquidjs(given: LiquidjsOptions = {}): Dialect {
  const options = checkOptions(given);
  const grammar = new LiquidjsGrammar(options);
  return defineDialect({
    name: "liquidjs",
    options,
    defaults: defaultsOf(options),
    scanner: (source, lexerOptions) => new Lexer(source.text, lexerOptions, options),
    grammar,
    tags: createTags(grammar),
    filters: FILTERS,
    semantics: SEMANTICS,
    helpers,
    settings: settingsOf(options),
  });
}

function defaultsOf(options: CheckedOptions): DialectDefaults {
  const strictness = options.lenientIf ? "strict-output" : "strict";
  return {
    delimiters: {
      tagStart: options.tagDelimiterLeft,
      tagEnd: options.tagDelimiterRight,
      outputStart: options.outputDelimiterLeft,
      outputEnd: options.outputDelimiterRight,
    },
    undefined: options.strictVariables ? strictness : "silent",
    strictFilters: options.strictFilters ?? false,
    suppressBlankBlocks: false,
    limits: { sourceSize: finite(options.parseLimit), time: finite(options.renderLimit) },
  };
}

function settingsOf(options: CheckedOptions): DialectSettings {
  const { outputEscape, operators } = options;
  return {
    jsTruthy: options.jsTruthy ?? false,
    jekyllWhere: options.jekyllWhere ?? false,
    strictVariables: options.strictVariables ?? false,
    ownPropertyOnly: options.ownPropertyOnly ?? true,
    preserveTimezones: options.preserveTimezones ?? false,
    timezoneOffset: options.timezoneOffset,
    dateFormat: options.dateFormat ?? "%A, %B %-e, %Y at %-l:%M %P %z",
    locale: options.locale,
    memoryLimit: finite(options.memoryLimit),
    outputEscape: typeof outputEscape === "function" ? (outputEscape as (value: unknown) => string) : undefined,
    operators: operators && { ...operators },
    contextFor: undefined,
  };
}

function finite(limit: number | undefined): number | undefined {
  return limit === Infinity ? undefined : limit;
}
