import type { CompilerOptions, Helpers } from "../analysis/language.js";
import type { ForNode, TableRowNode } from "../parser/ast.js";
import type { ErrorLocation } from "../runtime/errors/locate.js";
import type { Context, Sink } from "../runtime/render/context.js";
import type { Frame, Scope } from "../runtime/scope/scope.js";
import type { BlockDefinition, Parent } from "../runtime/tags/inheritance.js";
import type { Span } from "../source/source.js";
import type { Interpreter } from "./interpreter.js";
import { delayed, Suspended, type Result } from "./suspended.js";

export interface ActiveLoop {
  readonly node: ForNode | TableRowNode;
  readonly outer: ActiveLoop | undefined;
  /** `forloop` of the innermost `for`, which may be an outer loop. */
  readonly forloop: unknown;
  /** The binding of the current item. */
  itemScope: Scope | undefined;
}

/** What a `layout` tag has chosen, and the blocks that the template has reached since. */
export interface ChosenLayout {
  parent: Parent;
  scope: Scope;
  blocks: BlockDefinition[];
}

/** What the tags that are open have changed. A tolerated error leaves them without restoring it. */
export type LexicalState = Pick<Activation, "scope" | "sink" | "nesting" | "loop">;

/** The state of one call of a template, a block, a macro or a custom tag's body. Generated code keeps it in locals. */
export class Activation {
  readonly options: CompilerOptions;
  readonly helpers: Helpers;
  readonly frame: Frame;
  /** The scope that the call began with. Any binding below it was made by the call's own tags. */
  rootScope: Scope;
  /** Where an error points. It is `null` while compiled code runs, which locates its own errors. */
  location: Span | undefined | null = undefined;
  /** How many of the call's own tags that bind variables are open. */
  nesting = 0;
  loop: ActiveLoop | undefined = undefined;
  layout: ChosenLayout | undefined = undefined;

  constructor(
    readonly interpreter: Interpreter,
    readonly context: Context,
    public scope: Scope,
    readonly depth: number,
    public sink: Sink,
    /** A template has a scope of its own unless it is included. A fragment is any other body. */
    readonly kind: "isolated" | "shared" | "fragment",
  ) {
    this.options = interpreter.options;
    this.helpers = this.options.helpers;
    this.frame = scope.frame;
    this.rootScope = scope;
  }

  errorLocation(location = this.location): ErrorLocation {
    const { source } = this.interpreter;
    return source.place(location ?? source.beginning());
  }

  saveState(): LexicalState {
    return { scope: this.scope, sink: this.sink, nesting: this.nesting, loop: this.loop };
  }

  /** Whether `turnIfDue` may give a promise. */
  isTurnDue(): boolean {
    return this.interpreter.suspends && this.context.budget?.mayOweTurn === true;
  }

  /** The binding of a name by one of the call's own tags. */
  ownBinding(name: string): Scope | undefined {
    for (let { scope } = this; scope !== this.rootScope; scope = scope.parent!) if (scope.name === name) return scope;
    return undefined;
  }

  /** Under a time limit, gives a promise to wait for when an async render should give the event loop a turn. */
  turnIfDue(): Promise<void> | undefined {
    return this.isTurnDue() ? this.helpers.turnIfDue(this.context) : undefined;
  }

  /** Holds a value back until the event loop has had its turn, if one is due. */
  afterTurn(value: Result): Result {
    const turn = this.isTurnDue() && !(value instanceof Suspended) && this.turnIfDue();
    return turn ? delayed(turn, value) : value;
  }

  /** Under a time limit, charges for a value that is about to be gone through. */
  charged<T>(value: T): T {
    return this.options.counts.time ? this.helpers.metered(this.context, value) : value;
  }
}
