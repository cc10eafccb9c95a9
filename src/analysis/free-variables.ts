import type { Source } from "../source/source.js";
import type * as ast from "../parser/ast.js";
import { isRelative, partialVariable } from "../runtime/tags/partials.js";
import { itemExpression } from "./filters/calls.js";
import type { Language } from "./language.js";
import { traitsOf } from "./node-table.js";
import { rootName, stringValue } from "./paths.js";
import { SymbolTable } from "./symbols.js";
import { bodiesOf, eachExpression, eachNode, expressionsOf } from "./walk.js";

/** A tag that names another template. */
export type Reference = ast.PartialNode | ast.ExtendsNode;

export interface Read {
  source: Source;
  path: ast.PathExpression;
}

/** A variable that a template reads without having set it: its own reads, and in `inner` those of its partials. */
export interface FreeVariable {
  reads: Read[];
  inner: Set<FreeVariable>;
}

/** A summary of a template for its callers, so that it is walked only once however often it is used. */
export class FreeVariables {
  /** The names that it reads without having set them. */
  readonly byName = new Map<string, FreeVariable>();
  /** The names that it certainly assigns. */
  assigned: readonly string[] = [];
  /** The names that are set where each of its blocks stands, which a child's version of the block can read. */
  blocks = new Map<string, readonly string[]>();

  of(name: string): FreeVariable {
    if (!this.byName.has(name)) this.byName.set(name, { reads: [], inner: new Set() });
    return this.byName.get(name)!;
  }
}

interface WalkContext {
  language: Language;
  freeVariablesOf(tag: Reference): FreeVariables | undefined;
  /** The reads that only the render's data can satisfy, because they are inside a `render` or a macro. */
  outside: FreeVariable;
  budget: { steps: number };
}

/** A template may choose among parents. Its blocks are walked again for each, up to this many. */
const MAX_PARENTS = 4;

function namesOf(list: readonly { name: string }[]): string[] {
  return list.map(({ name }) => name);
}

/** Follows one template in the order that it runs, with the symbol table that codegen uses, and fills in its `FreeVariables`. */
export class FreeVariableWalker {
  readonly #symbols = new SymbolTable<true>();
  /** The layouts that may have been chosen. They run when the template has ended. */
  readonly #layouts: ast.ExtendsNode[] = [];
  /** The blocks that are filled in for a parent, and so run where the parent has them. */
  readonly #overrides: ast.BlockNode[] = [];
  #template: readonly ast.Node[] = [];
  #parents = 0;

  /** Without `freeVariables`, the code is isolated from its callers. */
  constructor(
    private readonly source: Source,
    private readonly freeVariables: FreeVariables | undefined,
    private readonly walkContext: WalkContext,
  ) {}

  run({ body }: { body: readonly ast.Node[] }): void {
    this.#template = body;
    const assigned = this.#symbols.learnedBy(() => {
      // After `extends`, only the blocks run, and the macros that they call.
      const last = body.findIndex((node) => node.type === "Extends" && !node.keepsContent);
      this.#body(last < 0 ? body : body.filter((node, index) => index <= last || node.type === "Macro"));
      const overrides = this.#overrides.splice(0);
      for (const layout of this.#layouts.splice(0))
        this.#maybeWithNames([], () => this.#inherit(layout, () => overrides));
    });
    if (this.freeVariables) this.freeVariables.assigned = assigned;
  }

  #body(nodes: readonly ast.Node[]): void {
    for (const node of nodes) this.#node(node);
  }

  #node(node: ast.Node): void {
    this.walkContext.budget.steps--;
    this.#expressions(expressionsOf(node));
    const traits = traitsOf(node);
    this.#children(node, traits.binds(node));
    for (const name of traits.assigns(node)) this.#symbols.markKnown(name);
  }

  /** Walks what is inside a node. The nodes differ in whether a body runs always, sometimes or elsewhere. */
  #children(node: ast.Node, binds: readonly string[]): void {
    switch (node.type) {
      case "Capture":
      case "IfChanged":
      case "Liquid":
        return this.#body(node.body);
      case "If":
      case "Case": {
        const hasElse =
          node.type === "If"
            ? node.branches.some(({ condition }) => !condition)
            : node.branches.some(({ values }) => !values);
        const bodies = node.branches.map((branch) => branch.body);
        return this.#symbols.oneOf(hasElse ? bodies : [...bodies, []], (body) => this.#body(body));
      }
      case "For":
        this.#maybeWithNames(binds, () => this.#body(node.body));
        return this.#maybeWithNames([], () => this.#body(node.elseBody ?? []));
      case "TableRow":
      case "HostTag":
        return this.#maybeWithNames(binds, () => this.#body(node.body));
      case "With":
        return this.#withNames(binds, () => this.#body(node.body));
      case "Translate":
        return this.#withNames(binds, () => this.#expressions(node.variables));
      case "Macro": {
        const walk = new FreeVariableWalker(this.source, undefined, this.walkContext);
        return walk.#withNames(binds, () => walk.run(node));
      }
      case "Custom":
        for (const body of bodiesOf(node)) this.#maybeWithNames(binds, () => this.#body(body));
        return;
      case "Partial":
        return node.isolated ? this.#render(node) : this.#include(node);
      case "Block":
        return this.#layouts.length > 0 && node.name ? void this.#overrides.push(node) : this.#block(node);
      case "Extends":
        if (node.keepsContent) return void (node.name && this.#layouts.push(node));
        return this.#inherit(node, () => outermostBlocks(this.#template));
      case "Text":
      case "Raw":
      case "Comment":
      case "Output":
      case "Echo":
      case "Assign":
      case "Counter":
      case "Interrupt":
      case "Cycle":
      case "Call":
      case "Broken":
        return;
    }
    node satisfies never;
  }

  #withNames(names: readonly string[], walk: () => void): void {
    this.#symbols.withBindings(new Map(names.map((name) => [name, true])), walk);
  }

  #maybeWithNames(names: readonly string[], walk: () => void): void {
    this.#symbols.maybe(() => this.#withNames(names, walk));
  }

  #isLocal(name: string): boolean {
    return this.#symbols.isKnown(name) || this.#symbols.binding(name) !== undefined;
  }

  #freeVariable(name: string): FreeVariable {
    return this.freeVariables?.of(name) ?? this.walkContext.outside;
  }

  #expressions(expressions: readonly ast.Expression[]): void {
    eachExpression(expressions, (expression) => {
      if (expression.type === "Path") this.#read(expression);
      if (expression.type !== "Pipeline") return;
      for (const call of expression.filters) {
        const inner = itemExpression(call, this.source, this.walkContext.language);
        if (inner) this.#withNames([stringValue(call.args[0]) ?? ""], () => this.#expressions([inner]));
      }
    });
  }

  #read(written: ast.PathExpression): void {
    let path = written;
    if (path.root === "self" && !this.#isLocal("self")) {
      const [root, ...segments] = path.segments;
      if (root === undefined) return;
      path = { ...path, root, segments };
    }
    const name = rootName(path);
    if (name !== undefined && !this.#isLocal(name)) this.#freeVariable(name).reads.push({ source: this.source, path });
  }

  /** Gives `undefined` for a template that was not loaded, and once the budget of steps is used up. */
  #summaryOf(tag: Reference): FreeVariables | undefined {
    const { budget } = this.walkContext;
    const callee = budget.steps > 0 ? this.walkContext.freeVariablesOf(tag) : undefined;
    if (callee) budget.steps -= callee.byName.size + callee.assigned.length + callee.blocks.size;
    return callee;
  }

  #render(node: ast.PartialNode): void {
    const given = new Set([...argumentsOf(node), ...(node.loops ? ["forloop"] : [])]);
    for (const [name, freeVariable] of this.#summaryOf(node)?.byName ?? []) {
      if (!given.has(name)) this.walkContext.outside.inner.add(freeVariable);
    }
  }

  #include(node: ast.PartialNode): void {
    const walk = (): void => this.#mergeIncluded(this.#summaryOf(node));
    // A list with no items renders the partial no times.
    if (node.value && !this.walkContext.language.semantics.includeBindsOnlyArguments) {
      this.#maybeWithNames(argumentsOf(node), walk);
    } else {
      this.#withNames(argumentsOf(node), walk);
    }
  }

  #mergeIncluded(callee: FreeVariables | undefined): void {
    for (const [name, freeVariable] of callee?.byName ?? [])
      if (!this.#isLocal(name)) this.#freeVariable(name).inner.add(freeVariable);
    for (const name of callee?.assigned ?? []) this.#symbols.markKnown(name);
  }

  #inherit(node: ast.ExtendsNode, overrides: () => readonly ast.BlockNode[]): void {
    const parent = this.#summaryOf(node);
    const blocks = ++this.#parents <= MAX_PARENTS ? overrides() : [];
    this.#withNames(traitsOf(node).binds(node), () => {
      for (const [name, names] of parent?.blocks ?? []) this.#maybeWithNames(names, () => this.#noteBlock(name));
      for (const block of blocks) this.#maybeWithNames(parent?.blocks.get(block.name) ?? [], () => this.#block(block));
      this.#mergeIncluded(parent);
    });
  }

  #block(node: ast.BlockNode): void {
    this.#noteBlock(node.name);
    this.#maybeWithNames(traitsOf(node).binds(node), () => this.#body(node.body));
  }

  #noteBlock(name: string): void {
    const { budget } = this.walkContext;
    const names = budget.steps > 0 ? this.#symbols.names() : [];
    budget.steps -= names.length;
    this.freeVariables?.blocks.set(name, names);
  }
}

/** The names that a tag binds for its partial. */
function argumentsOf(node: ast.PartialNode): string[] {
  const name = stringValue(node.name) ?? "";
  const bindsValue = node.value !== null || (!node.isolated && node.alias !== null && !isRelative(name));
  return [...namesOf(node.keywords), ...(bindsValue ? [node.alias ?? partialVariable(name)] : [])];
}

function outermostBlocks(nodes: readonly ast.Node[]): ast.BlockNode[] {
  const blocks: ast.BlockNode[] = [];
  eachNode(nodes, (node) => {
    if (node.type === "Block" && node.start >= (blocks.at(-1)?.end ?? 0)) blocks.push(node);
  });
  return blocks;
}
