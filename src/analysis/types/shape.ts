import type { DocType } from "../doc-parameters.js";

/** Data that is nested more deeply than this is `unknown`. TypeScript gives up on much deeper types. */
const MAX_DEPTH = 16;

/** What a template does with one place in its data, such as `order.items[].title`. The shapes of a template form a tree. */
export class Shape {
  readonly depth: number;
  /** The properties that are read by name. */
  readonly fields = new Map<string, Shape>();
  /** What is read as `first`, `last` or a literal index: an item of a list, or a property of that name. */
  readonly positions = new Map<string, Shape>();
  /** Every item, if a loop or a filter goes through the value. */
  item: Shape | undefined;

  /** It is used somewhere without having been tested or given a default. */
  isUsed = false;
  /** It may be missing however it is used: a global has that name, or a recursion ends there. */
  mayBeMissing = false;
  /** It is printed, or given to a filter, as a whole. */
  isReadAsText = false;
  /** It is read with keys that inference cannot know. */
  hasUnknownKeys = false;
  /** It goes where a list of such values would do as well, as into a filter that flattens its input. */
  mayBeList = false;
  /** It goes into a filter that takes the values of a hash as well as the items of a list. */
  mayBeHashOfItems = false;
  /** The types of the documented parameters that it is passed to, by their text. */
  readonly documented = new Map<string, DocType>();
  /** The shape that it repeats, in data that a recursive partial walks. */
  repeats: Shape | undefined;

  constructor(readonly parent?: Shape) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get isRequired(): boolean {
    return (this.isUsed || (this.repeats?.isUsed ?? false)) && !this.mayBeMissing;
  }

  get canNest(): boolean {
    return this.depth < MAX_DEPTH;
  }

  field(name: string): Shape {
    return this.#child(this.fields, name);
  }

  position(name: string): Shape {
    return this.#child(this.positions, name);
  }

  everyItem(): Shape {
    return (this.item ??= new Shape(this));
  }

  isInside(other: Shape): boolean {
    return this.parent !== undefined && (this.parent === other || this.parent.isInside(other));
  }

  #child(children: Map<string, Shape>, name: string): Shape {
    if (!children.has(name)) children.set(name, new Shape(this));
    return children.get(name)!;
  }
}
