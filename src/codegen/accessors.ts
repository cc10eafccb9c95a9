import type * as es from "estree";
import * as b from "./estree/builders.js";
import { CONTEXT } from "./estree/identifiers.js";
import type { Unit } from "./state/unit.js";
import { withoutAwait } from "./target.js";

// V8 keeps an inline cache of the shapes of object that each function meets, and with few shapes it folds all the safety
// checks into one shape check. A helper that all templates share meets too many. So code that is made for speed reads data
// through small functions of its own, which deal with the usual case and leave the rest to the helper.

const OBJECT = b.id("object");
const KEY = b.id("key");
const PROTOTYPE = b.id("prototype");
const ITEMS = b.id("items");
const INDEX = b.id("index");
const VALUE = b.id("value");

/** A template that needs more than this is too large for the engine to optimise anyway. */
const MAX_ACCESSORS = 500;

/** `owner` is what the template calls the object. Objects of one name tend to have one shape. */
export function readProperty(object: es.Expression, owner: string, key: string, unit: Unit): es.Expression {
  const accessor = accessorFor(owner, key, unit);
  return accessor
    ? b.call(accessor, CONTEXT, withoutAwait(object))
    : b.call(unit.helper("readKey"), CONTEXT, object, b.literal(key));
}

/** Declares a function that does what `readKey` does for one key, unless the unit has too many. */
export function accessorFor(owner: string, key: string, unit: Unit): es.Identifier | undefined {
  if (!hasRoom(unit)) return undefined;
  return unit.once(`read ${unit.templateId} ${owner.length} ${owner}${key}`, () => {
    const objectPrototype = b.member(b.id("Object"), "prototype");
    const getPrototype = b.call(b.member(b.id("Object"), "getPrototypeOf"), OBJECT);
    const stored = b.index(OBJECT, KEY);
    const mayRead = b.logical(
      "&&",
      b.isType(OBJECT, "===", "object"),
      b.binary(OBJECT, "!==", b.literal(null)),
      b.binary(KEY, "in", OBJECT),
      b.conditional(
        b.binary(b.assign(PROTOTYPE, getPrototype), "===", objectPrototype),
        b.not(b.binary(KEY, "in", objectPrototype)),
        b.call(unit.helper("offersGetter"), PROTOTYPE, KEY),
      ),
    );
    return declare(
      unit,
      "read",
      [OBJECT],
      [
        b.declare("let", [[KEY, b.literal(key)], [PROTOTYPE]]),
        b.when(b.not(mayRead), [b.returns(readByRule(unit))]),
        ...returnResolved(
          unit.options.semantics.keepsUndefined ? stored : b.logical("??", stored, b.literal(null)),
          [OBJECT],
          unit,
        ),
      ],
    );
  });
}

/** In code that waits, an accessor also takes a promise of its object, so that a whole path needs only one `yield`. */
function readByRule(unit: Unit): es.Expression {
  const readKey = unit.helper("readKey");
  return unit.target.suspends
    ? b.call(unit.helper("readWhenResolved"), CONTEXT, OBJECT, KEY, readKey)
    : b.call(readKey, CONTEXT, OBJECT, KEY);
}

/** Reads the item at an index for a loop, through an accessor of its own. */
export function readItem(
  helper: "itemAt" | "lazyItemAt",
  items: es.Expression,
  index: es.Expression,
  unit: Unit,
): es.Expression {
  if (!hasRoom(unit)) return b.call(unit.helper(helper), CONTEXT, items, index);
  const isArray = b.call(b.member(b.id("Array"), "isArray"), ITEMS);
  const accessor = declare(
    unit,
    "take",
    [ITEMS, INDEX],
    [
      b.when(b.not(isArray), [b.returns(b.call(unit.helper(helper), CONTEXT, ITEMS, INDEX))]),
      ...returnResolved(b.index(ITEMS, INDEX), [], unit),
    ],
  );
  return b.call(accessor, CONTEXT, items, index);
}

function returnResolved(stored: es.Expression, owner: es.Expression[], unit: Unit): es.Statement[] {
  const lacks = (hook: string): es.Expression => b.binary(b.member(VALUE, hook), "===", b.UNDEFINED);
  const hooks = ["then", "toLiquid", ...(unit.options.settings.instances?.replace ? ["toJSON"] : [])];
  const isPlain = b.conditional(
    b.isType(VALUE, "===", "object"),
    b.logical("||", b.binary(VALUE, "===", b.literal(null)), b.logical("&&", ...hooks.map(lacks))),
    b.isType(VALUE, "!==", "function"),
  );
  const resolved = b.call(unit.helper("resolveValue"), CONTEXT, VALUE, ...owner);
  return [b.constant(VALUE, stored), b.returns(b.conditional(isPlain, VALUE, resolved))];
}

function hasRoom(unit: Unit): boolean {
  return unit.favorsSpeed && unit.accessors.length < MAX_ACCESSORS;
}

function declare(unit: Unit, stem: string, parameters: es.Identifier[], body: es.Statement[]): es.Identifier {
  const name = unit.topLevelName(stem);
  unit.accessors.push(b.func(name, [CONTEXT, ...parameters], body));
  return name;
}
