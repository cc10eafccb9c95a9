import type { Shape } from "./shape.js";
import { either, OPAQUE, optional, propertyOf, type Value } from "./value.js";

export type Bindings = ReadonlyMap<string, Value>;

interface Assigned {
  value: Value;
  /** It is assigned on every way that leads here. Otherwise a read may still reach the data. */
  isCertain: boolean;
}

type Assignments = ReadonlyMap<string, Assigned>;

const UNASSIGNED: Assigned = { value: OPAQUE, isCertain: false };

/** The variables of a template and of all that it includes, as inference follows it from start to end. */
export class AbstractScope {
  /** Loop variables and the arguments of `include`, innermost last. They hide what is assigned. */
  readonly #layers: Bindings[] = [];
  readonly #assigned = new Map<string, Assigned>();
  /** What each assignment replaced, so that undoing a branch costs only as much as the branch assigned. */
  readonly #log: [name: string, previous: Assigned | undefined][] = [];

  /** `data` is `undefined` for a partial that cannot see the render's data. */
  constructor(readonly data: Shape | undefined) {}

  has(name: string): boolean {
    return this.#assigned.has(name) || this.#layers.some((layer) => layer.has(name));
  }

  read(name: string): Value {
    const bound = this.#layers.findLast((layer) => layer.has(name))?.get(name);
    if (bound) return bound;
    const assigned = this.#assigned.get(name);
    if (assigned?.isCertain) return assigned.value;
    const inData = this.data ? propertyOf({ shapes: [this.data], needs: [] }, name) : OPAQUE;
    return assigned ? either(assigned.value, optional(inData)) : inData;
  }

  assign(name: string, value: Value): void {
    this.#set(name, { value, isCertain: true });
  }

  /** Notes that code which inference has not followed yet may have assigned a variable. */
  mayAssign(name: string): void {
    if (!this.#assigned.has(name)) this.#set(name, UNASSIGNED);
  }

  withBindings<T>(bindings: Bindings, walk: () => T): T {
    this.#layers.push(bindings);
    const result = walk();
    this.#layers.pop();
    return result;
  }

  /** Walks the branches of a choice, of which exactly one runs. Each starts from the variables before the choice. */
  oneOf(branches: readonly (() => void)[]): void {
    const merged = new Map<string, Assigned & { count: number }>();
    for (const walk of branches) {
      for (const [name, { value, isCertain }] of this.#undone(walk)) {
        const earlier = merged.get(name) ?? { value, isCertain, count: 0 };
        merged.set(name, { ...combined(earlier, { value, isCertain }), count: earlier.count + 1 });
      }
    }
    for (const [name, after] of merged) {
      const before = this.#assigned.get(name) ?? UNASSIGNED;
      this.#set(name, after.count === branches.length ? after : combined(before, after));
    }
  }

  /** Walks code that may not run. */
  maybe(walk: () => void): void {
    this.oneOf([walk, () => undefined]);
  }

  #undone(walk: () => void): Assignments {
    const start = this.#log.length;
    walk();
    const entries = this.#log.splice(start);
    const assignments = new Map(entries.map(([name]) => [name, this.#assigned.get(name)!]));
    for (const [name, previous] of entries.reverse()) {
      if (previous) this.#assigned.set(name, previous);
      else this.#assigned.delete(name);
    }
    return assignments;
  }

  #set(name: string, assigned: Assigned): void {
    this.#log.push([name, this.#assigned.get(name)]);
    this.#assigned.set(name, assigned);
  }
}

function combined(a: Assigned, b: Assigned): Assigned {
  return { value: either(a.value, b.value), isCertain: a.isCertain && b.isCertain };
}
