import { hasPrivateVariables } from "../analysis/execution/variables.js";
import type { CompilerOptions } from "../analysis/language.js";
import { type Usage } from "../analysis/usage.js";
import type { Node } from "../parser/ast.js";
import type { Source } from "../source/source.js";
import type { InterpreterHost } from "./host.js";

/** How a render takes its output, and whether it counts what it uses for `analyzeWithContext`. */
export interface RunMode {
  target: "sync" | "async" | "stream" | "bytes" | "async-bytes";
  observes: boolean;
}

/** One template in one mode, with what has been worked out about it so far. It holds no render state. */
export class Interpreter {
  /** The nodes that have been run, in all renders together. It tells when compiling would pay. */
  work = 0;
  readonly suspends: boolean;
  readonly streams: boolean;
  readonly hasPrivateVariables: boolean;
  #facts: Map<object, unknown> | undefined;

  constructor(
    readonly source: Source,
    readonly body: readonly Node[],
    readonly usage: Usage,
    readonly options: CompilerOptions,
    readonly mode: RunMode,
    readonly host: InterpreterHost,
  ) {
    this.suspends = mode.target !== "sync" && mode.target !== "bytes";
    this.streams = mode.target === "stream";
    this.hasPrivateVariables = !mode.observes && hasPrivateVariables(usage, options);
  }

  /** Works something out about a part of the tree, the first time that it is needed. Each key has one kind of fact. */
  fact<Key extends object, Fact>(key: Key, compute: (key: Key, interpreter: Interpreter) => Fact): Fact {
    const facts = (this.#facts ??= new Map());
    let fact = facts.get(key) as Fact | undefined;
    if (fact === undefined && !facts.has(key)) facts.set(key, (fact = compute(key, this)));
    return fact as Fact;
  }
}
