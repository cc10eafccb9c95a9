import type * as es from "estree";
import type { Expression, ForNode } from "../../parser/ast.js";
import * as b from "../builders.js";
import { compileExpression } from "../expressions/expression.js";
import { emitScopeCheck } from "../limits.js";
import type { LoopState } from "../loop-state.js";
import { SCOPE } from "../names.js";
import type { Routine } from "../routine.js";
import { bodyCompiler } from "./body.js";
import { collectIteration, compileCollection, createLoop, emitLoop } from "./loop.js";

export function compileFor(node: ForNode, routine: Routine): void {
  const { unit } = routine;
  const compileBody = bodyCompiler(node, routine);
  routine.enclose(() => {
    routine.at(node.opening);
    emitScopeCheck(routine);
    const offset = compileOffset(node, routine);
    const source = [
      compileCollection(node.collection, routine),
      offset,
      node.limit ? compileBound(node.limit, routine) : b.UNDEFINED,
    ];

    const loop = createLoop("for", routine);
    const item = unit.fresh("item");
    const body = collectIteration(node, loop, item, routine, () => compileBody(node.body));

    // A partial or a later loop may resume from this one. That takes its length, which a feed knows only at its end.
    const savesOffset = unit.survey.resumesLoops || routine.storage !== "locals";
    const isFeed = unit.target.suspends && !loop.lengthName && !node.reversed;
    const isWhole = !node.limit && !node.offset && !node.resumes;
    const opened = isFeed
      ? routine.use("openFeed", ...source)
      : isWhole
        ? routine.use("loopItems", source[0]!)
        : routine.use("loopSegment", ...source);
    const items = routine.keep("items", routine.wait(opened));
    const length = isFeed ? b.member(items, "length") : loop.length();
    const saveOffset = (): void => {
      if (savesOffset)
        routine.run(
          routine.call("saveOffset", routine.frame(), b.literal(node.loopName), b.binary(offset, "+", length)),
        );
    };

    if (!isFeed) routine.emit(b.constant(loop.length(), b.member(items, "length")));
    saveOffset();
    if (loop.objectName) {
      routine.emit(
        b.constant(loop.objectName, routine.call("forLoop", length, b.literal(node.loopName), parentOf(loop, routine))),
      );
    }

    // Taking an item can run the host's code, so its errors point at the loop and not at the end of the last iteration.
    const take = (code: es.Expression): es.Statement =>
      b.constant(item, routine.located(node.opening, routine.wait(code)));
    if (isFeed) {
      const hasNext = routine.located(node.opening, routine.wait(routine.call("feedHas", items, loop.index)));
      emitLoop(loop, hasNext, [take(routine.use("feedItem", items, loop.index)), ...body], routine);
      if (savesOffset) routine.emit(b.when(routine.call("closeFeed", items), routine.collect(saveOffset)));
      else routine.run(routine.call("closeFeed", items));
    } else {
      const position = node.reversed ? loop.property("rindex0")!.code : loop.index;
      emitLoop(
        loop,
        b.binary(loop.index, "<", length),
        [take(routine.use("itemAt", items, position)), ...body],
        routine,
      );
    }

    const { elseBody } = node;
    if (elseBody)
      routine.emit(
        b.when(
          b.binary(length, "===", b.literal(0)),
          routine.symbols.maybe(() => routine.collect(() => compileBody(elseBody))),
        ),
      );
  });
}

function compileBound(bound: Expression, routine: Routine): es.Expression {
  const value = compileExpression(bound, routine);
  return value.type === "integer" ? value.code : routine.use("loopBound", value.code);
}

/** Gives code that can be evaluated twice. */
function compileOffset({ offset, resumes, loopName }: ForNode, routine: Routine): es.Expression {
  if (resumes) return routine.keep("offset", routine.call("resumeOffset", routine.frame(), b.literal(loopName)));
  return offset ? routine.keep("offset", b.logical("??", compileBound(offset, routine), b.literal(0))) : b.literal(0);
}

function parentOf({ parent }: LoopState, routine: Routine): es.Expression {
  if (parent) return parent.object();
  return routine.storage === "shared-scope" ? routine.call("enclosingLoop", SCOPE) : b.literal(null);
}
