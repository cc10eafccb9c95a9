import type * as es from "estree";
import { MAX_PLAIN_LENGTH } from "../../runtime/bytes/write.js";
import { escape } from "../../runtime/filters/html.js";
import { escapeHtml, toEscapedOutput } from "../../runtime/text/escape.js";
import * as b from "../estree/builders.js";
import { CONTEXT, OUT, SINK, TEMPORARY } from "../estree/identifiers.js";
import type { Unit } from "./unit.js";

/** Static text that goes before a value. It may be a choice between several texts. */
export interface Prefix {
  code: es.Expression;
  averageLength: number;
}

/** A helper that turns a value into the text to print: plainly, under autoescape, or as the last filter of an output. */
export type Printer = "toOutput" | "toEscapedOutput" | "escape";

export function printed(value: es.Expression, printer: Printer, unit: Unit): es.Expression {
  const text = b.call(unit.helper(printer), CONTEXT, value);
  return printer === "escape" ? b.logical("??", text, b.literal("")) : text;
}

/** Where a function, or a `capture` inside it, puts its output. It makes the code for each way of writing there. */
export interface OutputBuffer {
  /** The output so far, if it is kept as a string. */
  readonly text: es.Identifier | es.MemberExpression | undefined;
  /** Static text, in the form that `appendStatic` takes. */
  constant(text: string): es.Expression;
  appendStatic(text: es.Expression): es.Expression;
  appendString(text: es.Expression, prefix?: Prefix): es.Expression[];
  /** Appends the text that a helper makes of a value. */
  appendValue(value: es.Expression, printer: Printer, prefix?: Prefix): es.Expression[];
  /** Calls a generated function so that its output ends up here. */
  invoke(callee: es.Expression, input: es.Expression, depth: es.Expression): es.Expression;
  /** Whether a stream has enough to send. */
  isFull(): es.Expression;
}

/** The buffer that a function begins with. */
export interface FunctionOutput extends OutputBuffer {
  /** The local that it needs, if any. */
  declarators(): b.Declarator[];
  /** What the function returns, if anything. */
  result(): es.Expression | undefined;
  /** Checks a whole page against `outputSize`. */
  checkSize(): es.Expression;
}

/** V8 joins shorter text by copying, into one piece. */
const MIN_ROPE_LENGTH = 13;

/** Joins strings: in a local in synchronous code, and otherwise in a `Sink`. */
export class StringBuffer implements FunctionOutput {
  readonly text: es.Identifier | es.MemberExpression;

  constructor(
    private readonly unit: Unit,
    private readonly name = unit.target.suspends ? SINK : OUT,
  ) {
    this.text = unit.target.suspends ? b.member(name, "text") : name;
  }

  declarators(): b.Declarator[] {
    if (this.name === SINK) return [];
    return [[this.name, this.unit.target.suspends ? b.data({ text: "" }) : b.literal("")]];
  }

  result(): es.Expression | undefined {
    return this.unit.target.suspends ? undefined : this.text;
  }

  checkSize(): es.Expression {
    return b.call(this.unit.helper("checkOutputBytes"), CONTEXT, this.text);
  }

  constant(text: string): es.Expression {
    return b.literal(text);
  }

  appendStatic(text: es.Expression): es.Expression {
    return b.assign(this.text, text, "+=");
  }

  appendString(text: es.Expression, prefix?: Prefix): es.Expression[] {
    if (this.unit.target.streams) {
      // `+=` would read the buffer before a wait in its operand lets the stream empty it.
      return [b.assign(TEMPORARY, text), this.appendStatic(TEMPORARY)];
    }
    if (!prefix) return [this.appendStatic(text)];
    // `out + prefix + text` makes a rope that leans to one side, which is flattened without recursion.
    return this.unit.favorsSpeed && prefix.averageLength >= MIN_ROPE_LENGTH
      ? [b.assign(this.text, b.binary(b.binary(this.text, "+", prefix.code), "+", text))]
      : [this.appendStatic(b.binary(prefix.code, "+", text))];
  }

  appendValue(value: es.Expression, printer: Printer, prefix?: Prefix): es.Expression[] {
    return this.appendString(printed(value, printer, this.unit), prefix);
  }

  invoke(callee: es.Expression, input: es.Expression, depth: es.Expression): es.Expression {
    return this.unit.target.suspends
      ? b.yieldTo(b.call(callee, CONTEXT, input, depth, this.name), true)
      : this.appendStatic(b.call(callee, CONTEXT, input, depth));
  }

  isFull(): es.Expression {
    return b.call(this.unit.helper("isFull"), this.name);
  }
}

/** Writes UTF-8 through a `ByteWriter`. */
export class ByteBuffer implements FunctionOutput {
  readonly text = undefined;

  constructor(private readonly unit: Unit) {}

  declarators(): b.Declarator[] {
    return [[OUT, b.call(this.unit.helper(this.unit.target.suspends ? "writerOver" : "writerOrCollector"), SINK)]];
  }

  result(): es.Expression | undefined {
    return this.unit.target.suspends ? undefined : b.call(this.unit.helper("collectedText"), OUT, SINK);
  }

  checkSize(): es.Expression {
    return b.call(this.unit.helper("checkOutputLength"), CONTEXT, b.member(OUT, "length"));
  }

  constant(text: string): es.Expression {
    const { unit } = this;
    const declare = (): es.Identifier => unit.hoist("text", b.call(unit.helper("staticText"), b.literal(text)));
    // A node of its own, because each use gets its own position in the source map.
    return { ...unit.once(`text ${text}`, declare) };
  }

  appendStatic(text: es.Expression): es.Expression {
    return b.call(this.unit.helper("writeStatic"), OUT, text);
  }

  appendString(text: es.Expression, prefix?: Prefix): es.Expression[] {
    return this.#after(prefix, b.call(this.unit.helper("writeString"), OUT, text));
  }

  appendValue(value: es.Expression, printer: Printer, prefix?: Prefix): es.Expression[] {
    const { unit } = this;
    if (printer !== "toOutput" && !this.#keepsPlainText(printer)) {
      return this.appendString(printed(value, printer, unit), prefix);
    }
    const write = unit.helper(printer === "toOutput" ? "writeValue" : "writeEscaped");
    return this.#after(prefix, b.call(write, CONTEXT, OUT, value, unit.helper(printer)));
  }

  invoke(callee: es.Expression, input: es.Expression, depth: es.Expression): es.Expression {
    const call = b.call(callee, CONTEXT, input, depth, OUT);
    // A callee that joins strings, as the interpreter does, returns its output.
    return this.unit.target.suspends ? b.yieldTo(call, true) : b.call(this.unit.helper("writeString"), OUT, call);
  }

  isFull(): es.Expression {
    return b.call(this.unit.helper("isFull"), OUT);
  }

  /** Whether the helper is certain to give back short text that has none of HTML's special characters. */
  #keepsPlainText(printer: Exclude<Printer, "toOutput">): boolean {
    const { helpers, settings } = this.unit.options;
    if (printer === "escape") return helpers.escape === escape && settings.maxCharacters >= MAX_PLAIN_LENGTH;
    return helpers.toEscapedOutput === toEscapedOutput && settings.escape === escapeHtml;
  }

  #after(prefix: Prefix | undefined, write: es.Expression): es.Expression[] {
    return prefix ? [this.appendStatic(prefix.code), write] : [write];
  }
}
