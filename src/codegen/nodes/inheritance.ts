import type * as es from "estree";
import { eachNode, someNode } from "../../analysis/walk.js";
import type { BlockNode, ExtendsNode, Node } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { capturing } from "../capturing.js";
import { declareFragment } from "../functions.js";
import { emitInvocation } from "../invocation.js";
import { DEPTH, SCOPE } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import type { Unit } from "../state/unit.js";
import { withKeywords } from "./arguments.js";
import { compileBody } from "./body.js";
import { compileName, findPartial } from "./callee.js";

function isLayout(node: Node): node is ExtendsNode {
  return node.type === "Extends" && node.keepsContent && node.name !== null;
}

/** From its `layout` tag on, a template is rendered aside, to fill the layout's unnamed block. */
export function compileTemplateBody(written: readonly Node[], routine: Routine): void {
  const { unit, storage } = routine;
  if (storage === "locals" || !someNode(written, ({ type }) => type === "Extends" || type === "Block")) {
    return compileBody(written, routine);
  }
  if (storage === "shared-scope") routine.run(b.assign(SCOPE, routine.call("enterTemplate", SCOPE, allBlocks(unit))));

  const nodes = withMacrosFirst(written);
  const first = nodes.findIndex((node) => someNode([node], isLayout));
  if (first < 0) return compileBody(nodes, routine);

  compileBody(nodes.slice(0, first), routine);
  const layout = (routine.layout = { callee: unit.fresh("layout"), scope: unit.fresh("scope") });
  const content = unit.fresh("content");
  routine.emit(b.declare("let", [[layout.callee], [layout.scope], [content]]));
  capturing(
    routine,
    () => compileContent(nodes.slice(first), routine),
    (text) => routine.run(b.assign(content, text)),
  );
  const useLayout = routine.collect(() => {
    routine.at(nodes[first]!);
    emitParentCall(routine, layout.callee, layout.scope, filledBlocks(routine), content);
  });
  const printContent = routine.collect(() => routine.write(content));
  routine.emit(b.when(layout.callee, useLayout, printContent));
}

/** A `break` outside any loop ends the content, which still goes to the layout. */
function compileContent(nodes: readonly Node[], routine: Routine): void {
  const { exit } = routine;
  const outer = { ...exit };
  Object.assign(exit, { label: routine.unit.fresh("content"), isUsed: false });
  const body = routine.collect(() => compileBody(nodes, routine));
  routine.emitAll(exit.isUsed ? [b.labelled(exit.label, b.block(body))] : body);
  Object.assign(exit, outer);
}

function isExtends(node: Node): node is ExtendsNode {
  return node.type === "Extends" && !node.keepsContent;
}

/** Nothing after `extends` runs, but the blocks there may call the macros beside them. */
function withMacrosFirst(nodes: readonly Node[]): readonly Node[] {
  const index = nodes.findIndex(isExtends);
  if (index < 0) return nodes;
  const rest = nodes.slice(index);
  const isMacro = (node: Node): boolean => node.type === "Macro";
  return [...nodes.slice(0, index), ...rest.filter(isMacro), ...rest.filter((node) => !isMacro(node))];
}

/** Under `layout`, a block counts only if the template reaches it. Under `extends` all do. */
function filledBlocks(routine: Routine): es.Identifier {
  return routine.local("filled blocks", "filled", b.array([]));
}

export function compileExtends(node: ExtendsNode, routine: Routine): void {
  const { name: written } = node;
  const { layout, unit } = routine;
  if (!written) return;
  routine.enclose(() => {
    routine.at(node.opening);
    const name = compileName(written, routine);
    const callee = findPartial(written, name, "shared", routine);
    const parent = routine.keep("parent", routine.call("chooseParent", SCOPE, name, callee));
    if (node.keepsContent) {
      withKeywords(node.keywords, routine, () => routine.run(b.assign(layout!.scope, routine.scope())));
      routine.run(b.assign(layout!.callee, parent));
    } else {
      emitParentCall(routine, parent, routine.scope(), allBlocks(unit));
      routine.emit(routine.jump("break", routine.exit));
    }
  });
}

function emitParentCall(
  routine: Routine,
  parent: es.Identifier,
  scope: es.Expression,
  ...passed: es.Expression[]
): void {
  emitInvocation(routine, b.member(parent, "body"), routine.call("inherit", scope, parent, ...passed), false);
}

function allBlocks(unit: Unit): es.Identifier {
  const { blocks } = unit.survey;
  return unit.once(blocks, () => unit.hoist("blocks", b.array(blocks.map((block) => definitionOf(block, unit)))));
}

function definitionOf(node: BlockNode, unit: Unit): es.Identifier {
  return unit.once(node, () => {
    const body = node.required ? b.literal(null) : declareFragment(unit, node.body);
    return unit.hoist("block", b.array([b.literal(node.name), body]));
  });
}

export function compileBlock(node: BlockNode, routine: Routine): void {
  const { layout, unit } = routine;
  const print = routine.collect(() => (node.name ? emitBlock : emitUnnamedBlock)(node, routine));
  if (!layout) return routine.emit(b.block(print));

  const fill = routine.collect(() => {
    const definitions = [definitionOf(node, unit)];
    eachNode(node.body, (inner) => {
      if (inner.type === "Block" && inner.name) definitions.push(definitionOf(inner, unit));
    });
    routine.run(b.call(b.member(filledBlocks(routine), "push"), ...definitions));
  });
  // Once there is a layout, a block is printed where the layout has it. But a layout can wrap its own child's content.
  if (node.name) return routine.emit(b.when(layout.callee, fill, print));
  routine.emit(b.when(layout.callee, fill));
  routine.emit(b.when(b.conditional(layout.callee, routine.call("hasContent", SCOPE), b.literal(true)), print));
}

function emitBlock(node: BlockNode, routine: Routine): void {
  routine.at(node.opening);
  const definition = definitionOf(node, routine.unit);
  const chosen = routine.keep("chosen", routine.use("openBlock", routine.scope(), DEPTH, definition));
  emitInvocation(routine, b.member(chosen, "body"), b.member(chosen, "scope"), false);
}

function emitUnnamedBlock(node: BlockNode, routine: Routine): void {
  const content = routine.keep("content", routine.call("layoutContent", SCOPE));
  const asBlock = routine.collect(() => emitBlock(node, routine));
  const asText = routine.collect(() => routine.write(content));
  routine.emit(b.when(b.binary(content, "===", b.UNDEFINED), asBlock, asText));
}
