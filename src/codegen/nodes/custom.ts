import type * as es from "estree";
import type { Arguments, CustomNode, CustomSection } from "../../parser/ast.js";
import type { TagDefinition } from "../../runtime/extensions/tag-types.js";
import * as b from "../estree/builders.js";
import { capturing } from "../capturing.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { declareExpressionRoutine, declareFragment } from "../functions.js";
import { emitCallerNote } from "../invocation.js";
import { DEPTH } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import { compileHook } from "../compile-hook.js";
import type { Unit } from "../state/unit.js";
import { unknown } from "../state/value.js";
import { compileBody } from "./body.js";
import { print } from "./output.js";

export function compileCustom(node: CustomNode, routine: Routine): void {
  const { unit } = routine;
  const definition = routine.options.customTags.get(node.tag)!;
  if (definition.compile) return compileInlined(node, definition, routine);
  routine.at(node.opening);
  emitCallerNote(routine);
  const compiled = unit.once(node, () => unit.hoist("use", describeUse(node, unit)));
  const call = routine.use("callTag", routine.scope(), DEPTH, unit.require({ kind: "tag", name: node.tag }), compiled);
  print(unknown(routine.wait(call)), routine);
}

/** A `CompiledTag`. */
function describeUse(node: CustomNode, unit: Unit): es.Expression {
  const expressions = node.expressions.map(({ source, expression }) =>
    b.array([
      b.literal(source),
      declareExpressionRoutine(unit, (routine) => compileExpression(expression, routine).code),
    ]),
  );
  const { line, column } = node.start;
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
    declareExpressionRoutine(unit, (routine) =>
      b.array([
        b.array(args.map((argument) => compileExpression(argument, routine).code)),
        b.object(compileKeywords(keywords, routine)),
      ]),
    );
  return b.object([
    ["name", b.literal(name)],
    ["markup", b.literal(markup)],
    ["parsed", b.data(parsed)],
    ["args", typeof list === "string" ? b.literal(list) : evaluate(list)],
    ["body", typeof body === "string" ? b.literal(body) : declareFragment(unit, body)],
  ]);
}

/** The hook's JavaScript becomes a function beside the template's, where it cannot reach the template's locals. */
function compileInlined(node: CustomNode, definition: TagDefinition, routine: Routine): void {
  const { unit } = routine;
  const section = node.sections[0]!;
  const list = typeof section.arguments === "string" ? { args: [], keywords: [] } : section.arguments;
  const hook = unit.once(node, () => unit.hoist("inlined", compileHook(definition, section, list, unit.source)));

  const emitCall = (body: es.Expression): void => {
    routine.at(node.opening);
    const values = [...list.args, ...list.keywords.map(({ value }) => value)];
    const operands = b.array([
      unit.helper("safe"),
      body,
      ...values.map((value) => routine.use("toHost", compileExpression(value, routine).code)),
    ]);
    const result = routine.wait(routine.use("settle", b.call(hook, operands)));
    print(unknown(routine.options.autoescape ? routine.use("keepingBody", result, body) : result), routine);
  };
  const { body } = section;
  if (typeof body === "string") emitCall(b.literal(body));
  else if (body.length === 0) {
    emitCall(b.literal(""));
  } else {
    capturing(routine, () => compileBody(body, routine), emitCall);
  }
}
