import type * as es from "estree";
import * as b from "../estree/builders.js";
import type { Unit } from "./unit.js";
import { typed, type Value } from "./value.js";

/** Somewhere that `break` and `continue` can go. */
export interface JumpTarget {
  label: es.Identifier;
  isUsed: boolean;
}

/** A loop that the interpreter runs, as its compiled body sees it. Each jump leaves a labelled block. */
export interface OuterLoop {
  item: es.Expression;
  break: JumpTarget;
  continue: JumpTarget;
}

/** A loop that is being generated. It records what its body needs, so that the rest is never made. */
export class LoopState implements JumpTarget {
  readonly label: es.Identifier;
  readonly index: es.Identifier;
  readonly item: es.Identifier;
  isUsed = false;
  lengthName: es.Identifier | undefined;
  objectName: es.Identifier | undefined;

  constructor(
    private readonly unit: Unit,
    readonly kind: "for" | "tablerow",
    /** The nearest `for` around it in the same function. */
    readonly parent: LoopState | undefined,
  ) {
    this.label = unit.uniqueName("loop");
    this.index = unit.uniqueName("i");
    this.item = unit.uniqueName("item");
  }

  length(): es.Identifier {
    return (this.lengthName ??= this.unit.uniqueName("length"));
  }

  /** `forloop` or `tablerowloop` as a value. */
  object(): es.Identifier {
    this.length();
    return (this.objectName ??= this.unit.uniqueName("loopObject"));
  }

  /** A property that follows from the index and the length, with no object. */
  property(name: string): Value | undefined {
    const { index } = this;
    const one = b.literal(1);
    switch (name) {
      case "index0":
        return typed(index, "integer");
      case "index":
        return typed(b.binary(index, "+", one), "integer");
      case "length":
        return typed(this.length(), "integer");
      case "rindex":
        return typed(b.binary(this.length(), "-", index), "integer");
      case "rindex0":
        return typed(b.binary(b.binary(this.length(), "-", index), "-", one), "integer");
      case "first":
        return typed(b.binary(index, "===", b.literal(0)), "boolean");
      case "last":
        return typed(b.binary(index, "===", b.binary(this.length(), "-", one)), "boolean");
      default:
        return undefined;
    }
  }
}
