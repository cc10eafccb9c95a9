import type * as es from "estree";
import {
  deferredLayout,
  firstLayoutIndex,
  usesInheritance,
  withInnerBlocks,
  withMacrosFirst,
} from "../../analysis/execution/inheritance.js";
import type { BlockNode, ExtendsNode, Node } from "../../parser/ast.js";
import { capturing } from "../capturing.js";
import * as b from "../estree/builders.js";
import { DEPTH, SCOPE } from "../estree/identifiers.js";
import { emitInvocation } from "../invocation.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import type { Unit } from "../state/unit.js";
import { bindSideBySide, withKeywords } from "./arguments.js";
import { compileBody } from "./body.js";
import { compileName, findPartial } from "./callee.js";
import { declareFragment } from "./fragment.js";

/** From its `layout` tag on, a template's output is captured, to fill the layout's unnamed block. */
export function compileTemplateBody(written: readonly Node[], fn: FunctionBuilder): void {
  const { unit, storage } = fn;
  if (storage === "locals" || !usesInheritance(written)) {
    return compileBody(written, fn);
  }
  if (storage === "shared-scope")
    fn.emitExpression(b.assign(SCOPE, fn.callHelper("enterTemplate", SCOPE, allBlocks(unit))));

  const nodes = withMacrosFirst(written);
  const first = firstLayoutIndex(nodes);
  if (first < 0) return compileBody(nodes, fn);

  compileBody(nodes.slice(0, first), fn);
  const deferred = deferredLayout(nodes, fn.options.semantics);
  const layout = (fn.layout = { callee: unit.uniqueName("layout"), scope: unit.uniqueName("scope"), deferred });
  const content = unit.uniqueName("content");
  fn.emit(b.declare("let", [[layout.callee], [layout.scope], [content]]));
  capturing(
    fn,
    () => compileContent(nodes.slice(first), fn),
    (text) => fn.emitExpression(b.assign(content, text)),
  );
  const useLayout = fn.repeatedBody(() => {
    fn.setLocation(nodes[first]!);
    const bindings = deferred?.keywords.map(({ name, value }) => [b.literal(name), value] as const);
    const scope = bindings ? bindSideBySide(bindings, layout.scope, fn) : layout.scope;
    emitParentCall(fn, layout.callee, scope, filledBlocks(fn), content);
  });
  const printContent = fn.repeatedBody(() => fn.writeString(content));
  fn.emit(b.when(layout.callee, useLayout, printContent));
}

/** A `break` outside any loop ends the content, which still goes to the layout. */
function compileContent(nodes: readonly Node[], fn: FunctionBuilder): void {
  const { exit } = fn;
  const outer = { ...exit };
  Object.assign(exit, { label: fn.unit.uniqueName("content"), isUsed: false });
  const body = fn.repeatedBody(() => compileBody(nodes, fn));
  fn.emitAll(exit.isUsed ? [b.labelled(exit.label, b.block(body))] : body);
  Object.assign(exit, outer);
}

/** Under `layout`, a block counts only if the template reaches it. Under `extends` all do. */
function filledBlocks(fn: FunctionBuilder): es.Identifier {
  return fn.local("filled blocks", "filled", b.array([]));
}

export function compileExtends(node: ExtendsNode, fn: FunctionBuilder): void {
  const { name: written } = node;
  const { layout, unit } = fn;
  if (!written) return;
  fn.inBlock(() => {
    fn.setLocation(node.opening);
    const name = compileName(written, fn);
    const callee = findPartial(written, name, "shared", fn);
    const parent = fn.evaluateOnce("parent", fn.callHelper("chooseParent", SCOPE, name, callee));
    if (node.keepsContent) {
      withKeywords(node === layout!.deferred ? [] : node.keywords, fn, () =>
        fn.emitExpression(b.assign(layout!.scope, fn.scope())),
      );
      fn.emitExpression(b.assign(layout!.callee, parent));
    } else {
      emitParentCall(fn, parent, fn.scope(), allBlocks(unit));
      fn.emit(fn.jump("break", fn.exit));
    }
  });
}

function emitParentCall(
  fn: FunctionBuilder,
  parent: es.Identifier,
  scope: es.Expression,
  ...passed: es.Expression[]
): void {
  emitInvocation(fn, b.member(parent, "body"), fn.callHelper("inherit", scope, parent, ...passed), false);
}

function allBlocks(unit: Unit): es.Identifier {
  const { blocks } = unit.usage;
  return unit.once(blocks, () => unit.hoist("blocks", b.array(blocks.map((block) => definitionOf(block, unit)))));
}

function definitionOf(node: BlockNode, unit: Unit): es.Identifier {
  return unit.once(node, () => {
    const body = node.required ? b.literal(null) : declareFragment(unit, node.body);
    return unit.hoist("block", b.array([b.literal(node.name), body]));
  });
}

export function compileBlock(node: BlockNode, fn: FunctionBuilder): void {
  const { layout, unit } = fn;
  const printed = fn.repeatedBody(() => (node.name ? emitBlock : emitUnnamedBlock)(node, fn));
  if (!layout) return fn.emit(b.block(printed));

  const fill = fn.repeatedBody(() => {
    const definitions = withInnerBlocks(node, fn.options.semantics).map((block) => definitionOf(block, unit));
    fn.emitExpression(b.call(b.member(filledBlocks(fn), "push"), ...definitions));
  });
  // Once there is a layout, a block is printed where the layout has it. But a layout can wrap its own child's content.
  if (node.name) return fn.emit(b.when(layout.callee, fill, printed));
  fn.emit(b.when(layout.callee, fill));
  fn.emit(b.when(b.conditional(layout.callee, fn.callHelper("hasContent", SCOPE), b.literal(true)), printed));
}

function emitBlock(node: BlockNode, fn: FunctionBuilder): void {
  fn.setLocation(node.opening);
  const definition = definitionOf(node, fn.unit);
  const chosen = fn.evaluateOnce("chosen", fn.callWithContext("openBlock", fn.scope(), DEPTH, definition));
  emitInvocation(fn, b.member(chosen, "body"), b.member(chosen, "scope"), false);
}

function emitUnnamedBlock(node: BlockNode, fn: FunctionBuilder): void {
  const content = fn.evaluateOnce("content", fn.callHelper("layoutContent", SCOPE));
  const asBlock = fn.repeatedBody(() => emitBlock(node, fn));
  const asText = fn.repeatedBody(() => fn.writeString(content));
  fn.emit(b.when(b.binary(content, "===", b.UNDEFINED), asBlock, asText));
}
