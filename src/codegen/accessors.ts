import type * as es from "estree";
import * as b from "./builders.js";
import { CONTEXT } from "./names.js";
import type { Routine } from "./routine.js";
import type { Unit } from "./unit.js";

const OBJECT = b.id("object");
const KEY = b.id("key");
const OBJECT_PROTOTYPE = b.member(b.id("Object"), "prototype");

/** A template with more keys than this is too large for the engine to optimise anyway. */
const MAX_ACCESSORS = 500;

export function readProperty(object: es.Expression, key: string, routine: Routine): es.Expression {
  const accessor = accessorFor(key, routine.unit);
  return accessor ? b.call(accessor, CONTEXT, object) : routine.use("readKey", object, b.literal(key));
}

export function accessorFor(key: string, unit: Unit): es.Identifier | undefined {
  if (!unit.accessors.has(key) && unit.spendsBytes && unit.accessors.size < MAX_ACCESSORS) {
    unit.accessors.set(key, unit.fresh("read"));
    unit.helpers.add("settle").add("readKey");
  }
  return unit.accessors.get(key);
}

/**
 * `readKey` for each key. With a function of its own, the engine learns which shapes of object a key is read from, and
 * then folds every test but the one on the shape. Whatever is not a plain object's own property goes to `readKey`.
 */
export function declareAccessors(accessors: Unit["accessors"]): es.Statement[] {
  return [...accessors].map(([key, name]) => {
    const isPlainOwn = b.logical(
      "&&",
      b.isType(OBJECT, "===", "object"),
      b.binary(OBJECT, "!==", b.literal(null)),
      b.binary(KEY, "in", OBJECT),
      b.binary(b.call(b.member(b.id("Object"), "getPrototypeOf"), OBJECT), "===", OBJECT_PROTOTYPE),
      b.not(b.binary(KEY, "in", OBJECT_PROTOTYPE)),
    );
    const fast = b.call(b.id("settle"), CONTEXT, b.logical("??", b.index(OBJECT, KEY), b.literal(null)), OBJECT);
    const slow = b.call(b.id("readKey"), CONTEXT, OBJECT, KEY);
    const body = [b.constant(KEY, b.literal(key)), b.returns(b.conditional(isPlainOwn, fast, slow))];
    return b.func(name, [CONTEXT, OBJECT], body);
  });
}
