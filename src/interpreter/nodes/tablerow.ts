import type { Expression, TableRowNode } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import { evaluate } from "../expressions/expression.js";
import type { Run } from "../steps.js";
import { finish } from "../steps.js";
import { awaited, chain, complete, type Result } from "../suspended.js";
import { checkScopeDepth } from "./invocation.js";
import { evaluateCollection, Loop } from "./loop.js";
import { shouldFlush, write, writeText } from "./output.js";

export function* runTableRow(node: TableRowNode, call: Activation): Run {
  const { context, helpers } = call;
  call.location = node.opening;
  checkScopeDepth(call);
  const collection = yield* complete(evaluateCollection(node.collection, call));
  // Nil and false print no table at all, while an empty list prints an empty row.
  if (!helpers.isTruthy(collection)) return;

  const bound = (expression: Expression | null): Result<number | undefined> =>
    expression ? chain(evaluate(expression, call), (value) => helpers.tableBound(context, value)) : undefined;
  const offset = (yield* complete(bound(node.offset))) ?? 0;
  const limit = yield* complete(bound(node.limit));
  const items = yield* complete(awaited(helpers.loopSegment(context, collection, offset, limit)));
  const { length } = items;
  const columns = (yield* complete(bound(node.columns))) ?? length;

  const { compactTables } = call.options.semantics;
  if (!compactTables) writeText('<tr class="row1">\n', node.opening, call);
  const tablerowloop = helpers.tableRowLoop(length, columns);
  const loop = new Loop(node, tablerowloop, call);
  for (let index = 0; index < length; tablerowloop.moveTo(++index)) {
    call.location = node.opening;
    const item = helpers.itemAt(context, items, index);
    loop.beginIteration(item instanceof Promise ? yield item : item);
    if (shouldFlush(call) || call.isTurnDue()) yield call.turnIfDue();
    write(helpers.openCell(index, columns), call);
    const completion = yield* finish(loop.runBody());
    writeText("</td>", node.opening, call);
    if (completion === "exit") {
      loop.leave();
      return completion;
    }
    if (loop.endsWith(completion)) break;
  }
  loop.leave();
  if (!compactTables) writeText("</tr>\n", node.opening, call);
  else if (length > 0) writeText("</tr>", node.opening, call);
}
