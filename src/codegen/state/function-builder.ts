import type * as es from "estree";
import { MAX_LOCALS } from "../../analysis/execution/variables.js";
import type { CompilerOptions } from "../../analysis/language.js";
import { SymbolTable } from "../../analysis/symbols.js";
import type { ErrorCode } from "../../runtime/errors/codes.js";
import type { Span } from "../../source/source.js";
import { accessorFor } from "../accessors.js";
import * as b from "../estree/builders.js";
import { CONTEXT, DEPTH, ERROR, FRAME, LOCATION, SCOPE, TEMPORARY, VARIABLES } from "../estree/identifiers.js";
import { withoutAwait } from "../target.js";
import { StringBuffer, type OutputBuffer } from "./buffers.js";
import { Emitter } from "./emitter.js";
import type { JumpTarget, LoopState, OuterLoop } from "./loop-state.js";
import type { CallableHelper, Unit } from "./unit.js";
import { isValue, orNil, unknown, type Value } from "./value.js";
import type { ExtendsNode } from "../../parser/ast.js";

/**
 * Where a function keeps the template's variables. `"locals"` are JavaScript's own. With `"own-scope"` it creates a
 * scope that other code can reach, and with `"shared-scope"` it runs in its caller's.
 */
export type Storage = "locals" | "own-scope" | "shared-scope";

/** A loop variable or an argument; or `forloop`, which is made into a value only when it has to be. */
export type Binding = Value | LoopState;

/** The state of generating one function. */
export class FunctionBuilder extends Emitter {
  readonly options: CompilerOptions;
  readonly symbols = new SymbolTable<Binding>();
  /** Declared at the top of the function. */
  readonly locals: b.Declarator[] = [];
  /** The end of the function, where a `break` outside any loop goes. */
  readonly exit: JumpTarget = { label: b.id("done"), isUsed: false };
  /** The enclosing loops, innermost last. */
  readonly loops: LoopState[] = [];
  /** How many jumps have been emitted, which tells whether a body can be left early. */
  jumps = 0;
  /** A `break` or a `continue` may be waiting to be obeyed when the next body begins. */
  mayBeInterrupted = false;
  /** How many layers of bindings are open. */
  nesting = 0;
  usesFrame = false;
  /** Set in the body of a loop that is compiled by itself. */
  outerLoop: OuterLoop | undefined;
  /** In such a body: a variable of the render's data is kept once it has been read. */
  keepsVariables = false;
  /** It loops or calls other code, and so can use up the stack or the longest string. */
  canOverflow = false;
  /** Set in a template that has a `layout` tag: the locals in which the tag leaves its choice. */
  layout: { callee: es.Identifier; scope: es.Identifier; deferred: ExtendsNode | undefined } | undefined;
  readonly #named = new Map<string, es.Identifier>();
  #scope: () => es.Expression = () => SCOPE;

  constructor(
    unit: Unit,
    readonly storage: Storage,
    /** False in a function for one expression, whose errors take the place of its caller. */
    private readonly tracksLocations: boolean,
    output: OutputBuffer = new StringBuffer(unit),
  ) {
    super(unit, output);
    this.options = unit.options;
  }

  /** Calls a helper. */
  callHelper(helper: CallableHelper, ...args: es.Expression[]): es.Expression {
    return b.call(this.unit.helper(helper), ...args);
  }

  /** Calls a helper that takes the render's context first. */
  callWithContext(helper: CallableHelper, ...args: es.Expression[]): es.Expression {
    return b.call(this.unit.helper(helper), CONTEXT, ...args);
  }

  awaited(value: es.Expression): es.Expression {
    return this.unit.target.awaited(value);
  }

  /** Waits for a value, and for the promises inside it. */
  awaitedDeeply(value: es.Expression): es.Expression {
    const resolved = (operand: es.Expression): es.Expression =>
      this.awaited(this.callWithContext("resolveDeeply", operand));
    if (!this.unit.favorsSpeed) return resolved(withoutAwait(value));
    const isObject = b.isType(b.assign(TEMPORARY, withoutAwait(value)), "===", "object");
    return b.conditional(isObject, resolved(TEMPORARY), TEMPORARY);
  }

  /** Makes errors from here on point at a range. */
  setLocation(range: Span): void {
    if (this.tracksLocations) this.emitExpression(b.assign(LOCATION, this.unit.locationId(range)));
  }

  /** `setLocation`, in the middle of an expression. */
  withLocation(range: Span, expression: es.Expression): es.Expression {
    return this.tracksLocations
      ? b.sequence([b.assign(LOCATION, this.unit.locationId(range)), expression])
      : expression;
  }

  /** Code for an error that is certain, but has to wait until the render gets there. */
  failure(code: ErrorCode, detail: string): es.Expression {
    return this.callHelper("fail", b.literal(code), b.literal(detail));
  }

  /** The error in a `catch` clause, with an overflow of the stack or of a string turned into a `LimitError`. */
  caught(): es.Expression {
    return this.canOverflow || !this.unit.variant.precompiled || this.options.tolerance !== "strict"
      ? this.callHelper("explainOverflow", ERROR, DEPTH)
      : ERROR;
  }

  jump(kind: "break" | "continue", target: JumpTarget): es.Statement {
    this.flush();
    target.isUsed = true;
    this.jumps++;
    return b.jump(kind, target.label);
  }

  /** Whether `local` can serve a key without making the function's frame too large. */
  canAllocateLocal(key: string): boolean {
    return this.#named.has(key) || this.locals.length < MAX_LOCALS;
  }

  /** A local that lasts for the whole function, one for each key. */
  local(key: string, stem: string, initial: es.Expression): es.Identifier {
    let name = this.#named.get(key);
    if (!name) {
      this.#named.set(key, (name = this.unit.uniqueName(stem)));
      this.locals.push([name, initial]);
    }
    return name;
  }

  frame(): es.Expression {
    this.usesFrame = true;
    return FRAME;
  }

  /** The scope at this point, with the enclosing loops' variables, for code that looks names up at run time. */
  scope(): es.Expression {
    return this.#scope();
  }

  /** Emits code among some bindings. They are added to the scope only if that code asks for it. */
  withBindings(bindings: ReadonlyMap<string, Binding>, generate: () => void): void {
    const outer = this.#scope;
    let inner: es.Identifier | undefined;
    this.#scope = () => (inner ??= this.unit.uniqueName("scope"));
    this.nesting++;
    const body = this.onceBody(() => this.symbols.withBindings(bindings, generate));
    this.nesting--;
    this.#scope = outer;
    if (inner) {
      this.emit(b.declare("let", [[inner, outer()]]));
      for (const [name, binding] of bindings) {
        this.emitExpression(
          b.assign(inner, this.callHelper("bind", inner, b.literal(name), this.#valueOf(binding).code)),
        );
      }
    }
    this.emitAll(body);
  }

  readVariable(name: string): Value {
    const binding = this.symbols.binding(name);
    if (binding) return this.#valueOf(binding);
    if (this.storage !== "locals" && !this.keepsVariables) {
      if (name === "self") return unknown(this.awaited(this.callWithContext("lookupSelf", this.scope())));
      // In a caller's scope, one of its bindings can hide what was assigned.
      if (this.storage === "own-scope" && this.symbols.isKnown(name)) return unknown(b.entry(VARIABLES, name));
      const found = this.callWithContext(
        "lookup",
        SCOPE,
        b.literal(name),
        b.entry(VARIABLES, name),
        ...this.#dataReader(name),
      );
      return unknown(this.awaited(found));
    }
    const local = this.storage === "locals" ? this.#variable(name) : b.entry(VARIABLES, name);
    if (this.symbols.isKnown(name)) return unknown(local);
    const found = this.awaited(this.callWithContext("lookupGlobal", b.literal(name), ...this.#dataReader(name)));
    const hasValue = b.binary(local, "!==", b.UNDEFINED);
    if (this.options.semantics.rereadsData) return unknown(b.conditional(hasValue, local, found));
    // A look-up can run the host's code, so it happens here, on first use, and not at the top of the function.
    this.symbols.markKnown(name);
    const lookup = b.assign(local, found);
    if (this.keepsVariables) return unknown(b.conditional(b.binary(b.literal(name), "in", VARIABLES), local, lookup));
    if (this.unit.variant.precompiled) return unknown(b.conditional(hasValue, local, lookup));
    // The interpreter asks the data only once for a variable that is missing, and this code has to do the same.
    const wasSought = this.local(`sought ${name}`, "sought", b.literal(false));
    const firstLookup = b.sequence([lookup, b.assign(wasSought, b.literal(true)), local]);
    return unknown(b.conditional(b.logical("||", hasValue, wasSought), local, firstLookup));
  }

  assignVariable(name: string, value: Value): void {
    const stored = this.options.counts.localNamespace ? this.callWithContext("stored", orNil(value)) : orNil(value);
    this.emitExpression(b.assign(this.storage === "locals" ? this.#variable(name) : b.entry(VARIABLES, name), stored));
    this.symbols.markKnown(name);
  }

  /** A name that the template assigns is seldom in the data, so it gets no accessor. */
  #dataReader(name: string): es.Expression[] {
    const accessor = this.unit.usage.writes.has(name) ? undefined : accessorFor("", name, this.unit);
    return accessor ? [accessor] : [];
  }

  #variable(name: string): es.Identifier {
    return this.local(`variable ${name}`, "v", b.entry(VARIABLES, name));
  }

  #valueOf(binding: Binding): Value {
    return isValue(binding) ? binding : unknown(binding.object());
  }
}
