import { isBlank } from "../../analysis/blank.js";
import type { BrokenNode, CommentNode, LiquidNode, Node, RawNode, TextNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { emitWork } from "../limits.js";
import { DEPTH, ERROR } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import { unknown } from "../state/value.js";
import { compileAssign, compileCapture } from "./assign.js";
import { compileCase } from "./case.js";
import { compileCounter, compileCycle } from "./counters.js";
import { compileCustom } from "./custom.js";
import { compileFor } from "./for.js";
import { compileIf } from "./if.js";
import { compileIfChanged } from "./ifchanged.js";
import { compileBlock, compileExtends } from "./inheritance.js";
import { compileInterrupt, emitInterruptCheck, leavesInterrupts } from "./interrupt.js";
import { compileCall, compileMacro } from "./macro.js";
import { compileOutput, print } from "./output.js";
import { compilePartial } from "./partial.js";
import { compileTableRow } from "./tablerow.js";
import { compileTranslate } from "./translate.js";
import { compileWith } from "./with.js";

/** Even with no loop, a long template has to look at the clock now and then. */
const MAX_UNCHARGED_LENGTH = 2000;

/** A node that generates code of its own. */
type Statement = Exclude<Node, TextNode | RawNode | CommentNode | LiquidNode>;

export function compileBody(nodes: readonly Node[], routine: Routine): void {
  if (!routine.mayBeInterrupted) return compileNodes(nodes, routine);
  // Shopify looks for an interrupt only after a tag or an output, so a body runs that far even with one waiting.
  const end = nodes.findIndex((node) => node.type !== "Text") + 1 || nodes.length;
  const last = nodes[end - 1];
  if (last?.type === "Liquid") {
    return compileBody([...nodes.slice(0, end - 1), ...last.body, ...nodes.slice(end)], routine);
  }
  compileNodes(nodes.slice(0, end), routine);
  if (last && last.type !== "Text" && !leavesInterrupts(last)) emitInterruptCheck(routine);
  routine.mayBeInterrupted = false;
  compileNodes(nodes.slice(end), routine);
  routine.mayBeInterrupted = true;
}

function compileNodes(nodes: readonly Node[], routine: Routine): void {
  let charged = nodes.at(0)?.start.offset ?? 0;
  for (const node of nodes) {
    if (node.start.offset - charged > MAX_UNCHARGED_LENGTH) {
      emitWork(routine, node.start.offset - charged);
      charged = node.start.offset;
    }
    if (node.type === "Text" || node.type === "Raw") {
      routine.writeText(node.value, node);
    } else if (node.type === "Liquid") {
      compileNodes(node.body, routine);
    } else if (node.type !== "Comment") {
      if (routine.options.tolerance === "strict") {
        compileNode(node, routine);
      } else {
        compileTolerantly(node, routine);
      }
      if (routine.storage !== "locals" && leavesInterrupts(node)) emitInterruptCheck(routine);
    }
  }
}

/** Gives the function that compiles the bodies of a control-flow block, without their whitespace if it is blank. */
export function bodyCompiler(block: Node, routine: Routine): (body: readonly Node[]) => void {
  const dropsText = routine.options.suppressBlankBlocks && isBlank(block);
  return (body) => compileBody(dropsText ? body.filter((node) => node.type !== "Text") : body, routine);
}

function compileTolerantly(node: Statement, routine: Routine): void {
  const body = routine.symbols.maybe(() => routine.collect(() => compileNode(node, routine)));
  if (body.length === 0) return;
  const place = routine.unit.currentPlace();
  const thrown = routine.caught();
  const handler = routine.collect(() => {
    if (routine.options.tolerance === "lax") return routine.run(routine.use("ignore", thrown, place));
    const replacement = routine.use("warn", thrown, place, DEPTH);
    if (isBlank(node)) {
      routine.run(replacement);
    } else {
      print(unknown(replacement), routine);
    }
  });
  routine.emit(b.tryCatch(body, ERROR, handler));
}

function compileNode(node: Statement, routine: Routine): void {
  switch (node.type) {
    case "Output":
    case "Echo":
      return compileOutput(node, routine);
    case "Assign":
      return compileAssign(node, routine);
    case "Capture":
      return compileCapture(node, routine);
    case "Counter":
      return compileCounter(node, routine);
    case "If":
      return compileIf(node, routine);
    case "Case":
      return compileCase(node, routine);
    case "For":
      return compileFor(node, routine);
    case "TableRow":
      return compileTableRow(node, routine);
    case "Interrupt":
      return compileInterrupt(node, routine);
    case "Cycle":
      return compileCycle(node, routine);
    case "IfChanged":
      return compileIfChanged(node, routine);
    case "Partial":
      return compilePartial(node, routine);
    case "Extends":
      return compileExtends(node, routine);
    case "Block":
      return compileBlock(node, routine);
    case "Macro":
      return compileMacro(node, routine);
    case "Call":
      return compileCall(node, routine);
    case "With":
      return compileWith(node, routine);
    case "Translate":
      return compileTranslate(node, routine);
    case "Custom":
      return compileCustom(node, routine);
    case "Broken":
      return compileBroken(node, routine);
  }
}

function compileBroken({ diagnostic }: BrokenNode, routine: Routine): void {
  routine.at(diagnostic.range);
  routine.run(routine.call("failSyntax", b.literal(diagnostic.code), b.literal(diagnostic.message)));
}
