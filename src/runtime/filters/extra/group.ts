import type { Context, RenderGenerator } from "../../render/context.js";
import { narrow } from "../../numbers/convert.js";
import { entriesOf, isHash } from "../../values/collections.js";
import { readSegment } from "../../values/members.js";
import { readKey } from "../../values/read.js";
import { andThen, type MaybePromise } from "../../values/resolve.js";
import { toText } from "../../values/to-text.js";
import type { ItemEvaluator } from "./item-evaluator.js";
import { itemsOf, run } from "./sequence.js";
import { checkNestedSize } from "../../limits/nested-size.js";
import { isDate } from "../../values/builtins.js";
import { toComparable } from "../../values/compare.js";
import { compactedMember } from "../../limits/namespace.js";
import { turnIfDue } from "../../render/turns.js";
import { spendOn } from "../../limits/checks.js";

interface Group {
  name: unknown;
  items: unknown[];
}

/** `name` is a key, or else a path such as `author.name` or `tags[0]`. */
export function groupBy(context: Context, input: unknown, name: unknown): MaybePromise<Group[]> {
  const path = toText(context, name);
  const keys = path.match(/[^.[\]"']+/g) ?? [path];
  return groupByExp(context, input, (item) => {
    const own = readKey(context, item, path);
    return own === undefined ? run(context, follow(context, item, keys)) : own;
  });
}

function* follow(context: Context, item: unknown, keys: readonly string[]): RenderGenerator {
  let value = item;
  for (const key of keys) {
    if (value == null) break;
    context.budget?.spend(1);
    value = readSegment(context, value, Array.isArray(value) && /^-?\d+$/.test(key) ? Number(key) : key);
    if (value instanceof Promise) value = yield value;
  }
  return value;
}

export function groupByExp(context: Context, input: unknown, nameOf: ItemEvaluator): MaybePromise<Group[]> {
  return andThen(itemsOf(context, isHash(input) ? entriesOf(context, input) : input), (items) =>
    run(context, collect(context, items, nameOf)),
  );
}

function* collect(context: Context, items: readonly unknown[], nameOf: ItemEvaluator): RenderGenerator<Group[]> {
  const groups: Group[] = [];
  const [byValue, byTime] = [new Map<unknown, Group>(), new Map<unknown, Group>()];
  for (const item of items) {
    const turn = turnIfDue(context);
    if (turn) yield turn;
    const found = nameOf(item);
    const name = (found instanceof Promise ? yield found : found) ?? null;
    spendOn(context, name);
    const plain = toComparable(name);
    const index = isDate(plain) ? byTime : byValue;
    const key = keyOf(plain);
    let group = index.get(key);
    if (!group) {
      index.set(key, (group = { name: compactedMember(context, name), items: [] }));
      groups.push(group);
    }
    group.items.push(compactedMember(context, item));
  }
  for (const group of groups) {
    // `size` can be read, but is not listed: a group prints, and becomes JSON, as its name and items.
    Object.defineProperty(group, "size", { __proto__: null, value: group.items.length } as PropertyDescriptor);
    checkNestedSize(context, group, [group.name, group.items]);
  }
  return checkNestedSize(context, groups, groups);
}

function keyOf(name: unknown): unknown {
  if (isDate(name)) return name.getTime();
  return typeof name === "bigint" ? narrow(name) : name;
}
