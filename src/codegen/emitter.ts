import type * as es from "estree";
import type { SourceRange } from "../lexer/source.js";
import * as b from "./builders.js";
import { CONTEXT, TEMPORARY } from "./names.js";
import { mapped, type Unit } from "./unit.js";

/** Collects the statements of a function. This is the one place where text is merged and appended. */
export class Emitter {
  #statements: es.Statement[] = [];
  #buffer: es.Identifier;
  /** Text that has been written, but waits to share an append with what follows. */
  #pending = "";
  #pendingFrom: SourceRange | undefined;
  /** Text may wait behind code that can throw only if an error would discard the output anyway. */
  readonly defersText: boolean;

  constructor(readonly unit: Unit) {
    this.#buffer = unit.target.output;
    this.defersText = unit.options.optimize && unit.options.tolerance === "strict" && !unit.target.streams;
  }

  get buffer(): es.Identifier {
    return this.#buffer;
  }

  emit(statement: es.Statement): void {
    this.#flush();
    this.#statements.push(statement);
  }

  emitAll(statements: readonly es.Statement[]): void {
    for (const statement of statements) this.emit(statement);
  }

  run(expression: es.Expression): void {
    this.emit(b.statement(expression));
  }

  /** For an expression that neither writes nor jumps. */
  runSilently(expression: es.Expression): void {
    if (!this.defersText) this.#flush();
    this.#statements.push(b.statement(expression));
  }

  /** Evaluates something once, into a constant that lasts to the end of the current block. */
  keep(stem: string, value: es.Expression): es.Identifier {
    const name = this.unit.fresh(stem);
    this.emit(b.constant(name, value));
    return name;
  }

  writeText(text: string, range?: SourceRange): void {
    this.#pending += text;
    this.#pendingFrom ??= range;
  }

  /** Appends an expression whose value is a string. */
  write(text: es.Expression): void {
    if (this.defersText && this.#pending) return this.#append(b.binary(this.#takePending(), "+", text));
    this.#flush();
    if (!this.unit.target.streams) return this.#append(text);
    // `+=` would read the buffer before a wait in its operand lets the stream empty it.
    this.#statements.push(b.statement(b.assign(TEMPORARY, text)));
    this.#append(TEMPORARY);
  }

  /** The statements that `generate` emits, for the body of another. */
  collect(generate: () => void, buffer = this.#buffer): es.Statement[] {
    this.#flush();
    const outer = { statements: this.#statements, buffer: this.#buffer };
    const statements = (this.#statements = []);
    this.#buffer = buffer;
    generate();
    this.#flush();
    this.#statements = outer.statements;
    this.#buffer = outer.buffer;
    return statements;
  }

  /** Emits in a block of its own, so that a long template does not pile up locals. */
  enclose(generate: () => void): void {
    const statements = this.collect(generate);
    if (statements.some((statement) => statement.type === "VariableDeclaration")) this.emit(b.block(statements));
    else this.emitAll(statements);
  }

  #takePending(): es.Expression {
    const text = b.literal(this.#pending);
    if (this.#pendingFrom) mapped(text, this.#pendingFrom);
    this.#pending = "";
    this.#pendingFrom = undefined;
    return text;
  }

  #flush(): void {
    if (this.#pending) this.#append(this.#takePending());
  }

  #append(text: es.Expression): void {
    const { unit } = this;
    const counted = unit.options.counts.outputSize
      ? b.call(unit.helper(unit.target.streams ? "writtenBytes" : "written"), CONTEXT, text)
      : text;
    this.#statements.push(b.statement(b.assign(unit.target.textOf(this.#buffer), counted, "+=")));
  }
}
