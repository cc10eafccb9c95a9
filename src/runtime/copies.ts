// A process can hold several copies of this package: the ES modules, the CommonJS files, and other versions.

import { isObject } from "./brands.js";

/** A class that every copy knows by the same id. Its subclasses inherit the id, but do not own it. */
interface SharedClass {
  readonly liquidClassId?: string;
  readonly prototype: object;
}

/** The `Symbol.hasInstance` of a class with a `liquidClassId`. It also accepts instances of the class's other copies. */
export function isInstanceInAnyCopy(this: SharedClass, value: unknown): boolean {
  if (!isObject(value)) return false;
  if (Object.prototype.isPrototypeOf.call(this.prototype, value)) return true;
  const id = ownId(this);
  if (id === undefined) return false;
  for (let parent = Reflect.getPrototypeOf(value); parent; parent = Reflect.getPrototypeOf(parent)) {
    if (ownId(parent.constructor) === id) return true;
  }
  return false;
}

function ownId(type: SharedClass | undefined): string | undefined {
  return type && Object.hasOwn(type, "liquidClassId") ? type.liquidClassId : undefined;
}
