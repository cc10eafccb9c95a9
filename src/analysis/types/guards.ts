import type { Shape } from "./shape.js";
import type { Value } from "./value.js";

/**
 * Decides what a use of a value makes required. Inside a branch, a value that the condition has tested may be missing.
 * So may the other fields of the object whose field was tested, since `case item.type` tells kinds of item apart.
 */
export class Guards {
  /** How many of the enclosing conditions test each shape. */
  readonly #tested = new Map<Shape, number>();
  /** How many of them test one of its fields. */
  readonly #variants = new Map<Shape, number>();
  readonly #log: [counts: Map<Shape, number>, shape: Shape][] = [];
  /** What the present branch has used, but a guard has kept optional. */
  #excused = new Set<Shape>();
  #uncertainty = 0;

  /** A point that `releaseTo` can go back to. */
  get mark(): number {
    return this.#log.length;
  }

  releaseTo(mark: number): void {
    for (const [counts, shape] of this.#log.splice(mark)) counts.set(shape, counts.get(shape)! - 1);
  }

  test({ shapes, needs }: Value): void {
    const tested = [...needs, ...shapes];
    const owners = new Set(tested.map(({ parent }) => parent));
    for (const shape of tested) {
      this.#add(this.#tested, shape);
      const { parent } = shape;
      // The variables of the data itself are unrelated, so a test of one says nothing about the others.
      if (!owners.has(shape) && parent?.parent && parent.item !== shape) this.#add(this.#variants, parent);
    }
  }

  use({ needs }: Value): void {
    if (this.#uncertainty > 0) return;
    for (const shape of needs) this.#require(shape);
  }

  /** A value that is stored in a variable stays guarded when it is used after the branch. */
  stored(value: Value): Value {
    const needs = this.#uncertainty > 0 ? [] : value.needs.filter((shape) => !this.#isGuarded(shape));
    return needs.length === value.needs.length ? value : { ...value, needs };
  }

  /** Walks one branch of a choice, and gives what only the guards have kept optional. */
  branch(walk: () => void): ReadonlySet<Shape> {
    const outer = this.#excused;
    const excused = (this.#excused = new Set());
    walk();
    this.#excused = outer;
    return excused;
  }

  /** What every branch of a choice uses is needed whichever is taken. Call it once the choice's guards are released. */
  useCommon([first, ...rest]: readonly ReadonlySet<Shape>[]): void {
    for (const shape of first ?? []) if (rest.every((branch) => branch.has(shape))) this.#require(shape);
  }

  /** Walks code whose variables may come from elsewhere, such as the body of a custom tag. It requires nothing. */
  uncertain(walk: () => void): void {
    this.#uncertainty++;
    walk();
    this.#uncertainty--;
  }

  #require(shape: Shape): void {
    if (this.#isGuarded(shape)) this.#excused.add(shape);
    else shape.isUsed = true;
  }

  #isGuarded(shape: Shape): boolean {
    const { parent } = shape;
    return Boolean(this.#tested.get(shape) || (parent && parent.item !== shape && this.#variants.get(parent)));
  }

  #add(counts: Map<Shape, number>, shape: Shape): void {
    counts.set(shape, (counts.get(shape) ?? 0) + 1);
    this.#log.push([counts, shape]);
  }
}
