import { KIND, READ } from "../brands.js";
import type { Context } from "../render/context.js";
import { isMap } from "./builtins.js";

type Reader = (this: Record<string, unknown>, key: unknown, context: Context) => unknown;

/** Lets templates read the named getters and methods on instances of a class, and of its subclasses. */
export function expose<Class extends abstract new (...args: never) => object>(
  type: Class,
  names: readonly (keyof InstanceType<Class> & string)[],
): Class {
  const prototype = type.prototype as { [READ]?: Reader };
  const exposed = new Set<unknown>(names);
  const earlier = Object.hasOwn(prototype, READ) ? prototype[READ] : undefined;
  const read: Reader = function (key, context) {
    if (exposed.has(key)) {
      const member = this[key as string];
      return (typeof member === "function" ? (member as () => unknown).call(this) : member) ?? null;
    }
    const next = earlier ?? (Object.getPrototypeOf(prototype) as typeof prototype | null)?.[READ];
    return next?.call(this, key, context);
  };
  Object.defineProperty(prototype, READ, { value: read, configurable: true });
  return type;
}

/** Wraps a Map or an object so that a loop goes over its keys, in place of `[key, value]` pairs. */
export function keyedMap(source: object): Iterable<unknown> {
  const entries = (): ReadonlyMap<unknown, unknown> => (isMap(source) ? source : new Map(Object.entries(source)));
  const keyed = {
    [KIND]: "keyed",
    [READ]: (key: unknown): unknown => {
      if (isMap(source)) return source.has(key) ? (source.get(key) ?? null) : undefined;
      return typeof key === "string" && Object.hasOwn(source, key) ? (Reflect.get(source, key) ?? null) : undefined;
    },
    [Symbol.iterator]: () => entries().keys(),
    [Symbol.toPrimitive]: () => [...entries().keys()].join(""),
  };
  return keyed;
}
