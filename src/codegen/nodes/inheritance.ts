import type * as es from "estree";

import { someNode } from "../../analysis/walk.js";
import type { BlockNode, ExtendsNode, Node } from "../../parser/ast.js";
import { LiquidSyntaxError } from "../../runtime/errors.js";
import { locate } from "../../runtime/locate.js";
import * as b from "../builders.js";
import { declareFragment } from "../functions.js";
import { emitInvocation } from "../limits.js";
import { DEPTH, SCOPE } from "../names.js";
import type { Routine } from "../routine.js";
import type { Unit } from "../unit.js";
import { capturing } from "./assign.js";
import { compileBody } from "./body.js";

import { compileName, findPartial, withKeywords } from "./partial.js";

function isLayout(node: Node): node is ExtendsNode {
  return node.type === "Extends" && node.keepsContent && node.name !== null;
}

/** From its `layout` tag on, a template is rendered aside, to fill the layout's unnamed block. */
export function compileTemplateBody(nodes: readonly Node[], routine: Routine): void {
  const { unit } = routine;
  const first = routine.storage === "locals" ? -1 : nodes.findIndex((node) => someNode([node], isLayout));
  if (first < 0) return compileBody(nodes, routine);

  compileBody(nodes.slice(0, first), routine);
  const layout = (routine.layout = { callee: unit.fresh("layout"), scope: unit.fresh("scope") });
  const content = unit.fresh("content");
  routine.emit(b.declare("let", [[layout.callee], [layout.scope], [content]]));
  capturing(
    routine,
    () => compileBody(nodes.slice(first), routine),
    (text) => routine.run(b.assign(content, text)),
  );
  const useLayout = routine.collect(() => {
    routine.at(nodes[first]!);
    emitParentCall(routine, layout.callee, layout.scope, content);
  });
  routine.emit(
    b.when(
      layout.callee,
      useLayout,
      routine.collect(() => routine.write(content)),
    ),
  );
}

export function compileExtends(node: ExtendsNode, routine: Routine): void {
  const { name } = node;
  const { layout } = routine;
  if (!name) return;
  if (node.keepsContent && !layout) {
    const detail = '"layout" cannot be used inside a block, a macro or a custom tag';
    throw locate(new LiquidSyntaxError(detail, { code: "unexpected-tag" }), routine.unit.source.place(node.opening));
  }
  routine.enclose(() => {
    routine.at(node.opening);
    const callee = findPartial(name, compileName(name, routine), "shared", routine);
    if (node.keepsContent) {
      withKeywords(node.keywords, routine, () => routine.run(b.assign(layout!.scope, routine.scope())));
      routine.run(b.assign(layout!.callee, callee));
    } else {
      emitParentCall(routine, callee, routine.scope(), b.UNDEFINED);
      routine.emit(routine.jump("break", routine.exit));
    }
  });
}

function emitParentCall(routine: Routine, callee: es.Expression, scope: es.Expression, content: es.Expression): void {
  const { unit } = routine;
  const blocks = unit.once(unit.survey.blocks, () =>
    unit.hoist("blocks", b.array(unit.survey.blocks.map((block) => definitionOf(block, unit)))),
  );
  emitInvocation(routine, callee, routine.call("inherit", scope, SCOPE, blocks, content), false);
}

function definitionOf(node: BlockNode, unit: Unit): es.Identifier {
  return unit.once(node, () => {
    const body = node.required ? b.literal(null) : declareFragment(unit, node.body);
    return unit.hoist("block", b.array([b.literal(node.name), body]));
  });
}

export function compileBlock(node: BlockNode, routine: Routine): void {
  if (!node.name) return compileContentBlock(node, routine);
  const statements = routine.collect(() => {
    routine.at(node.opening);
    const chosen = routine.keep(
      "chosen",
      routine.use("openBlock", routine.scope(), DEPTH, definitionOf(node, routine.unit)),
    );
    emitInvocation(routine, b.member(chosen, "body"), b.member(chosen, "scope"), false);
  });
  // Once there is a layout, a block is printed where the layout has it, and not here.
  routine.emit(routine.layout ? b.when(b.not(routine.layout.callee), statements) : b.block(statements));
}

function compileContentBlock(node: BlockNode, routine: Routine): void {
  routine.enclose(() => {
    const content = routine.keep("content", routine.call("layoutContent", routine.scope()));
    const fallback = routine.symbols.maybe(() => routine.collect(() => compileBody(node.body, routine)));
    routine.emit(
      b.when(
        b.binary(content, "===", b.UNDEFINED),
        fallback,
        routine.collect(() => routine.write(content)),
      ),
    );
  });
}
