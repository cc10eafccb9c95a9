import type { BlockNode, ExtendsNode, MacroNode, Node } from "../../parser/ast.js";
import type { ParsedTemplate } from "../../parser/parser.js";
import { docParameters, type DocParameters } from "../doc-parameters.js";
import type { Language } from "../language.js";
import { traitsOf } from "../node-table.js";
import { eachNode } from "../walk.js";
import type { Guards } from "./guards.js";
import type { AbstractScope, Bindings } from "./scope.js";
import type { Shape } from "./shape.js";
import type { Value } from "./value.js";

/** Gives the template that a literal name leads to, always as the same object, or `undefined` if there is none. */
export type PartialLoader = (name: string, from: ParsedTemplate) => ParsedTemplate | undefined;

/** A block or a macro, with the template that defines it. */
export interface Definition<N> {
  node: N;
  template: ParsedTemplate;
}

/** A partial, layout, block or macro that is being walked. */
export interface ActiveCall {
  callee: object;
  args: Bindings;
  /** How many loops were open when it began. */
  openLoops: number;
}

/** The state of inference for one page. */
export interface Inference {
  readonly language: Language;
  readonly load: PartialLoader;
  readonly data: Shape;
  readonly guards: Guards;
  /** Innermost last. */
  readonly calls: ActiveCall[];
  /** The collections of the open loops, innermost last. */
  readonly loops: Value[];
  /** Every callee that has been walked. */
  readonly walked: Set<object>;
  /** How many more nodes and expressions may be visited before callees are no longer walked a second time. */
  steps: number;
  /** How many bodies enclose the present node, through all calls. */
  nesting: number;
  /** A callee that shares its variables was left out, so any variable may have been assigned. */
  hasSkippedAssignments: boolean;
}

/** The state of inference for one run of a template. */
export interface Frame {
  readonly inference: Inference;
  readonly template: ParsedTemplate;
  readonly scope: AbstractScope;
  /** The blocks that child templates have passed up, the lowest child's first. */
  readonly overrides: Map<string, Definition<BlockNode>[]>;
  readonly macros: Map<string, Definition<MacroNode>>;
  /** The `layout` tags that have been reached, with their arguments. */
  readonly layouts: [tag: ExtendsNode, args: Bindings][];
  /** Walks a list of nodes. The files that handle single tags recurse through this. */
  readonly walk: (nodes: readonly Node[], frame: Frame) => void;
}

/** What a template says of itself, wherever it is called from. */
interface TemplateFacts {
  parameters: DocParameters;
  assigned: ReadonlySet<string>;
  blocks: readonly BlockNode[];
  macros: readonly MacroNode[];
}

const facts = new WeakMap<ParsedTemplate, TemplateFacts>();

export function factsOf(template: ParsedTemplate): TemplateFacts {
  if (!facts.has(template)) facts.set(template, collectFacts(template.ast.body));
  return facts.get(template)!;
}

function collectFacts(body: readonly Node[]): TemplateFacts {
  const [assigned, blocks, macros] = [new Set<string>(), new Array<BlockNode>(), new Array<MacroNode>()];
  eachNode(body, (node) => {
    for (const name of traitsOf(node).assigns(node)) assigned.add(name);
    if (node.type === "Block") blocks.push(node);
    if (node.type === "Macro") macros.push(node);
  });
  return { parameters: docParameters(body), assigned, blocks, macros };
}

/** Charges for text that inference parses again, or that ends up in the printed type, each time a callee is walked. */
export function chargeText({ inference }: Frame, length: number): void {
  inference.steps -= length >> 4;
}

/** Notes that code which inference cannot see may read further variables from the data. */
export function allowUnknownVariables({ inference }: Frame): void {
  inference.data.hasUnknownKeys = true;
}
