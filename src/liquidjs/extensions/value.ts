import type { Steps } from "../generators.js";
import { applyFilters, bindFilter, evalToken, type Expression, type Filter } from "../tokens/expression.js";
import type { Token } from "../tokens/token.js";
import { ValueReader } from "../tokens/value-reader.js";
import type { FilteredValueToken } from "../tokens/value-tokens.js";
import type { Context, FilterHost } from "../types.js";

/** What a tag's `arguments` method gives the analysis. */
export type Arguments = Iterable<Value | Token>;

/** An expression with filters, as `{{ }}` holds. A custom tag makes it once and evaluates it on each render. */
export class Value {
  /** What stands before the first filter. */
  readonly initial: Expression;
  /** From left to right. */
  readonly filters: Filter[];

  constructor(input: string | FilteredValueToken<Expression>, liquid: FilterHost) {
    const { operators, groupedExpressions } = liquid.options;
    const token =
      typeof input === "string"
        ? new ValueReader(input, operators, undefined, undefined, groupedExpressions).readFilteredValue()
        : input;
    this.initial = token.initial;
    this.filters = token.filters.map((filter) => bindFilter(filter, liquid));
  }

  /** Yield the result, or pass it to `toPromise`. With `lenient`, a missing variable is no error. */
  value(context: Context, lenient = false): unknown {
    const hasDefault = context.opts.lenientIf && this.filters[0]?.name === "default";
    return applyFilters(this.initial.evaluate(context, lenient || hasDefault), this.filters, context);
  }
}

/** The `name: value` arguments of a tag. A name without a value is `true`. */
export class Hash {
  /** The token of each value, by name. */
  hash: Record<string, Token | undefined>;

  /** `separator` stands between a name and its value. `true` means `=`. */
  constructor(input: string | ValueReader, separator?: boolean | string) {
    const reader = typeof input === "string" ? new ValueReader(input, {}) : input;
    this.hash = Object.fromEntries(reader.readHashes(separator).map(({ name, value }) => [name.content, value]));
  }

  /** Yield the result, or pass it to `toPromise`. */
  *render(context: Context): Steps<Record<string, unknown>> {
    const entries: [string, unknown][] = [];
    for (const [name, token] of Object.entries(this.hash)) {
      entries.push([name, token ? yield evalToken(token, context) : true]);
    }
    return Object.fromEntries(entries);
  }
}
