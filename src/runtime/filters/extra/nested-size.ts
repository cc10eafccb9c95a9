import { isObject, kindOf } from "../../brands.js";
import { memo, type Context } from "../../render/context.js";
import { checkCharacters, checkItems, descend } from "../../limits/checks.js";

// An array that is pushed into itself doubles what it stands for, yet grows by one item. So the filters that nest values
// answer for all that is inside their result, as many times as it occurs there.

type NestedSize = readonly [items: number, characters: number];

/**
 * Holds a new array, or a new hash, to `valueSize`. It consists of `contents` and of the items of `base`, which a loop that
 * grows an array has weighed before.
 */
export function checkNestedSize<T extends object>(
  context: Context,
  container: T,
  contents: readonly unknown[],
  base: readonly unknown[] = [],
): T {
  const known = memo(context, checkNestedSize, () => new WeakMap<object, NestedSize>());

  function measure(owner: object, values: readonly unknown[], depth: number): NestedSize {
    // The host's arrays may be cyclic.
    known.set(owner, [0, 0]);
    let [items, characters] = [values.length, 0];
    for (const value of values) {
      if (typeof value === "string" || kindOf(value) === "safe") characters += String(value).length;
      if (!isObject(value)) continue;
      const inner =
        known.get(value) ?? (Array.isArray(value) ? measure(value, value, descend(context, depth)) : [0, 0]);
      items += inner[0];
      characters += inner[1];
    }
    known.set(owner, [items, characters]);
    return [items, characters];
  }

  const [added, kept] = [measure(container, contents, 0), known.get(base) ?? measure(base, base, 0)];
  const [items, characters] = [added[0] + kept[0], added[1] + kept[1]];
  known.set(container, [items, characters]);
  checkItems(context, items);
  checkCharacters(context, characters);
  return container;
}
