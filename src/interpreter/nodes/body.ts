import { isBlankNode } from "../../analysis/blank.js";
import type { BrokenNode, Node, TextNode } from "../../parser/ast.js";
import { spanOf } from "../../source/source.js";
import type { Activation, LexicalState } from "../activation.js";
import type { Step } from "../steps.js";
import { finishNow, type Steps } from "../steps.js";
import { runCase, runIf } from "./branches.js";
import { runCustom } from "./custom.js";
import { runFor } from "./for.js";
import { runBlock, runExtends } from "./inheritance.js";
import { pendingInterrupt, runInterrupt } from "./interrupt.js";
import { runCall, runMacro } from "./macro.js";
import { printValue, runOutput, runTranslate, writeText } from "./output.js";
import { runPartial } from "./partial.js";
import { runCounter, runCycle, runIfChanged } from "./state.js";
import { runTableRow } from "./tablerow.js";
import { runAssign, runCapture, runWith } from "./variables.js";

/** Runs nodes in order. */
export function runBody(nodes: readonly Node[], call: Activation, dropsText = false): Step {
  call.interpreter.work += nodes.length;
  call.context.budget?.spend(1 + nodes.length);
  return runNodes(nodes, 0, dropsText, call);
}

function runNodes(nodes: readonly Node[], from: number, dropsText: boolean, call: Activation): Step {
  const { suspends } = call.interpreter;
  const state = call.options.tolerance === "strict" ? undefined : call.saveState();

  for (let index = from; index < nodes.length; index++) {
    const node = nodes[index]!;
    if (node.type === "Text") {
      if (!dropsText) writeText(node.value, node, call);
      continue;
    }
    let step: Step;
    try {
      step = runNode(node, call);
      if (!suspends) step = finishNow(step);
    } catch (thrown) {
      step = tolerate(thrown, node, state, call);
    }
    if (suspends && (typeof step === "object" || call.isTurnDue())) {
      return resumeNodes(step, nodes, index, dropsText, state, call);
    }
    if ((step ||= pendingInterrupt(node, call))) return step;
  }
}

/** Finishes the node at `index`, which has to wait, and goes on with those after it. */
function* resumeNodes(
  rest: Step,
  nodes: readonly Node[],
  index: number,
  dropsText: boolean,
  state: LexicalState | undefined,
  call: Activation,
): Steps {
  const node = nodes[index]!;
  let step = rest;
  try {
    while (typeof step === "object") step = yield* step;
  } catch (thrown) {
    step = tolerate(thrown, node, state, call);
  }
  const turn = call.turnIfDue();
  if (turn) yield turn;
  return step || pendingInterrupt(node, call) || runNodes(nodes, index + 1, dropsText, call);
}

/** Runs a body of a control-flow block, without its whitespace if the whole block is blank. */
export function runBlockBody(block: Node, nodes: readonly Node[], call: Activation): Step {
  return runBody(nodes, call, dropsText(block, call));
}

export function dropsText(block: Node, { options, interpreter }: Activation): boolean {
  return options.suppressBlankBlocks && interpreter.fact(block, isBlankNode);
}

function runNode(node: Exclude<Node, TextNode>, call: Activation): Step {
  switch (node.type) {
    case "Output":
    case "Echo":
      return runOutput(node, call);
    case "If":
      return runIf(node, call);
    case "Assign":
      return runAssign(node, call);
    case "For":
      return runFor(node, call);
    case "Partial":
      return runPartial(node, call);
    case "Case":
      return runCase(node, call);
    case "Capture":
      return runCapture(node, call);
    case "Liquid":
      return runBody(node.body, call);
    case "Raw":
      return writeText(node.value, node, call);
    case "Comment":
      return;
    case "Counter":
      return runCounter(node, call);
    case "TableRow":
      return runTableRow(node, call);
    case "Interrupt":
      return runInterrupt(node, call);
    case "Cycle":
      return runCycle(node, call);
    case "IfChanged":
      return runIfChanged(node, call);
    case "Extends":
      return runExtends(node, call);
    case "Block":
      return runBlock(node, call);
    case "Macro":
      return runMacro(node, call);
    case "Call":
      return runCall(node, call);
    case "With":
      return runWith(node, call);
    case "Translate":
      return runTranslate(node, call);
    case "Custom":
      return runCustom(node, call);
    case "HostTag":
      call.location = node.opening;
      return call.helpers.fail("needs-host", node.message);
    case "Broken":
      return runBroken(node, call);
    default:
      return node satisfies never;
  }
}

function runBroken({ diagnostic }: BrokenNode, call: Activation): never {
  call.location = spanOf(diagnostic.range);
  return call.helpers.failSyntax(diagnostic.code, diagnostic.message);
}

/** Handles the error of one node under `tolerance: "warn"` or `"lax"`, which are the modes that save a `state`. */
function tolerate(thrown: unknown, node: Node, state: LexicalState | undefined, call: Activation): void {
  if (!state || call.location === null) throw thrown;
  Object.assign(call, state);
  const { context, depth, helpers } = call;
  const [error, location] = [helpers.explainOverflow(thrown, depth), call.errorLocation()];
  if (call.options.tolerance === "lax") return void helpers.ignore(context, error, location);
  const replacement = helpers.warn(context, error, location, depth);
  if (!isBlankNode(node)) printValue(replacement, call);
}
