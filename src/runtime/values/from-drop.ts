import { isObject } from "../brands.js";
import { hasMethod } from "./resolve.js";
import { isPlainObject } from "./builtins.js";

/**
 * What a template would see in place of a value: the result of its `toLiquid()`, also inside arrays and plain objects
 * at any depth. These are copied only when something in them changes.
 */
export function fromDrop(value: unknown): unknown {
  return convert(value, new Map());
}

function convert(value: unknown, seen: Map<object, unknown>): unknown {
  if (!isObject(value)) return value;
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  const converted = hasMethod(value, "toLiquid")
    ? convert(value.toLiquid(), seen)
    : mapMembers(value, (item) => convert(item, seen));
  seen.set(value, converted);
  return converted;
}

/** Maps the objects in an array or a plain object. Gives the container itself if that changes none. Getters stay unread. */
export function mapMembers(container: object, map: (member: object) => unknown): object {
  const isArray = Array.isArray(container);
  if (!isArray && !(isPlainObject(container) && Object.getPrototypeOf(container))) return container;
  let copy: object | undefined;
  for (const key of isArray ? container.keys() : Object.keys(container)) {
    const member: unknown = isArray ? container[key as number] : Object.getOwnPropertyDescriptor(container, key)!.value;
    const mapped = isObject(member) ? map(member) : member;
    if (Object.is(mapped, member)) continue;
    copy ??= isArray ? container.slice() : { ...container };
    Object.defineProperty(copy, key, { value: mapped });
  }
  return copy ?? container;
}
