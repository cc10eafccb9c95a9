import type { Shape } from "./shape.js";

/** What inference knows about the value of an expression or a variable. */
export interface Value {
  /** The places in the data that it may be. Reading its properties reads theirs. */
  readonly shapes: readonly Shape[];
  /** The places that it is computed from. They become required when it is used, and not when it is only tested. */
  readonly needs: readonly Shape[];
  /** The items of a list that the template has made, as `map` does. */
  readonly items?: Value;
  /** The properties of a hash that the template has made, as `group_by` does. */
  readonly fields?: ReadonlyMap<string, Value>;
}

/** A value that does not come from the data, or not in a way that can be followed. */
export const OPAQUE: Value = { shapes: [], needs: [] };

// These bounds make every operation on a value take constant time. What they cut off becomes `unknown` or optional.
const MAX_SHAPES = 8;
const MAX_NEEDS = 64;
const MAX_LIST_NESTING = 3;

const POSITIONS = /^(?:first|last|-?\d+)$/;

function joined(a: readonly Shape[], b: readonly Shape[], limit: number): readonly Shape[] {
  if (a === b || b.length === 0) return a;
  return a.length === 0 ? b : [...new Set([...a, ...b])].slice(0, limit);
}

export function valueAt(shape: Shape): Value {
  return { shapes: [shape], needs: [shape] };
}

/** A value that may be one or the other. */
export function either(a: Value, b: Value): Value {
  if (a === b || b === OPAQUE) return a;
  if (a === OPAQUE) return b;
  return {
    shapes: joined(a.shapes, b.shapes, MAX_SHAPES),
    needs: joined(a.needs, b.needs, MAX_NEEDS),
    items: a.items && b.items ? either(a.items, b.items) : (a.items ?? b.items),
    fields: a.fields ?? b.fields,
  };
}

/** The same value, which now also depends on the others. */
export function dependingOn(value: Value, others: readonly Value[]): Value {
  const needs = others.reduce((all, other) => joined(all, other.needs, MAX_NEEDS), value.needs);
  return needs === value.needs ? value : { ...value, needs };
}

/** A new value, such as a text or a number, that is computed from others. */
export function computedFrom(operands: readonly Value[]): Value {
  return dependingOn(OPAQUE, operands);
}

export function optional(value: Value): Value {
  return { ...value, needs: [] };
}

export function noteAsText({ shapes }: Value): void {
  for (const shape of shapes) shape.isReadAsText = true;
}

export function listOf(items: Value): Value {
  let nesting = 0;
  for (let inner = items.items; inner; inner = inner.items) nesting++;
  return nesting < MAX_LIST_NESTING ? { ...OPAQUE, items } : OPAQUE;
}

function childOf({ shapes }: Value, select: (shape: Shape) => Shape): Value {
  const children = shapes.filter(({ canNest }) => canNest).map(select);
  return { shapes: children, needs: children };
}

/** Every item of a list. It does not depend on the list, which a loop has used by the time that it has an item. */
export function itemOf(list: Value): Value {
  return either(
    childOf(list, (shape) => shape.everyItem()),
    list.items ?? OPAQUE,
  );
}

export function propertyOf(object: Value, key: string): Value {
  const isPosition = POSITIONS.test(key);
  const inData = childOf(object, (shape) => (isPosition && shape.parent ? shape.position(key) : shape.field(key)));
  const made = object.fields?.get(key) ?? (isPosition ? object.items : undefined);
  return dependingOn(either(inData, made ?? OPAQUE), [object]);
}

/** A property whose key is known only in a render. */
export function unknownPropertyOf(object: Value, key: Value): Value {
  for (const shape of object.shapes) shape.hasUnknownKeys = true;
  return computedFrom([object, key]);
}
