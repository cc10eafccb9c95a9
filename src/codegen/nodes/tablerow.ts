import type * as es from "estree";
import type { Expression, TableRowNode } from "../../parser/ast.js";
import { readItem } from "../accessors.js";
import * as b from "../estree/builders.js";
import { withFinalizer } from "../capturing.js";
import { compileExpression } from "../expressions/expression.js";
import { emitScopeCheck } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { compileBody } from "./body.js";
import { iterationBody, compileCollection, createLoop, emitLoop } from "./loop.js";
import { emitChoice } from "./if.js";

export function compileTableRow(node: TableRowNode, fn: FunctionBuilder): void {
  fn.inBlock(() => {
    fn.setLocation(node.opening);
    emitScopeCheck(fn);
    const collection = fn.evaluateOnce("collection", compileCollection(node.collection, fn));
    // Nil and false print no table at all, while an empty list prints an empty row.
    const table = fn.symbols.maybe(() => fn.repeatedBody(() => compileTable(node, collection, fn)));
    fn.emit(b.when(fn.callHelper("isTruthy", collection), table));
  });
}

function compileTable(node: TableRowNode, collection: es.Identifier, fn: FunctionBuilder): void {
  const bound = (expression: Expression | null, otherwise: es.Expression): es.Expression =>
    expression ? fn.callWithContext("tableBound", compileExpression(expression, fn).code) : otherwise;
  const loop = createLoop("tablerow", fn);
  const offset = bound(node.offset, b.literal(0));
  const limit = bound(node.limit, b.UNDEFINED);
  const items = fn.evaluateOnce("items", fn.awaited(fn.callWithContext("loopSegment", collection, offset, limit)));
  fn.emit(b.constant(loop.length(), b.member(items, "length")));
  const columns = fn.evaluateOnce("columns", bound(node.columns, loop.length()));

  const { compactTables } = fn.options.semantics;
  if (!compactTables) fn.writeText('<tr class="row1">\n', node.opening);
  const body = iterationBody(node, loop, fn, () => {
    fn.writeString(fn.callHelper("openCell", loop.index, columns));
    withFinalizer(
      fn,
      () => fn.repeatedBody(() => compileBody(node.body, fn)),
      () => fn.writeText("</td>", node.opening),
    );
  });

  if (loop.objectName) fn.emit(b.constant(loop.objectName, fn.callHelper("tableRowLoop", loop.length(), columns)));
  const hasNext = b.binary(loop.index, "<", loop.length());
  emitLoop(node, loop, hasNext, readItem("itemAt", items, loop.index, fn.unit), body, fn);
  if (!compactTables) return fn.writeText("</tr>\n", node.opening);
  const hasItems = (): es.Expression => b.binary(loop.length(), ">", b.literal(0));
  emitChoice([{ test: hasItems, body: () => fn.writeText("</tr>", node.opening) }], fn);
}
