// How the built-in filters pass on their input. A filter with no rule here gives a new value and needs all its operands.

import { computedFrom, dependingOn, either, itemOf, listOf, OPAQUE, optional, propertyOf } from "./value.js";
import type { Value } from "./value.js";

export interface FilterOperands {
  input: Value;
  args: readonly Value[];
  /** What the filter reads from an item: the property that its first argument names, or its expression's value. */
  select: (item: Value) => Value;
}

type FilterRule = (operands: FilterOperands) => Value;

/** The list filters flatten their input, so an item of a list that the template has made may itself be a list. */
function flatItemOf(list: Value): Value {
  for (const shape of list.items?.shapes ?? []) shape.mayBeList = true;
  return itemOf(list);
}

/** A key that a filter tests may be missing, and so may the value that it is compared with. */
function tested({ input, select }: FilterOperands): Value {
  const item = flatItemOf(input);
  select(item);
  return item;
}

const filters: FilterRule = (operands) => dependingOn(listOf(tested(operands)), [operands.input]);
const finds: FilterRule = (operands) => dependingOn(tested(operands), [operands.input]);

const searches: FilterRule = (operands) => {
  tested(operands);
  return computedFrom([operands.input]);
};

const reorders: FilterRule = ({ input, args, select }) => {
  const item = flatItemOf(input);
  return dependingOn(listOf(item), [input, ...args, select(item)]);
};

const reduces: FilterRule = (operands) => computedFrom([reorders(operands)]);

/** These also take a string, so they do not make their input a list. */
const takesPart: FilterRule = ({ input, args }) => dependingOn(input, args);

const adds: FilterRule = ({ input, args }) => dependingOn(listOf(either(itemOf(input), args[0] ?? OPAQUE)), [input]);

const groups: FilterRule = ({ input, select }) => {
  const item = flatItemOf(input);
  const name = select(item);
  // Only the data's own items are followed into a group, so that groups of groups do not nest without bound.
  const items = listOf({ shapes: item.shapes, needs: item.needs });
  const fields = new Map(Object.entries({ name: { shapes: name.shapes, needs: name.needs }, items }));
  return dependingOn(listOf({ ...OPAQUE, fields }), [input, name]);
};

const compact: FilterRule = (operands) => {
  const item = tested(operands);
  const needs = operands.input.needs.filter((shape) => !item.shapes.includes(shape));
  return { ...listOf(optional(item)), needs };
};

export const FILTER_RULES: ReadonlyMap<string, FilterRule> = new Map(
  Object.entries<FilterRule>({
    array_to_sentence_string: reduces,
    compact,
    concat({ input, args: [other = OPAQUE] }) {
      return dependingOn(listOf(either(flatItemOf(input), itemOf(other))), [input, other]);
    },
    default: ({ input, args: [fallback = OPAQUE] }) => either(optional(input), fallback),
    find: finds,
    find_exp: finds,
    find_index: searches,
    find_index_exp: searches,
    first: ({ input }) => propertyOf(input, "first"),
    group_by: groups,
    group_by_exp: groups,
    has: searches,
    has_exp: searches,
    join: reduces,
    last: ({ input }) => propertyOf(input, "last"),
    map({ input, args, select }) {
      const selected = select(flatItemOf(input));
      return dependingOn(listOf(selected), [input, ...args, selected]);
    },
    pop: takesPart,
    push: adds,
    raw: takesPart,
    reject: filters,
    reject_exp: filters,
    reverse: takesPart,
    safe: takesPart,
    shift: takesPart,
    slice: takesPart,
    sort: reorders,
    sort_natural: reorders,
    sort_numeric: reorders,
    sum: reduces,
    uniq: reorders,
    unshift: adds,
    where: filters,
    where_exp: filters,
  }),
);

/** The filters with a rule whose first argument is not the name of a property. */
export const UNKEYED_FILTERS: ReadonlySet<string> = new Set(["array_to_sentence_string", "join"]);
