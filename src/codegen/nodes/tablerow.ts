import type * as es from "estree";
import type { Expression, TableRowNode } from "../../parser/ast.js";
import { takeItem } from "../accessors.js";
import * as b from "../estree/builders.js";
import { finishing } from "../capturing.js";
import { compileExpression } from "../expressions/expression.js";
import { emitScopeCheck } from "../limits.js";
import type { Routine } from "../state/function-builder.js";
import { compileBody } from "./body.js";
import { collectIteration, compileCollection, createLoop, emitLoop } from "./loop.js";

export function compileTableRow(node: TableRowNode, routine: Routine): void {
  routine.enclose(() => {
    routine.at(node.opening);
    emitScopeCheck(routine);
    const collection = routine.keep("collection", compileCollection(node.collection, routine));
    // Nil and false print no table at all, while an empty list prints an empty row.
    const table = routine.symbols.maybe(() => routine.collect(() => compileTable(node, collection, routine)));
    routine.emit(b.when(routine.call("isTruthy", collection), table));
  });
}

function compileTable(node: TableRowNode, collection: es.Identifier, routine: Routine): void {
  const bound = (expression: Expression | null, otherwise: es.Expression): es.Expression =>
    expression ? routine.use("tableBound", compileExpression(expression, routine).code) : otherwise;
  const loop = createLoop("tablerow", routine);
  const offset = bound(node.offset, b.literal(0));
  const limit = bound(node.limit, b.UNDEFINED);
  const items = routine.keep("items", routine.wait(routine.use("loopSegment", collection, offset, limit)));
  routine.emit(b.constant(loop.length(), b.member(items, "length")));
  const columns = routine.keep("columns", bound(node.columns, loop.length()));

  routine.writeText('<tr class="row1">\n');
  const body = collectIteration(node, loop, routine, () => {
    routine.write(routine.call("openCell", loop.index, columns));
    finishing(
      routine,
      () => routine.collect(() => compileBody(node.body, routine)),
      () => routine.writeText("</td>"),
    );
  });

  if (loop.objectName) routine.emit(b.constant(loop.objectName, routine.call("tableRowLoop", loop.length(), columns)));
  const hasNext = b.binary(loop.index, "<", loop.length());
  emitLoop(node, loop, hasNext, takeItem("itemAt", items, loop.index, routine), body, routine);
  routine.writeText("</tr>\n");
}
