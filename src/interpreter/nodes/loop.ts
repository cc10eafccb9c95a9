import { COMPILE_COST, isWorthCompiling, nodeCount } from "../../analysis/execution/cost.js";
import { usesInheritance } from "../../analysis/execution/inheritance.js";
import type { Expression, ForNode, TableRowNode } from "../../parser/ast.js";
import type { SharedFunction } from "../../runtime/render/context.js";
import type { Scope } from "../../runtime/scope/scope.js";
import type { Activation, ActiveLoop } from "../activation.js";
import { evaluate } from "../expressions/expression.js";
import type { Completion, Run } from "../steps.js";
import { type Step, type Steps } from "../steps.js";
import { chain, type Result } from "../suspended.js";
import { dropsText, runBody } from "./body.js";
import { mayBeInterrupted, obeyInterrupt } from "./interrupt.js";
import { callFunction } from "./invocation.js";

type LoopNode = ForNode | TableRowNode;

export function evaluateCollection(collection: Expression, call: Activation): Result {
  const value = evaluate(collection, call);
  if (!call.options.syntax.stringSequences) return value;
  return chain(value, (items) => call.helpers.charactersOf(call.context, call.charged(items)));
}

/** One run of a `for` or a `tablerow`. It hands the body to compiled code once the loop has proved to be long. */
export class Loop implements ActiveLoop {
  readonly outer: ActiveLoop | undefined;
  readonly forloop: unknown;
  itemScope: Scope | undefined = undefined;
  readonly #outerScope: Scope;
  readonly #loopScope: Scope;
  readonly #dropsText: boolean;
  readonly #workBefore: number;
  /** It is `null` for a body that cannot be compiled. */
  #compiled: SharedFunction | null | undefined;

  /** Enters the loop. `object` is its `forloop` or its `tablerowloop`. */
  constructor(
    readonly node: LoopNode,
    object: unknown,
    private readonly call: Activation,
  ) {
    const isFor = node.type === "For";
    this.outer = call.loop;
    this.forloop = isFor ? object : call.loop?.forloop;
    this.#outerScope = call.scope;
    this.#loopScope = call.helpers.bind(call.scope, isFor ? "forloop" : "tablerowloop", object);
    this.#dropsText = isFor && dropsText(node, call);
    this.#workBefore = call.interpreter.work;
    call.loop = this;
    call.nesting++;
  }

  beginIteration(item: unknown): void {
    const { call } = this;
    const { loopIterations, time } = call.options.counts;
    if (loopIterations || time) call.helpers.spendIteration(call.context, 1);
    call.scope = this.itemScope = call.helpers.bind(this.#loopScope, this.node.variable.name, item);
  }

  runBody(): Step {
    const { call } = this;
    const work = ++call.interpreter.work - this.#workBefore;
    if (this.#compiled === undefined && work >= COMPILE_COST.fixed) this.#compiled = this.#compile(work);
    return this.#compiled && call.frame.interrupts.length === 0
      ? this.#runCompiled(this.#compiled)
      : runBody(this.node.body, call, this.#dropsText);
  }

  /** Whether the loop ends after an iteration with this completion. */
  endsWith(completion: Completion): boolean {
    const { call } = this;
    const isInterrupted = !completion && call.frame.interrupts.length > 0 && mayBeInterrupted(call);
    const outcome = isInterrupted ? obeyInterrupt(call) : completion;
    return outcome === "break" || outcome === "exit";
  }

  leave(): void {
    const { call } = this;
    call.loop = this.outer;
    call.nesting--;
    call.scope = this.#outerScope;
  }

  #compile(work: number): SharedFunction | null | undefined {
    const { node, call } = this;
    const { interpreter } = call;
    const known = interpreter.fact(node.variable, () => ({
      // Blocks and parents use the state of the whole template.
      isSeparable: !usesInheritance(node.body),
      size: nodeCount(node.body),
      compiled: new Map<Activation["kind"], SharedFunction | null>(),
    }));
    if (!known.isSeparable) return null;
    if (!isWorthCompiling(work, known.size)) return undefined;
    if (!known.compiled.has(call.kind)) {
      const boundNames = new Set<string>();
      for (let { scope } = call; scope !== call.rootScope; scope = scope.parent!) boundNames.add(scope.name as string);
      const keepsVariables = call.kind === "isolated" && interpreter.hasPrivateVariables;
      const position = { boundNames: [...boundNames], nesting: call.nesting, keepsVariables };
      known.compiled.set(call.kind, interpreter.host.compileLoopBody(node, position, call.context) ?? null);
    }
    return known.compiled.get(call.kind);
  }

  #runCompiled(body: SharedFunction): Step {
    const { call } = this;
    call.location = null;
    call.interpreter.work += this.node.body.length;
    const rest = callFunction(body, call.scope, call.depth, call);
    return rest ? this.#finishCompiled(rest) : this.#afterCompiled();
  }

  *#finishCompiled(rest: Run): Steps {
    yield* rest;
    return this.#afterCompiled();
  }

  #afterCompiled(): Completion {
    this.call.location = this.node.opening;
    return this.call.frame.interrupts.pop();
  }
}
