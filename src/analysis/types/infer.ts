// Follows a page as a render would, with values that stand for places in the data, and notes what it does with each.

import type { CaseNode, ForNode, IfNode, Node, TableRowNode } from "../../parser/ast.js";
import type { ParsedTemplate } from "../../parser/parser.js";
import type { Language } from "../language.js";
import { traitsOf } from "../node-table.js";
import { bodiesOf, expressionsOf } from "../walk.js";
import { document, walkBlock, walkExtends, walkMacroCall, walkPartial, walkTemplate } from "./calls.js";
import { evaluate, evaluateAll, evaluateKeywords, test, use } from "./expressions.js";
import { Guards } from "./guards.js";
import { AbstractScope } from "./scope.js";
import { Shape } from "./shape.js";
import { allowUnknownVariables, factsOf, type Frame, type Inference, type PartialLoader } from "./state.js";
import { itemOf, noteAsText, OPAQUE, valueAt, type Value } from "./value.js";

/** Partials that call one another can take exponentially many steps, so past this many none is walked a second time. */
const MAX_STEPS = 200_000;

/** `isSupplied` tells the variables that the page has without its data, such as globals. */
export function inferShape(
  page: ParsedTemplate,
  language: Language,
  load: PartialLoader,
  isSupplied: (variable: string) => boolean = () => false,
): Shape {
  const data = new Shape();
  const inference: Inference = {
    language,
    load,
    data,
    guards: new Guards(),
    calls: [{ callee: page, args: new Map(), openLoops: 0 }],
    loops: [],
    walked: new Set([page]),
    steps: MAX_STEPS + page.source.text.length,
    nesting: 0,
    hasSkippedAssignments: false,
  };
  const scope = new AbstractScope(data);
  walkTemplate({ inference, template: page, scope, overrides: new Map(), macros: new Map(), layouts: [], walk });
  if (inference.steps <= 0) data.hasUnknownKeys = true;

  for (const parameter of factsOf(page).parameters.values()) {
    const shape = data.field(parameter.name);
    shape.documented.clear();
    document(valueAt(shape), parameter);
    [shape.isUsed, shape.mayBeMissing] = [true, parameter.isOptional];
  }
  for (const [name, shape] of data.fields) shape.mayBeMissing ||= isSupplied(name);
  return data;
}

function walk(nodes: readonly Node[], frame: Frame): void {
  const { inference } = frame;
  inference.nesting++;
  for (const node of nodes) {
    inference.steps--;
    walkNode(node, frame);
    // Nothing after `extends` runs.
    if (node.type === "Extends" && !node.keepsContent) break;
  }
  inference.nesting--;
}

function walkNode(node: Node, frame: Frame): void {
  const { scope } = frame;
  const { guards } = frame.inference;
  switch (node.type) {
    case "Output":
    case "Echo":
    case "Cycle":
      for (const expression of expressionsOf(node)) noteAsText(use(expression, frame));
      return;
    case "Assign":
      return scope.assign(node.target.name, guards.stored(evaluate(node.expression, frame)));
    case "Capture":
      walk(node.body, frame);
      return scope.assign(node.target.name, OPAQUE);
    case "Counter":
      // In some dialects, a counter starts from the variable of its name.
      scope.read(node.target.name);
      return scope.mayAssign(node.target.name);
    case "If":
    case "Case":
      return walkChoice(node, frame);
    case "For":
    case "TableRow":
      return walkLoop(node, frame);
    case "IfChanged":
    case "Liquid":
      return walk(node.body, frame);
    case "With":
      return scope.withBindings(evaluateKeywords(node.keywords, frame), () => walk(node.body, frame));
    case "Translate":
      return scope.withBindings(evaluateKeywords(node.keywords, frame), () => {
        for (const variable of node.variables) use(variable, frame);
      });
    case "Partial":
      return walkPartial(node, frame);
    case "Extends":
      return walkExtends(node, frame);
    case "Block":
      return walkBlock(node, frame);
    case "Call":
      return walkMacroCall(node, frame);
    case "Custom":
    case "HostTag":
    case "Broken":
      return walkUnknown(node, frame);
    case "Text":
    case "Raw":
    case "Comment":
    case "Interrupt":
    case "Macro":
      return;
  }
  node satisfies never;
}

function walkChoice(node: IfNode | CaseNode, frame: Frame): void {
  const { guards } = frame.inference;
  const { mark } = guards;
  if (node.type === "Case") test(node.subject, frame);
  const branches =
    node.type === "If"
      ? node.branches.map(({ condition, body }) => ({ tests: condition && [condition], body }))
      : node.branches.map(({ values, body }) => ({ tests: values, body }));
  if (branches.every(({ tests }) => tests)) branches.push({ tests: null, body: [] });

  const excused: ReadonlySet<Shape>[] = [];
  frame.scope.oneOf(
    branches.map(({ tests, body }) => () => {
      for (const condition of tests ?? []) test(condition, frame);
      excused.push(guards.branch(() => walk(body, frame)));
    }),
  );
  // After `break` or `continue`, the rest of the loop's body is in effect another branch, so the guards stay.
  if (!branches.some(({ body }) => interrupts(body))) guards.releaseTo(mark);
  guards.useCommon(excused);
}

function interrupts(body: readonly Node[]): boolean {
  return body.some((node) => {
    const isTransparent = node.type === "If" || node.type === "Case" || node.type === "Liquid";
    return node.type === "Interrupt" || (isTransparent && bodiesOf(node).some(interrupts));
  });
}

function walkLoop(node: ForNode | TableRowNode, frame: Frame): void {
  const { scope } = frame;
  const { guards, loops } = frame.inference;
  const { mark } = guards;
  const collection = use(node.collection, frame);
  // A `limit`, `offset` or `cols` that is missing has a default.
  evaluateAll(expressionsOf(node).slice(1), frame);
  const bindings = opaqueBindings(node).set(node.variable.name, itemOf(collection));
  const walkBody = (): void => {
    loops.push(collection);
    scope.withBindings(bindings, () => walk(node.body, frame));
    loops.pop();
    guards.releaseTo(mark);
  };
  scope.oneOf([walkBody, () => walk((node.type === "For" && node.elseBody) || [], frame)]);
}

/** A tag whose code inference cannot see may read any variable, and may give its body further ones. */
function walkUnknown(node: Node, frame: Frame): void {
  const { scope } = frame;
  allowUnknownVariables(frame);
  evaluateAll(expressionsOf(node), frame);
  const bindings = opaqueBindings(node);
  frame.inference.guards.uncertain(() => {
    for (const body of bodiesOf(node)) scope.maybe(() => scope.withBindings(bindings, () => walk(body, frame)));
  });
  for (const name of traitsOf(node).assigns(node)) scope.assign(name, OPAQUE);
}

function opaqueBindings(node: Node): Map<string, Value> {
  const names = traitsOf(node).binds(node);
  return new Map(names.map((name) => [name, OPAQUE]));
}
