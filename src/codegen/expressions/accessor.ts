import type * as es from "estree";
import * as b from "../builders.js";
import { CONTEXT } from "../names.js";
import type { Routine } from "../routine.js";
import type { Unit } from "../unit.js";

const OBJECT = b.id("object");

const OBJECT_PROTOTYPE = b.member(b.id("Object"), "prototype");

export function readProperty(object: es.Expression, key: string, routine: Routine): es.Expression {
  if (!routine.unit.optimizes) return routine.use("readKey", object, b.literal(key));
  const { unit } = routine;
  return b.call(
    unit.once(`accessor ${key}`, () => declareAccessor(key, unit)),
    CONTEXT,
    object,
  );
}

/**
 * `readKey` for one key. With a function of its own, the engine learns which shapes of object this key is read from,
 * and then folds every test but the one on the shape. Whatever is not a plain object's own property goes to `readKey`.
 */
function declareAccessor(key: string, unit: Unit): es.Identifier {
  const name = unit.fresh("read");
  const isPlainOwn = b.logical(
    "&&",
    b.isType(OBJECT, "===", "object"),
    b.binary(OBJECT, "!==", b.literal(null)),
    b.binary(b.literal(key), "in", OBJECT),
    b.binary(b.call(b.member(b.id("Object"), "getPrototypeOf"), OBJECT), "===", OBJECT_PROTOTYPE),
    b.not(b.binary(b.literal(key), "in", OBJECT_PROTOTYPE)),
  );
  const fast = b.call(unit.helper("settle"), CONTEXT, b.logical("??", b.entry(OBJECT, key), b.literal(null)), OBJECT);
  const slow = b.call(unit.helper("readKey"), CONTEXT, OBJECT, b.literal(key));
  unit.declarations.push(b.func(name, [CONTEXT, OBJECT], [b.returns(b.conditional(isPlainOwn, fast, slow))]));
  return name;
}
