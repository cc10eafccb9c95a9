import { isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../render/context.js";
import { checkCharacters, checkItems, descend, spend } from "./checks.js";

// An array that is pushed into itself grows by one item, but prints twice as much. So a filter that nests values is
// checked on all that is inside its result, counted as many times as it occurs there.

type NestedSize = readonly [items: number, characters: number];

function sizesOf(context: Context): WeakMap<object, NestedSize> {
  return memo(context, sizesOf, () => new WeakMap());
}

/**
 * Checks a new array or hash against `valueSize`, and notes its size for `localNamespace`. It consists of `contents` and
 * of the items of `base`. The size of `base` is usually known, which keeps a loop that grows an array linear.
 */
export function checkNestedSize<T extends object>(
  context: Context,
  container: T,
  contents: readonly unknown[],
  base: readonly unknown[] = [],
): T {
  const sizes = sizesOf(context);
  const added = measure(context, container, contents, 0);
  const kept = sizes.get(base) ?? measure(context, base, base, 0);
  const [items, characters] = [added[0] + kept[0], added[1] + kept[1]];
  sizes.set(container, [items, characters]);
  checkItems(context, items);
  checkCharacters(context, characters);
  return container;
}

/** Notes the size of a new array or hash for `localNamespace`. Any hash inside it has to be noted first. */
export function noteNestedSize<T extends object>(context: Context, container: T): T {
  measure(context, container, Array.isArray(container) ? container : Object.entries(container).flat(), 0);
  return container;
}

/** The items and characters inside a container whose size has been noted, and 0 for any other object. */
export function knownNestedSize(context: Context, container: object): number {
  const size = (context.memo?.get(sizesOf) as WeakMap<object, NestedSize> | undefined)?.get(container);
  return size ? size[0] + size[1] : 0;
}

function measure(context: Context, container: object, values: readonly unknown[], depth: number): NestedSize {
  const sizes = sizesOf(context);
  spend(context, values.length);
  // The host's arrays may be cyclic.
  sizes.set(container, [0, 0]);
  let [items, characters] = [values.length, 0];
  for (const value of values) {
    if (typeof value === "string" || kindOf(value) === "safe") characters += String(value).length;
    if (!isObject(value)) continue;
    const inner =
      sizes.get(value) ?? (Array.isArray(value) ? measure(context, value, value, descend(context, depth)) : [0, 0]);
    items += inner[0];
    characters += inner[1];
  }
  sizes.set(container, [items, characters]);
  return [items, characters];
}
