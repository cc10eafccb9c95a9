import {
  deferredLayout,
  firstLayoutIndex,
  usesInheritance,
  withInnerBlocks,
  withMacrosFirst,
} from "../../analysis/execution/inheritance.js";
import type { BlockNode, ExtendsNode, Node } from "../../parser/ast.js";
import type { BlockDefinition } from "../../runtime/tags/inheritance.js";
import type { Activation } from "../activation.js";
import { fragmentFunction } from "../functions.js";
import type { Interpreter } from "../interpreter.js";
import type { Run, Step } from "../steps.js";
import { finish } from "../steps.js";
import { complete } from "../suspended.js";
import { runBody } from "./body.js";
import { invoke } from "./invocation.js";
import { captureText, write } from "./output.js";
import { findCallee } from "./partial.js";
import { bindSideBySide, scopeWithKeywords } from "./variables.js";

/** A template that has blocks or a parent, in the order that it runs. */
interface Outline {
  blocks: BlockDefinition[];
  /** The nodes before any `layout` tag. */
  head: readonly Node[];
  /** The rest, which is rendered aside, to fill the layout's unnamed block. */
  content: readonly Node[];
  deferred: ExtendsNode | undefined;
}

export function runTemplateBody(call: Activation): Step {
  const { interpreter } = call;
  const outline = interpreter.usage.sharesVariables ? outlineOf(interpreter) : undefined;
  return outline ? runOutline(outline, call) : runBody(interpreter.body, call);
}

function outlineOf(interpreter: Interpreter): Outline | undefined {
  return interpreter.fact(interpreter.usage, ({ blocks }) => {
    if (!usesInheritance(interpreter.body)) return undefined;
    const nodes = withMacrosFirst(interpreter.body);
    const first = firstLayoutIndex(nodes);
    return {
      blocks: blocks.map((block) => interpreter.fact(block, definitionOf)),
      head: first < 0 ? nodes : nodes.slice(0, first),
      content: first < 0 ? [] : nodes.slice(first),
      deferred: deferredLayout(nodes, interpreter.options.semantics),
    };
  });
}

function definitionOf({ name, required, body }: BlockNode, interpreter: Interpreter): BlockDefinition {
  return [name, required ? null : fragmentFunction(body, interpreter)];
}

function* runOutline({ blocks, head, content, deferred }: Outline, call: Activation): Run {
  const { helpers } = call;
  if (call.kind === "shared") call.scope = call.rootScope = helpers.enterTemplate(call.scope, blocks);
  if ((yield* finish(runBody(head, call))) || content.length === 0) return;

  // A `break` outside any loop ends the content, which still goes to the layout.
  const [text] = yield* captureText(content, call);
  if (!call.layout) return write(text, call);
  const { parent, scope: outer, blocks: reached } = call.layout;
  call.location = content[0];
  const scope = yield* complete(bindSideBySide(deferred?.keywords ?? [], outer, call));
  const rest = invoke(parent.body, helpers.inherit(scope, parent, reached, text), false, call);
  if (rest) yield* rest;
}

export function* runExtends(node: ExtendsNode, call: Activation): Run {
  if (!node.name) return;
  const { helpers } = call;
  call.location = node.opening;
  const { name, body } = yield* complete(findCallee(node.name, "shared", call));
  const parent = helpers.chooseParent(call.scope, name, body);
  if (node.keepsContent) {
    const keywords = node === outlineOf(call.interpreter)!.deferred ? [] : node.keywords;
    call.layout = {
      parent,
      scope: yield* complete(scopeWithKeywords(keywords, call)),
      blocks: call.layout?.blocks ?? [],
    };
    return;
  }
  const rest = invoke(body, helpers.inherit(call.scope, parent, outlineOf(call.interpreter)!.blocks), false, call);
  if (rest) yield* rest;
  return "exit";
}

/** Once there is a layout, a block is printed where the layout has it. But a layout can wrap its own child's content. */
export function runBlock(node: BlockNode, call: Activation): Step {
  const { interpreter, context, layout, helpers } = call;
  if (layout) {
    for (const block of withInnerBlocks(node, call.options.semantics))
      layout.blocks.push(interpreter.fact(block, definitionOf));
    if (node.name || !helpers.hasContent(call.scope)) return;
  }
  const content = node.name ? undefined : helpers.layoutContent(call.scope);
  if (content !== undefined) return write(content, call);

  call.location = node.opening;
  const { body, scope } = helpers.openBlock(context, call.scope, call.depth, interpreter.fact(node, definitionOf));
  return invoke(body, scope, false, call);
}
