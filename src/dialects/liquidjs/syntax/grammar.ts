import type { Expression, Name } from "../../../parser/ast.js";
import { literal } from "../../../parser/builders.js";
import type { Grammar, Markup } from "../../../parser/grammar.js";
import type { CheckedOptions } from "../options.js";
import { call } from "../references.js";
import { readForLoop, readTableRow } from "./loops.js";
import { asCondition } from "./operators.js";
import { printed } from "./output.js";
import { readInclude, readRender } from "./partials.js";
import { keepingMissing, MarkupReader } from "./reader.js";

/** How LiquidJS reads the markup of the standard tags. Most of them ignore whatever follows what they need. */
export class LiquidjsGrammar implements Grammar {
  constructor(readonly options: CheckedOptions) {}

  reader(markup: Markup): MarkupReader {
    return new MarkupReader(markup, this.options);
  }

  /** Also reads the expressions that filters and custom tags evaluate, which are not printed. */
  output(markup: Markup): Expression {
    const value = this.reader(markup).readFiltered();
    if (Reflect.get(markup.token, "type") === "output") return printed(value, markup, this.options);
    // The core would let the expression of a `*_exp` filter be as lenient as a condition.
    return this.options.lenientIf ? keepingMissing(value) : value;
  }

  condition(markup: Markup): Expression {
    return asCondition(this.reader(markup).readFiltered(true), this.options);
  }

  assign(markup: Markup): ReturnType<Grammar["assign"]> {
    const reader = this.reader(markup);
    const target = reader.readName();
    if (!target.name) throw reader.expected("a variable name");
    reader.skipBlanks();
    if (!reader.accept("=")) throw reader.expected('"="');
    return { target, expression: keepingMissing(reader.readFiltered(true)) };
  }

  captureTarget(markup: Markup): Name {
    const reader = this.reader(markup);
    const name = reader.readWord() || reader.readString();
    if (name === undefined) throw reader.expected("a variable name");
    return { name, ...reader.rangeFrom(0) };
  }

  counterTarget(markup: Markup): Name {
    return this.reader(markup).readName();
  }

  caseSubject(markup: Markup): Expression {
    const subject = this.reader(markup).readFiltered(true);
    return call("plainValue", [subject], subject, { waits: true, gives: "first-argument" });
  }

  whenValues(markup: Markup): Expression[] {
    const reader = this.reader(markup);
    const values: Expression[] = [];
    while (!reader.atEnd) {
      const value = reader.readLenientValue();
      if (!value) throw reader.expected("a value");
      values.push(value);
      reader.skipBlanks();
      if (!reader.accept(",")) reader.skipPast("or");
    }
    return values;
  }

  forLoop(markup: Markup): ReturnType<Grammar["forLoop"]> {
    return readForLoop(this.reader(markup), this.options.orderedFilterParameters ?? false);
  }

  tableRow(markup: Markup): ReturnType<Grammar["tableRow"]> {
    return readTableRow(this.reader(markup));
  }

  /** Without a name, tags share a group if their values are written alike. */
  cycle(markup: Markup): ReturnType<Grammar["cycle"]> {
    const reader = this.reader(markup);
    const first = reader.readValue();
    reader.skipBlanks();
    const isNamed = first !== undefined && reader.accept(":");
    if (!isNamed) reader.offset = 0;
    const values: Expression[] = [];
    for (reader.skipBlanks(); !reader.atEnd; reader.skipBlanks()) {
      const written = reader.at(",") ? undefined : reader.readFiltered();
      // A pipeline stays as it is, so that a last `raw` is seen.
      const value =
        written && written.type !== "Pipeline"
          ? call("plainValue", [written], written, { waits: true, gives: "first-argument" })
          : written;
      if (value) values.push(call("cycleValue", [printed(value, markup, this.options)], value));
      reader.skipPast(",");
    }
    if (values.length === 0) throw markup.fault("expected a value");
    return { group: isNamed ? first : literal(`\0${markup.text}`, markup.token), values };
  }

  partial(markup: Markup, isolated: boolean): ReturnType<Grammar["partial"]> {
    return (isolated ? readRender : readInclude)(this.reader(markup), this.options);
  }
}
