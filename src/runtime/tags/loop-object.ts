import { KIND, READ } from "../brands.js";
import { findBinding, type Scope } from "../scope/scope.js";

const KEYS = "length index index0 rindex rindex0 first last name parentloop col col0 col_first col_last row";

/** `forloop` or `tablerowloop`. It exists only where something other than a plain `forloop.index` can see it. */
export class LoopObject {
  #index = 0;
  readonly #length: number;
  readonly #name: string | undefined;
  readonly #parent: unknown;
  /** For a `tablerow` only. */
  readonly #columns: number | undefined;

  constructor(length: number, name: string | undefined, parent: unknown, columns: number | undefined) {
    this.#length = length;
    this.#name = name;
    this.#parent = parent;
    this.#columns = columns;
  }

  get [KIND](): "drop" {
    return "drop";
  }

  moveTo(index: number): void {
    this.#index = index;
  }

  [READ](key: unknown): unknown {
    const index = this.#index;
    const length = this.#length;
    switch (key) {
      case "length":
        return length;
      case "index":
        return index + 1;
      case "index0":
        return index;
      case "rindex":
        return length - index;
      case "rindex0":
        return length - index - 1;
      case "first":
        return index === 0;
      case "last":
        return index === length - 1;
      case "name":
        return this.#name;
      case "parentloop":
        return this.#parent;
    }
    const columns = this.#columns;
    if (columns === undefined) return undefined;
    const column = columnOf(index, columns);
    switch (key) {
      case "col":
        return column;
      case "col0":
        return column - 1;
      case "col_first":
        return column === 1;
      case "col_last":
        return column === columns;
      case "row":
        return rowOf(index, columns);
    }
    return undefined;
  }

  toString(): string {
    return this.#columns === undefined ? "Liquid::ForloopDrop" : "Liquid::TablerowloopDrop";
  }
}

/** A loop object's properties as they are now, for the host's code. As a method, this would be in every bundle with a loop object. */
export function loopSnapshot(loop: LoopObject): Record<string, unknown> {
  const entries = KEYS.split(" ")
    .map((key) => [key, loop[READ](key)] as const)
    .filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, value instanceof LoopObject ? loopSnapshot(value) : value]),
  );
}

export function forLoop(length: number, name: string, parent: unknown): LoopObject {
  return new LoopObject(length, name, parent, undefined);
}

export function tableRowLoop(length: number, columns: number): LoopObject {
  return new LoopObject(length, undefined, undefined, columns);
}

/** The loop from which a partial was included. */
export function enclosingLoop(scope: Scope): unknown {
  return findBinding(scope, "forloop")?.value ?? null;
}

function columnOf(index: number, columns: number): number {
  return (columns > 0 ? index % columns : index) + 1;
}

function rowOf(index: number, columns: number): number {
  return columns > 0 ? Math.floor(index / columns) + 1 : 1;
}

/** The markup that `tablerow` prints before an item. */
export function openCell(index: number, columns: number): string {
  const column = columnOf(index, columns);
  const rowBreak = index > 0 && column === 1 ? `</tr>\n<tr class="row${rowOf(index, columns)}">` : "";
  return `${rowBreak}<td class="col${column}">`;
}
