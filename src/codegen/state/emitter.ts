import type * as es from "estree";
import type { Span } from "../../source/source.js";
import * as b from "../estree/builders.js";
import { utf8Length } from "../../runtime/text/code-points.js";
import { CHOICE, CONTEXT, DEPTH, LOCATION } from "../estree/identifiers.js";
import { printed, type OutputBuffer, type Prefix, type Printer } from "./buffers.js";
import { withSourcePosition, type Unit } from "./unit.js";

/** Text that has been written and not yet appended. */
interface Text {
  value: string;
  from: Span | undefined;
}

/** One body of a choice, and the texts of which it may hold one back. */
interface Branch {
  body: es.Statement[];
  pending: readonly Text[];
}

const NOTHING: readonly Text[] = [{ value: "", from: undefined }];

/** These bound how often, and how much, text is copied in the generated code. */
const MAX_CHOICES = 6;
const MAX_COPIED_LENGTH = 1000;

/**
 * Collects the statements of a function. This is the one place where text is merged and appended.
 *
 * A render spends most of its time on joining pieces of output and flattening them, whatever their length. So text is held
 * back for the next value, across branches and around loops: it is one of a few known texts, and a local says which.
 * `a{% if x %}b{% endif %}c` is then one piece, `"abc"` or `"ac"`, in place of three.
 */
export class Emitter {
  usesChoice = false;
  #statements: es.Statement[] = [];
  #buffer: OutputBuffer;
  #pending = NOTHING;
  /** Whether text may stay unappended while other code runs. A stream, or a tolerated error, would show it missing. */
  readonly #defers: boolean;
  readonly #maxChoices: number;

  constructor(
    readonly unit: Unit,
    output: OutputBuffer,
  ) {
    this.#buffer = output;
    this.#defers = unit.options.optimize && unit.options.tolerance === "strict" && !unit.target.streams;
    this.#maxChoices = this.#defers && unit.favorsSpeed ? MAX_CHOICES : 0;
  }

  /** Whether a long loop may set the output so far aside while it runs. See `inChunks`. */
  get flattensInChunks(): boolean {
    return this.#defers && this.unit.variant.goal !== "size";
  }

  get buffer(): OutputBuffer {
    return this.#buffer;
  }

  /** Held-back text may be appended after the statement, so one that writes or jumps needs a `flush` first. */
  emit(statement: es.Statement): void {
    if (!this.#defers) this.flush();
    this.#statements.push(statement);
  }

  emitAll(statements: readonly es.Statement[]): void {
    for (const statement of statements) this.emit(statement);
  }

  emitExpression(expression: es.Expression): void {
    this.emit(b.statement(expression));
  }

  /** Evaluates something once, into a constant that lasts to the end of the current block. */
  evaluateOnce(stem: string, value: es.Expression): es.Identifier {
    const name = this.unit.uniqueName(stem);
    this.emit(b.constant(name, value));
    return name;
  }

  /** Writes static text. `range` is where an error points if the text exceeds `outputSize`. */
  writeText(text: string, range: Span): void {
    this.#chargeStatic(text, range);
    const copies = this.#pending.length;
    if (copies > 1 && totalLength(this.#pending) + text.length * copies > MAX_COPIED_LENGTH) this.flush();
    this.#pending = this.#pending.map(({ value, from }) => ({ value: value + text, from: from ?? range }));
  }

  /** Writes an expression whose value is a string. */
  writeString(text: es.Expression): void {
    const { unit } = this;
    const charge = unit.options.counts.outputSize && (unit.target.streams ? "writtenBytes" : "written");
    const prefix = this.#takePrefix();
    this.#push(this.#buffer.appendString(charge ? b.call(unit.helper(charge), CONTEXT, text) : text, prefix));
  }

  /** Writes the text that a helper makes of a value. */
  writeValue(value: es.Expression, printer: Printer = "toOutput"): void {
    if (this.unit.options.counts.outputSize) return this.writeString(printed(value, printer, this.unit));
    const prefix = this.#takePrefix();
    this.#push(this.#buffer.appendValue(value, printer, prefix));
  }

  /** Appends the last text of a template. See `appendLast`. */
  flushLast(): void {
    const { unit } = this;
    const output = this.#buffer.text;
    const text = output && unit.favorsSpeed && !unit.target.streams && this.#takePending();
    if (text) this.emitExpression(b.assign(output, b.call(unit.helper("appendLast"), output, text, DEPTH)));
  }

  flush(): void {
    const text = this.#takePending();
    if (text) this.#push([this.#buffer.appendStatic(text)]);
  }

  /** The statements that `generate` emits, for a body that may run any number of times. No text is held across its edges. */
  repeatedBody(generate: () => void, buffer = this.#buffer): es.Statement[] {
    this.flush();
    const outer = this.#buffer;
    this.#buffer = buffer;
    const statements = this.onceBody(() => {
      generate();
      this.flush();
    });
    this.#buffer = outer;
    return statements;
  }

  /** The statements that `generate` emits, for a body that runs exactly once, here. */
  onceBody(generate: () => void): es.Statement[] {
    if (!this.#defers) this.flush();
    const outer = this.#statements;
    const statements = (this.#statements = []);
    generate();
    if (!this.#defers) this.flush();
    this.#statements = outer;
    return statements;
  }

  /** `onceBody`, for code that another emitter generates into the same buffer. Text is held across both its edges. */
  continueIn(other: Emitter, generate: () => void): es.Statement[] {
    if (!this.#defers) this.flush();
    other.#pending = this.#pending;
    const statements = other.onceBody(generate);
    this.#pending = other.#pending;
    this.usesChoice ||= other.usesChoice;
    return statements;
  }

  /** Emits in a block of its own, so that a long template does not pile up locals. */
  inBlock(generate: () => void): void {
    const statements = this.onceBody(generate);
    if (statements.some((statement) => statement.type === "VariableDeclaration")) {
      this.emit(b.block(statements));
    } else {
      this.emitAll(statements);
    }
  }

  /** The bodies of a choice, of which exactly one runs. `visit` calls `generate` for each of them in turn. */
  branchBodies(count: number, visit: (generate: (body: () => void) => void) => void): es.Statement[][] {
    if (count > this.#maxChoices || totalLength(this.#pending) * count > MAX_COPIED_LENGTH) this.flush();
    const entering = this.#pending;
    const branches: Branch[] = [];
    visit((generate) => {
      this.#pending = entering;
      branches.push({ body: this.onceBody(generate), pending: this.#pending });
    });
    // If too much would be held back, the branches that leave several texts append theirs, and then, if need be, all do.
    if (this.#leaveTooMuch(branches)) this.#flushEach(branches.filter(({ pending }) => pending.length > 1));
    if (this.#leaveTooMuch(branches)) this.#flushEach(branches);
    this.#join(branches);
    return branches.map((branch) => branch.body);
  }

  /** The body of a loop that ends with the text `tail` and has no jumps. The tail is held for the next iteration. */
  loopBody(generate: () => void, tail: (Span & { value: string }) | undefined): es.Statement[] {
    if (this.#maxChoices < 2 || !tail?.value || tail.value.length > MAX_COPIED_LENGTH / MAX_CHOICES) {
      return this.repeatedBody(() => {
        generate();
        if (tail) this.writeText(tail.value, tail);
      });
    }
    if (this.#pending.length >= MAX_CHOICES / 2) this.flush();
    if (this.#pending.length === 1) this.emit(this.#choose(0, "="));
    const around = (this.#pending = [...this.#pending, { value: tail.value, from: tail }]);
    const body = this.onceBody(() => {
      generate();
      this.#chargeStatic(tail.value, tail);
      this.flush();
      this.emit(this.#choose(around.length - 1, "="));
    });
    this.#pending = around;
    return body;
  }

  #leaveTooMuch(branches: readonly Branch[]): boolean {
    const texts = textsOf(branches);
    return texts.length > this.#maxChoices || totalLength(texts) > MAX_COPIED_LENGTH;
  }

  #flushEach(branches: readonly Branch[]): void {
    for (const branch of branches) {
      this.#pending = branch.pending;
      branch.body.push(...this.onceBody(() => this.flush()));
      branch.pending = NOTHING;
    }
  }

  /** Holds back the texts of all the branches as one list. Unless they are alike, each branch ends by pointing into it. */
  #join(branches: readonly Branch[]): void {
    const texts = textsOf(branches);
    const areAlike = texts.every(({ value }) => value === texts[0]!.value);
    this.#pending = areAlike ? texts.slice(0, 1) : texts;
    if (areAlike) return;
    let offset = 0;
    for (const { body, pending } of branches) {
      if (pending.length === 1) body.push(this.#choose(offset, "="));
      else if (offset > 0) body.push(this.#choose(offset, "+="));
      offset += pending.length;
    }
  }

  #choose(index: number, operator: "=" | "+="): es.Statement {
    this.usesChoice = true;
    return b.statement(b.assign(CHOICE, b.literal(index), operator));
  }

  #takePending(): es.Expression | undefined {
    const pending = this.#pending;
    this.#pending = NOTHING;
    if (totalLength(pending) === 0) return undefined;
    const texts = pending.map(({ value, from }) => {
      const text = this.#buffer.constant(value);
      return from ? withSourcePosition(text, this.unit.source.position(from.start)) : text;
    });
    return texts.reduceRight((rest, text, index) =>
      b.conditional(b.binary(CHOICE, "===", b.literal(index)), text, rest),
    );
  }

  /** The held-back text, for a value to append along with itself. Where text may not be held that long, it is appended now. */
  #takePrefix(): Prefix | undefined {
    if (!this.#defers) this.flush();
    const averageLength = totalLength(this.#pending) / this.#pending.length;
    const code = this.#takePending();
    return code && { code, averageLength };
  }

  #push(writes: readonly es.Expression[]): void {
    for (const write of writes) this.#statements.push(b.statement(write));
  }

  /**
   * Counts text against `outputSize` where the template has it, however long it is then held back. So the limit
   * is met at the same node, and after the same calls of the host's code, as in the interpreter.
   */
  #chargeStatic(text: string, range: Span): void {
    const { unit } = this;
    if (!unit.options.counts.outputSize || text === "") return;
    const size = b.literal(unit.target.streams ? utf8Length(text) : text.length);
    const budget = b.member(CONTEXT, "budget");
    const isOver = b.binary(b.assign(b.member(budget, "room"), size, "-="), "<", b.literal(0));
    const error = b.call(unit.helper("outputExceeded"), budget);
    this.emit(b.when(isOver, [b.throws(b.sequence([b.assign(LOCATION, unit.locationId(range)), error]))]));
  }
}

/** This is a loop because `flatMap` takes many times as long. */
function textsOf(branches: readonly Branch[]): Text[] {
  const texts: Text[] = [];
  for (const { pending } of branches) texts.push(...pending);
  return texts;
}

function totalLength(texts: readonly Text[]): number {
  let length = 0;
  for (const text of texts) length += text.value.length;
  return length;
}
