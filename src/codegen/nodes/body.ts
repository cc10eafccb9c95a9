import { spanOf } from "../../source/source.js";
import { isBlankNode } from "../../analysis/blank.js";
import { leavesInterrupts } from "../../analysis/execution/loops.js";
import type { BrokenNode, CommentNode, LiquidNode, Node, RawNode, TextNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { DEPTH, ERROR } from "../estree/identifiers.js";
import { emitWork } from "../limits.js";
import { emitInStretches } from "../splitting.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { unknown } from "../state/value.js";
import { compileAssign, compileCapture } from "./assign.js";
import { compileCase } from "./case.js";
import { compileCounter, compileCycle } from "./counters.js";
import { compileCustom } from "./custom.js";
import { compileFor } from "./for.js";
import { compileIf } from "./if.js";
import { compileIfChanged } from "./ifchanged.js";
import { compileBlock, compileExtends } from "./inheritance.js";
import { compileInterrupt, emitInterruptCheck } from "./interrupt.js";
import { compileCall, compileMacro } from "./macro.js";
import { compileOutput, emitOutput } from "./output.js";
import { compilePartial } from "./partial.js";
import { compileTableRow } from "./tablerow.js";
import { compileTranslate } from "./translate.js";
import { compileWith } from "./with.js";

/** Under a time limit, code with no loop is charged after this many characters of source. */
const MAX_UNCHARGED_LENGTH = 2000;

/** A node that generates code of its own. */
type Statement = Exclude<Node, TextNode | RawNode | CommentNode | LiquidNode>;

export function compileBody(nodes: readonly Node[], fn: FunctionBuilder): void {
  if (!fn.mayBeInterrupted) return compileNodes(nodes, fn);
  // Shopify looks for an interrupt only after a tag or an output, so a body runs that far even with one waiting.
  const end = nodes.findIndex((node) => node.type !== "Text") + 1 || nodes.length;
  const last = nodes[end - 1];
  if (last?.type === "Liquid") {
    return compileBody([...nodes.slice(0, end - 1), ...last.body, ...nodes.slice(end)], fn);
  }
  compileNodes(nodes.slice(0, end), fn);
  if (last && last.type !== "Text" && !leavesInterrupts(last)) emitInterruptCheck(fn);
  fn.mayBeInterrupted = false;
  compileNodes(nodes.slice(end), fn);
  fn.mayBeInterrupted = true;
}

function compileNodes(nodes: readonly Node[], fn: FunctionBuilder): void {
  let charged = nodes.at(0)?.start ?? 0;
  emitInStretches(nodes, fn, (node) => {
    if (node.start - charged > MAX_UNCHARGED_LENGTH) {
      emitWork(fn, node.start - charged);
      charged = node.start;
    }
    if (node.type === "Text" || node.type === "Raw") {
      fn.writeText(node.value, node);
    } else if (node.type === "Liquid") {
      compileNodes(node.body, fn);
    } else if (node.type !== "Comment") {
      if (fn.options.tolerance === "strict") {
        compileNode(node, fn);
      } else {
        compileTolerantly(node, fn);
      }
      if (fn.storage !== "locals" && leavesInterrupts(node)) emitInterruptCheck(fn);
    }
  });
}

/** Gives the function that compiles the bodies of a control-flow block, without their whitespace if it is blank. */
export function bodyCompiler(block: Node, fn: FunctionBuilder): (body: readonly Node[]) => void {
  const dropsText = fn.options.suppressBlankBlocks && isBlankNode(block);
  return (body) => compileBody(dropsText ? body.filter((node) => node.type !== "Text") : body, fn);
}

function compileTolerantly(node: Statement, fn: FunctionBuilder): void {
  const body = fn.symbols.maybe(() => fn.repeatedBody(() => compileNode(node, fn)));
  if (body.length === 0) return;
  const place = fn.unit.currentLocation();
  const thrown = fn.caught();
  const handler = fn.repeatedBody(() => {
    if (fn.options.tolerance === "lax") return fn.emitExpression(fn.callWithContext("ignore", thrown, place));
    const replacement = fn.callWithContext("warn", thrown, place, DEPTH);
    if (isBlankNode(node)) {
      fn.emitExpression(replacement);
    } else {
      emitOutput(unknown(replacement), fn);
    }
  });
  fn.emit(b.tryCatch(body, ERROR, handler));
}

function compileNode(node: Statement, fn: FunctionBuilder): void {
  switch (node.type) {
    case "Output":
    case "Echo":
      return compileOutput(node, fn);
    case "Assign":
      return compileAssign(node, fn);
    case "Capture":
      return compileCapture(node, fn);
    case "Counter":
      return compileCounter(node, fn);
    case "If":
      return compileIf(node, fn);
    case "Case":
      return compileCase(node, fn);
    case "For":
      return compileFor(node, fn);
    case "TableRow":
      return compileTableRow(node, fn);
    case "Interrupt":
      return compileInterrupt(node, fn);
    case "Cycle":
      return compileCycle(node, fn);
    case "IfChanged":
      return compileIfChanged(node, fn);
    case "Partial":
      return compilePartial(node, fn);
    case "Extends":
      return compileExtends(node, fn);
    case "Block":
      return compileBlock(node, fn);
    case "Macro":
      return compileMacro(node, fn);
    case "Call":
      return compileCall(node, fn);
    case "With":
      return compileWith(node, fn);
    case "Translate":
      return compileTranslate(node, fn);
    case "Custom":
      return compileCustom(node, fn);
    case "HostTag":
      fn.setLocation(node.opening);
      return fn.emitExpression(fn.failure("needs-host", node.message));
    case "Broken":
      return compileBroken(node, fn);
  }
  node satisfies never;
}

function compileBroken({ diagnostic }: BrokenNode, fn: FunctionBuilder): void {
  fn.setLocation(spanOf(diagnostic.range));
  fn.emitExpression(fn.callHelper("failSyntax", b.literal(diagnostic.code), b.literal(diagnostic.message)));
}
