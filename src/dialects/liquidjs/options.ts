import { isObject } from "../../runtime/brands.js";
import { closest, didYouMean } from "../../source/suggest.js";

/** An operator of the application's. One with a single operand is called as `(operand, context)`. */
export type LiquidjsOperator = {
  // A method's parameters are checked both ways, so a handler may annotate them with the types that it expects.
  handler(left: unknown, right: unknown, context: unknown): unknown;
}["handler"];

/** Those of LiquidJS's options that change the language, with LiquidJS's names and defaults. */
export interface LiquidjsOptions {
  /** `""`, `0` and `NaN` are false too. */
  jsTruthy?: boolean;
  /** The name of a partial or a layout is an expression, and not a bare file name. Default: true, unless `jekyllInclude`. */
  dynamicPartials?: boolean;
  /** `include` takes `name=value` arguments, and the partial reads them from `include`. */
  jekyllInclude?: boolean;
  /** `where` and its kin match an item of a list, and take a missing value for nil. */
  jekyllWhere?: boolean;
  /** An unknown filter is an error, and not skipped. */
  strictFilters?: boolean;
  /** A missing variable is an error. */
  strictVariables?: boolean;
  /** Under `strictVariables`, a variable may be missing in a condition and before `default`. */
  lenientIf?: boolean;
  /** With `false`, templates also read the getters and methods of the application's classes. Default: true. */
  ownPropertyOnly?: boolean;
  /** The zone of the date filters: an IANA name, or minutes behind UTC. Default: the environment's `timeZone`. */
  timezoneOffset?: number | string;
  /** A date string that has an offset is printed with that offset. */
  preserveTimezones?: boolean;
  /** For `date` without a format. Default: `"%A, %B %-e, %Y at %-l:%M %P %z"`. */
  dateFormat?: string;
  /** For the names of days and months. Default: the environment's `locale`. */
  locale?: string;
  /** Every tag trims as if it began with `{%-`. */
  trimTagLeft?: boolean;
  /** Every tag trims as if it ended with `-%}`. */
  trimTagRight?: boolean;
  /** Every output trims as if it began with `{{-`. */
  trimOutputLeft?: boolean;
  /** Every output trims as if it ended with `-}}`. */
  trimOutputRight?: boolean;
  /** Trimming goes past line breaks. Default: true. */
  greedy?: boolean;
  /** Default: `"{%"`. */
  tagDelimiterLeft?: string;
  /** Default: `"%}"`. */
  tagDelimiterRight?: string;
  /** Default: `"{{"`. */
  outputDelimiterLeft?: string;
  /** Default: `"}}"`. */
  outputDelimiterRight?: string;
  /** What stands between the name and the value of a tag's argument. Default: `":"`. */
  keyValueSeparator?: string;
  /** A template that prints one value and nothing else gives that value, and not its text. */
  keepOutputType?: boolean;
  /** Applied to every `{{ }}` whose last filter is not `raw`. */
  outputEscape?: "escape" | "json" | ((value: never) => string);
  /** All operators, by their spelling, in place of the built-in ones. */
  operators?: Readonly<Record<string, LiquidjsOperator>>;
  /** `offset`, `limit` and `reversed` apply in the order that they are written. */
  orderedFilterParameters?: boolean;
  /** Allows `(a | upcase) == "B"`. */
  groupedExpressions?: boolean;
  /** Characters in one source. */
  parseLimit?: number;
  /** Milliseconds for one render. */
  renderLimit?: number;
  /** Characters and items that the filters and ranges of one render make, added up. */
  memoryLimit?: number;
}

/** Options that have been checked, in an object that inherits nothing. One that was not given is `undefined`. */
export type CheckedOptions = Readonly<LiquidjsOptions>;

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const SWITCH: Rule = ["true or false", (value) => typeof value === "boolean"];
const TEXT: Rule = ["a string", (value) => typeof value === "string"];
const MARK: Rule = ["a string that is not empty", (value) => typeof value === "string" && value !== ""];
const LIMIT: Rule = ["a number, 0 or more", (value) => typeof value === "number" && value >= 0];

const RULES: Record<keyof LiquidjsOptions, Rule> = {
  jsTruthy: SWITCH,
  dynamicPartials: SWITCH,
  jekyllInclude: SWITCH,
  jekyllWhere: SWITCH,
  strictFilters: SWITCH,
  strictVariables: SWITCH,
  lenientIf: SWITCH,
  ownPropertyOnly: SWITCH,
  timezoneOffset: ["the name of a zone or a number", (value) => typeof value === "string" || Number.isFinite(value)],
  preserveTimezones: SWITCH,
  dateFormat: TEXT,
  locale: MARK,
  trimTagLeft: SWITCH,
  trimTagRight: SWITCH,
  trimOutputLeft: SWITCH,
  trimOutputRight: SWITCH,
  greedy: SWITCH,
  tagDelimiterLeft: MARK,
  tagDelimiterRight: MARK,
  outputDelimiterLeft: MARK,
  outputDelimiterRight: MARK,
  keyValueSeparator: MARK,
  keepOutputType: SWITCH,
  outputEscape: [
    '"escape", "json" or a function',
    (value) => value === "escape" || value === "json" || typeof value === "function",
  ],
  operators: [
    "an object of functions",
    (value) =>
      isObject(value) && Object.entries(value).every(([name, handler]) => name && typeof handler === "function"),
  ],
  orderedFilterParameters: SWITCH,
  groupedExpressions: SWITCH,
  parseLimit: LIMIT,
  renderLimit: LIMIT,
  memoryLimit: LIMIT,
};

export const OPTION_NAMES = Object.keys(RULES) as (keyof LiquidjsOptions)[];

/** Throws a `TypeError` that names an unknown option or a wrong value. */
export function checkOptions(given: LiquidjsOptions): CheckedOptions {
  if (!isObject(given)) throw new TypeError("the options of liquidjs() must be an object");
  const options = Object.create(null) as Record<string, unknown>;
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(RULES, name)) {
      const advice = didYouMean(closest(name, OPTION_NAMES)) || "; it takes only the options that change the language";
      throw new TypeError(`unknown option "${name}" of liquidjs()${advice}`);
    }
    const [expected, accepts] = RULES[name as keyof LiquidjsOptions];
    if (value !== undefined && !accepts(value)) throw new TypeError(`option "${name}" must be ${expected}`);
    options[name] = value;
  }
  return options;
}
