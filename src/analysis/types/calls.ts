// Partials, layouts, blocks and macros. A callee is walked anew for each call, with the values that the call gives it.

import type { BlockNode, CallNode, Expression, ExtendsNode, MacroNode, PartialNode } from "../../parser/ast.js";
import type { ParsedTemplate } from "../../parser/parser.js";
import { partialVariable } from "../../runtime/tags/partials.js";
import type { DocParameter } from "../doc-parameters.js";
import { withInnerBlocks } from "../execution/inheritance.js";
import { stringValue } from "../paths.js";
import { eachExpression, expressionsOf, someNode } from "../walk.js";
import { evaluate, evaluateAll, evaluateKeywords, use } from "./expressions.js";
import { enter } from "./recursion.js";
import { AbstractScope, type Bindings } from "./scope.js";
import { allowUnknownVariables, chargeText, factsOf, type Definition, type Frame } from "./state.js";
import { itemOf, OPAQUE, optional, type Value } from "./value.js";

export function walkTemplate(frame: Frame): void {
  const { template } = frame;
  const { macros } = factsOf(template);
  frame.inference.steps -= macros.length;
  for (const node of macros) frame.macros.set(node.name, { node, template });
  frame.walk(template.ast.body, frame);
  for (const [tag, args] of frame.layouts) walkParent(tag, args, frame);
}

/** A template that cannot be followed may read anything. */
function findCallee(name: Expression, frame: Frame): ParsedTemplate | undefined {
  const written = stringValue(name);
  if (written === undefined) use(name, frame);
  const callee = written === undefined ? undefined : frame.inference.load(written, frame.template);
  if (!callee) allowUnknownVariables(frame);
  return callee;
}

export function walkPartial(node: PartialNode, frame: Frame): void {
  const { inference } = frame;
  const { mark } = inference.guards;
  const args = evaluateKeywords(node.keywords, frame);
  const given = node.value && (node.loops ? use(node.value, frame) : evaluate(node.value, frame));
  if (given) args.set(node.alias ?? partialVariable(stringValue(node.name) ?? ""), boundValue(node, given, frame));
  if (node.loops && node.isolated) args.set("forloop", OPAQUE);
  const template = findCallee(node.name, frame);
  if (!template) return;

  inference.loops.push(...(given && node.loops ? [given] : []));
  const isEntered = enter(template, args, inference, () => {
    const seesData = !inference.language.semantics.renderSeesOnlyArguments;
    const scope = node.isolated ? new AbstractScope(seesData ? inference.data : undefined) : frame.scope;
    const macros = node.isolated ? new Map<string, Definition<MacroNode>>() : frame.macros;
    const callee: Frame = { ...frame, template, scope, macros, overrides: new Map(), layouts: [] };
    if (node.isolated) runIsolated(args, callee);
    else runIncluded(args, callee, node.value !== null);
  });
  if (given && node.loops) inference.loops.pop();
  if (!isEntered && !node.isolated && factsOf(template).assigned.size > 0) noteSkipped(template, frame);
  // A `break` in a partial that `render` isolated does not reach the caller's loop.
  if (node.isolated) inference.guards.releaseTo(mark);
}

function boundValue({ loops, isolated }: PartialNode, given: Value, { inference }: Frame): Value {
  if (loops) return itemOf(given);
  // Shopify's `include … with` renders its partial once for each item of a list.
  if (!isolated && !inference.language.semantics.includeBindsOnlyArguments)
    for (const shape of given.shapes) shape.mayBeList = true;
  return given;
}

function runIsolated(args: Map<string, Value>, frame: Frame): void {
  applyParameters(args, frame);
  for (const [name, value] of args) frame.scope.assign(name, value);
  walkTemplate(frame);
}

function runIncluded(args: Map<string, Value>, frame: Frame, mayNotRun: boolean): void {
  applyParameters(args, frame);
  const walk = (): void => frame.scope.withBindings(args, () => walkTemplate(frame));
  if (mayNotRun) frame.scope.maybe(walk);
  else walk();
}

/** A recursive `include` assigns what its active run does. Past the limit of steps, nothing is known. */
function noteSkipped(template: ParsedTemplate, { inference, scope }: Frame): void {
  if (inference.steps <= 0) return void (inference.hasSkippedAssignments = true);
  const { assigned } = factsOf(template);
  inference.steps -= assigned.size;
  for (const name of assigned) scope.mayAssign(name);
}

/** A documented parameter decides whether its argument is required, and gives it a type. */
function applyParameters(args: Map<string, Value>, frame: Frame): void {
  const { template, scope, inference } = frame;
  const { parameters } = factsOf(template);
  inference.steps -= parameters.size;
  for (const parameter of parameters.values()) {
    const { name, isOptional, type } = parameter;
    const value = args.get(name);
    chargeText(frame, parameter.typeText.length);
    if (!value) {
      if (isOptional) scope.mayAssign(name);
      continue;
    }
    // Every value is truthy or falsy, so LiquidDoc lets any be passed for a boolean.
    if (type?.kind !== "boolean") document(value, parameter);
    if (isOptional) args.set(name, optional(value));
    else inference.guards.use(value);
  }
}

export function document({ shapes }: Value, { type, typeText }: DocParameter): void {
  if (type) for (const shape of shapes) shape.documented.set(typeText, type);
}

export function walkExtends(node: ExtendsNode, frame: Frame): void {
  if (!node.name) return;
  const args = evaluateKeywords(node.keywords, frame);
  if (node.keepsContent) return void frame.layouts.push([node, args]);
  passUp(factsOf(frame.template).blocks, frame);
  walkParent(node, args, frame);
}

function passUp(blocks: readonly BlockNode[], { overrides, template, inference }: Frame): void {
  inference.steps -= blocks.length;
  for (const node of inference.steps > 0 ? blocks : []) {
    const earlier = overrides.get(node.name) ?? [];
    if (!earlier.some((each) => each.template === template)) overrides.set(node.name, [...earlier, { node, template }]);
  }
}

function walkParent({ name }: ExtendsNode, args: Bindings, frame: Frame): void {
  const { inference, scope } = frame;
  const template = findCallee(name!, frame);
  if (template) {
    const parent: Frame = { ...frame, template, layouts: [] };
    return void enter(template, args, inference, () => scope.withBindings(args, () => walkTemplate(parent)));
  }
  // An unknown parent may leave a block out, or assign what it reads.
  inference.steps -= frame.overrides.size;
  for (const chain of inference.steps > 0 ? frame.overrides.values() : [])
    inference.guards.uncertain(() => walkBlockChain(chain, frame));
}

export function walkBlock(node: BlockNode, frame: Frame): void {
  const { overrides, template, layouts, inference } = frame;
  if (layouts.length > 0 && node.name) return passUp(withInnerBlocks(node, inference.language.semantics), frame);
  const passed = overrides.get(node.name) ?? [];
  walkBlockChain(passed.some((each) => each.node === node) ? passed : [...passed, { node, template }], frame);
}

/** A block's version in a parent runs only if the child's version asks for it. */
function walkBlockChain(chain: readonly Definition<BlockNode>[], frame: Frame): void {
  const { scope, inference } = frame;
  const bindings = new Map([["block", OPAQUE]]);
  for (const { node, template } of chain) {
    const walk = (): void => frame.walk(node.body, { ...frame, template, layouts: [] });
    const isEntered = enter(node, bindings, inference, () => scope.maybe(() => scope.withBindings(bindings, walk)));
    if (!isEntered || (chain.length > 1 && !readsSuper(node))) return;
  }
}

function readsSuper({ body }: BlockNode): boolean {
  return someNode(body, (node) => {
    let isRead = false;
    eachExpression(expressionsOf(node), (each) => (isRead ||= each.type === "Path" && each.root === "block"));
    return isRead;
  });
}

export function walkMacroCall(call: CallNode, frame: Frame): void {
  const { inference } = frame;
  const positional = evaluateAll(call.args, frame);
  const keywords = evaluateKeywords(call.keywords, frame);
  const macro = frame.macros.get(call.name);
  if (!macro) return allowUnknownVariables(frame);

  const { node, template } = macro;
  const args = new Map(Object.entries({ args: OPAQUE, kwargs: OPAQUE }));
  inference.steps -= node.parameters.length;
  if (inference.steps <= 0 && inference.walked.has(node)) return allowUnknownVariables(frame);
  node.parameters.forEach(({ name, fallback }, index) => {
    const given = keywords.get(name) ?? positional.at(index);
    args.set(name, given ?? (fallback ? evaluate(fallback, { ...frame, template }) : OPAQUE));
  });
  enter(node, args, inference, () => {
    const scope = new AbstractScope(frame.scope.data);
    for (const [name, value] of args) scope.assign(name, value);
    frame.walk(node.body, { ...frame, template, scope, layouts: [] });
  });
}
