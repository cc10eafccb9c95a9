import type * as es from "estree";
import type { Arguments, CustomNode, CustomSection } from "../../parser/ast.js";
import type { TagDefinition } from "../../runtime/extensions/tag-types.js";
import * as b from "../estree/builders.js";
import { capturing } from "../capturing.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { declareExpressionFunction } from "../functions.js";
import { emitCallerNote } from "../invocation.js";
import { DEPTH } from "../estree/identifiers.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { compileHook } from "../compile-hook.js";
import { StringBuffer } from "../state/buffers.js";
import type { Unit } from "../state/unit.js";
import { unknown } from "../state/value.js";
import { compileBody } from "./body.js";
import { emitOutput } from "./output.js";
import { declareFragment } from "./fragment.js";

export function compileCustom(node: CustomNode, fn: FunctionBuilder): void {
  const { unit } = fn;
  const definition = fn.options.customTags.get(node.tag)!;
  if (definition.compile) return compileInlined(node, definition, fn);
  fn.setLocation(node.opening);
  emitCallerNote(fn);
  const compiled = unit.once(node, () => unit.hoist("use", describeUse(node, unit)));
  const call = fn.callWithContext(
    "callTag",
    fn.scope(),
    DEPTH,
    unit.require({ kind: "tag", name: node.tag }),
    compiled,
  );
  emitOutput(unknown(fn.awaited(call)), fn);
}

/** Builds the `CompiledTag` that describes one use of a tag to the runtime. */
function describeUse(node: CustomNode, unit: Unit): es.Expression {
  const expressions = node.expressions.map(({ source, expression }) =>
    b.array([b.literal(source), declareExpressionFunction(unit, (fn) => compileExpression(expression, fn).code)]),
  );
  const { line, column } = unit.source.position(node.start);
  return b.object([
    ["sections", b.array(node.sections.map((section) => describeSection(section, unit)))],
    ["expressions", b.array(expressions)],
    ["location", b.data({ templateName: unit.source.name, line, column })],
    ["findPartial", unit.require({ kind: "findPartial" })],
    ["compileExpression", unit.variant.precompiled ? b.literal(null) : unit.require({ kind: "compileExpression" })],
  ]);
}

function describeSection({ name, markup, parsed, arguments: list, body }: CustomSection, unit: Unit): es.Expression {
  const evaluate = ({ args, keywords }: Arguments): es.Expression =>
    declareExpressionFunction(unit, (fn) =>
      b.array([
        b.array(args.map((argument) => compileExpression(argument, fn).code)),
        b.object(compileKeywords(keywords, fn)),
      ]),
    );
  return b.object([
    ["name", b.literal(name)],
    ["markup", b.literal(markup)],
    ["parsed", b.data(parsed)],
    ["args", typeof list === "string" ? b.literal(list) : evaluate(list)],
    // A tag gets its body as a string, in every target.
    ["body", typeof body === "string" ? b.literal(body) : declareFragment(unit, body, new StringBuffer(unit))],
  ]);
}

/** The hook's JavaScript becomes a function beside the template's, where it cannot reach the template's locals. */
function compileInlined(node: CustomNode, definition: TagDefinition, fn: FunctionBuilder): void {
  const { unit } = fn;
  const section = node.sections[0]!;
  const list = typeof section.arguments === "string" ? { args: [], keywords: [] } : section.arguments;
  const hook = unit.once(node, () => unit.hoist("inlined", compileHook(definition, section, list, unit.source)));

  const emitCall = (body: es.Expression): void => {
    fn.setLocation(node.opening);
    const values = [...list.args, ...list.keywords.map(({ value }) => value)];
    const operands = b.array([
      unit.helper("safe"),
      body,
      ...values.map((value) => fn.callWithContext("toHost", compileExpression(value, fn).code)),
    ]);
    const result = fn.awaited(fn.callWithContext("resolveValue", b.call(hook, operands)));
    emitOutput(unknown(fn.options.autoescape ? fn.callWithContext("markBodySafe", result, body) : result), fn);
  };
  const { body } = section;
  if (typeof body === "string") emitCall(b.literal(body));
  else if (body.length === 0) {
    emitCall(b.literal(""));
  } else {
    capturing(fn, () => compileBody(body, fn), emitCall);
  }
}
