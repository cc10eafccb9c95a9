import type { Expression, FilterCall } from "../../parser/ast.js";
import type { Markup } from "../../parser/grammar.js";
import type { FilterFunction } from "../../runtime/extensions/filter.js";
import type * as helpers from "../../runtime/common-helpers.js";

export type HelperName = keyof typeof helpers;

/** What the compiler knows about a built-in filter. */
export interface Traits {
  /** It always gives a string, a number, or a string unless its input is nil. */
  returns: "string" | "number" | "string-or-nil" | undefined;
  /** It rejects some ordinary input, so errors should point at it. */
  fails: boolean;
  /** In an async render it can give a promise. */
  waits: boolean;
  /**
   * It turns its operands into text and does nothing else with them, so an async render first waits for the promises
   * inside them. A `safety` that joins, edits or cuts text implies this.
   */
  readsText: boolean;
  /** It takes constant time, or reads its operands only as numbers, so a call need not charge for them beforehand. */
  chargesItself: boolean;
  /** The same operands always give the same result, so constant ones are folded. */
  pure: boolean;
  /**
   * What it does with escaped text under autoescape. `"joins"` keeps it whole, which is safe for any escaping;
   * `"edits"` may change it and `"cuts"` takes parts of its input, which is safe for HTML only;
   * `"joins-items"` joins the items of a list;
   * `"marks"` decides for itself.
   */
  safety: "joins" | "edits" | "cuts" | "joins-items" | "marks" | undefined;
  /**
   * The helper takes an object of keyword arguments after its input. The listed variables of the template give it
   * defaults. Without this, keyword arguments are one last positional argument, as in Shopify.
   */
  keywords: readonly string[] | undefined;
  /** The helper takes the scope before its input. */
  usesScope: boolean;
  /** Its arguments are a variable name and an expression, which the helper gets as one `ItemEvaluator`. */
  evaluates: boolean;
  /** Reads that expression, where it is a literal, in place of `parseExpression`. */
  parseItemExpression: ((markup: Markup) => Expression) | undefined;
  /** A helper that makes the `ItemEvaluator` of a computed expression without the parser, and so in precompiled output too. */
  computedItemHelper: HelperName | undefined;
  /** Only a dialect's host, such as a store, can run it. This is the message with which a call fails. */
  needsHost: string | undefined;
}

export interface BuiltinFilter extends Traits {
  kind: "builtin";
  helper: HelperName;
  /** How many arguments it takes, besides its input. */
  min: number;
  max: number;
}

export interface CustomFilter {
  kind: "custom";
  filter: FilterFunction;
  pure: boolean;
  usesScope: boolean;
}

export type FilterSignature = BuiltinFilter | CustomFilter;

const USUAL: Traits = {
  returns: undefined,
  fails: false,
  waits: false,
  readsText: false,
  chargesItself: false,
  pure: true,
  safety: undefined,
  keywords: undefined,
  usesScope: false,
  evaluates: false,
  parseItemExpression: undefined,
  computedItemHelper: undefined,
  needsHost: undefined,
};

export function builtin(helper: HelperName, min: number, max: number, traits: Partial<Traits> = {}): BuiltinFilter {
  return { kind: "builtin", helper, min, max, ...USUAL, ...traits };
}

/** Says what is wrong with the number of arguments, if anything. */
export function arityFault(
  { name, args, keywords }: FilterCall,
  { min, max, keywords: named }: BuiltinFilter,
): string | undefined {
  const count = args.length + (keywords.length > 0 && !named ? 1 : 0);
  if (count >= min && count <= max) return undefined;
  return `filter "${name}" takes ${describeAmount(min, max)} argument${max === 1 ? "" : "s"}, but was given ${count}`;
}

function describeAmount(min: number, max: number): string {
  if (min === max) return `${max || "no"}`;
  if (min === 0) return `at most ${max}`;
  return `${min} ${max === min + 1 ? "or" : "to"} ${max}`;
}
