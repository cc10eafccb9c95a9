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
