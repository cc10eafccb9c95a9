import type { Source, SourceRange } from "../lexer/source.js";
import type { Expression, ExtendsNode, FilterCall, Name, Node, PartialNode, PathExpression } from "../parser/ast.js";
import { attempt } from "../parser/diagnostics.js";
import type { ParsedTemplate } from "../parser/parser.js";
import { isRelative, partialVariable } from "../runtime/tags/partials.js";
import { literalItemExpression } from "./filters/calls.js";
import { LocationIndex, toRecords, type Locations } from "./locations.js";
import type { Dialect } from "./options.js";
import { pathText, rootName, stringValue } from "./paths.js";
import { SymbolTable } from "./symbols.js";
import { bodiesOf, eachExpression, expressionsOf } from "./walk.js";

/** What a template uses, and what it needs from its caller. */
export interface TemplateAnalysis {
  /** Every variable that is read, by its full path. */
  variables: Locations;
  /** The paths whose variable the caller must supply, because the template has not certainly set it by then. */
  globals: Locations;
  /** The names that `assign`, `capture`, `increment` and `decrement` set. */
  locals: Locations;
  /** The filters in use. */
  filters: Locations;
  /** The tags in use. */
  tags: Locations;
  /** The partials and layouts that are named by a literal. */
  partials: Locations;
  /** Those that could not be loaded or parsed, and those whose name is computed, by its text. */
  unloadablePartials: Locations;
  /** Nodes whose variables are unknown, because they failed to parse. */
  failedVisits: Locations;
}

/** Gives `undefined` for a partial that cannot be had. */
export type PartialSource = (name: string, from: Source, at: SourceRange) => ParsedTemplate | undefined;

/** Beyond this many distinct contexts, a partial is taken to have no variables bound for it. */
const MAX_CONTEXTS = 32;
/** Deeper partials are analysed from the top, so that a long chain of them cannot overflow the stack. */
const MAX_DEPTH = 200;

export function analyzeVariables(
  template: ParsedTemplate,
  dialect: Dialect,
  load: PartialSource | undefined,
): TemplateAnalysis {
  const analyzer = new Analyzer(dialect, load);
  analyzer.postponed.add(template);
  for (const next of analyzer.postponed) analyzer.isolated(next, []);
  return toRecords(analyzer.found);
}

/** Where the walk is: in which source, and among which names. */
interface Position {
  source: Source;
  symbols: SymbolTable<true>;
}

/** One walk of an included partial, kept so that another `include` among the same names need not repeat it. */
interface Visit {
  /** The names that it took from its caller. */
  inherited: Set<string>;
  assigned: string[];
}

function bindings(names: Iterable<string>): Map<string, true> {
  return new Map([...names].map((name) => [name, true]));
}

class Analyzer {
  readonly found = {
    variables: new LocationIndex(),
    globals: new LocationIndex(),
    locals: new LocationIndex(),
    filters: new LocationIndex(),
    tags: new LocationIndex(),
    partials: new LocationIndex(),
    unloadablePartials: new LocationIndex(),
    failedVisits: new LocationIndex(),
  };
  readonly postponed = new Set<ParsedTemplate>();
  readonly #isolatedVisits = new Map<ParsedTemplate, Set<string>>();
  readonly #sharedVisits = new Map<ParsedTemplate, Visit[]>();
  /** The visits under way among the current names. */
  #including: Visit[] = [];
  #depth = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly load: PartialSource | undefined,
  ) {}

  isolated(template: ParsedTemplate, given: readonly string[]): void {
    const seen = this.#isolatedVisits.get(template) ?? new Set();
    const names = seen.size < MAX_CONTEXTS ? given : [];
    const key = JSON.stringify(names.toSorted());
    if (seen.has(key)) return;
    this.#isolatedVisits.set(template, seen.add(key));
    this.#apart(template.source, names, template.ast.body);
  }

  #apart(source: Source, names: readonly string[], body: readonly Node[]): void {
    const symbols = new SymbolTable<true>();
    for (const name of names) symbols.markKnown(name);
    const outer = this.#including;
    this.#including = [];
    this.#body(body, { source, symbols });
    this.#including = outer;
  }

  #shared(template: ParsedTemplate, at: Position): void {
    const visits = this.#sharedVisits.get(template) ?? [];
    // With at least the names that an earlier walk relied on, this one would find nothing new. That ends recursion too.
    const earlier = visits.find((visit) => [...visit.inherited].every((name) => this.#isLocal(name, at)));
    if (earlier) {
      for (const name of earlier.assigned) at.symbols.markKnown(name);
    } else if (visits.length >= MAX_CONTEXTS) {
      this.isolated(template, []);
    } else {
      const visit: Visit = { inherited: new Set(), assigned: [] };
      this.#sharedVisits.set(template, [...visits, visit]);
      this.#including.push(visit);
      visit.assigned = at.symbols.learnedBy(() => this.#body(template.ast.body, { ...at, source: template.source }));
      this.#including.pop();
      for (const name of visit.assigned) if (!at.symbols.binding(name)) visit.inherited.delete(name);
    }
  }

  #isLocal(name: string, { symbols }: Position): boolean {
    const isLocal = symbols.binding(name) ?? symbols.isKnown(name);
    if (isLocal) for (const visit of this.#including) visit.inherited.add(name);
    return isLocal;
  }

  #body(nodes: readonly Node[], at: Position): void {
    this.#depth++;
    for (const node of nodes) this.#node(node, at);
    this.#depth--;
  }

  #node(node: Node, at: Position): void {
    const { source, symbols } = at;
    const within = (names: Iterable<string>, body: readonly Node[]): void =>
      symbols.maybe(() => symbols.withBindings(bindings(names), () => this.#body(body, at)));
    if ("tag" in node) this.found.tags.add(node.tag, source, node);
    this.#expressions(expressionsOf(node), at);

    switch (node.type) {
      case "Assign":
      case "Counter":
        return this.#assign(node.target, at);
      case "Capture":
        this.#body(node.body, at);
        return this.#assign(node.target, at);
      case "If":
      case "Case": {
        const hasElse = node.branches.some(
          (branch) => ("condition" in branch ? branch.condition : branch.values) === null,
        );
        const bodies = node.branches.map((branch) => branch.body);
        return symbols.oneOf(hasElse ? bodies : [...bodies, []], (body) => this.#body(body, at));
      }
      case "For":
        within([node.variable.name, "forloop"], node.body);
        return within([], node.elseBody ?? []);
      case "TableRow":
        return within([node.variable.name, "tablerowloop"], node.body);
      case "With":
        return symbols.withBindings(bindings(node.keywords.map(({ name }) => name)), () => this.#body(node.body, at));
      case "Block":
        return within(["block"], node.body);
      case "Macro":
        return this.#apart(source, [...node.parameters.map(({ name }) => name), "args", "kwargs"], node.body);
      case "Translate":
        return symbols.withBindings(bindings(node.keywords.map(({ name }) => name)), () =>
          this.#expressions(node.variables, at),
        );
      case "Partial":
      case "Extends":
        return this.#partial(node, at);
      case "Custom":
        for (const body of bodiesOf(node)) within(node.binds, body);
        for (const name of node.assigns) this.#assign({ name, ...node.opening }, at);
        return;
      case "Broken":
        return this.found.failedVisits.add(node.diagnostic.markup, source, node);
      default:
        for (const body of bodiesOf(node)) this.#body(body, at);
    }
  }

  #assign(target: Name, at: Position): void {
    this.found.locals.add(target.name, at.source, target);
    at.symbols.markKnown(target.name);
  }

  #expressions(expressions: readonly Expression[], at: Position): void {
    eachExpression(expressions, (expression) => {
      if (expression.type === "Path") this.#path(expression, at);
      if (expression.type === "Pipeline") for (const call of expression.filters) this.#filter(call, at);
    });
  }

  #path(path: PathExpression, at: Position): void {
    const text = pathText(path);
    this.found.variables.add(text, at.source, path);
    const [first, ...rest] = path.segments;
    const isSelf = path.root === "self" && !this.#isLocal("self", at);
    const target = isSelf && first !== undefined ? { ...path, root: first, segments: rest } : path;
    const root = isSelf && first === undefined ? undefined : rootName(target);
    if (root !== undefined && !this.#isLocal(root, at)) this.found.globals.add(pathText(target), at.source, path);
  }

  #filter(call: FilterCall, at: Position): void {
    this.found.filters.add(call.name, at.source, call);
    const signature = this.dialect.filters.get(call.name);
    if (signature?.kind !== "builtin" || !signature.evaluates) return;
    const inner = attempt(() => literalItemExpression(call, at.source, this.dialect));
    if (inner)
      at.symbols.withBindings(bindings([stringValue(call.args[0]) ?? ""]), () => this.#expressions([inner], at));
  }

  #partial(node: PartialNode | ExtendsNode, at: Position): void {
    if (!node.name) return;
    const name = stringValue(node.name);
    if (name !== undefined) this.found.partials.add(name, at.source, node);
    if (!this.load) return;
    const template = name === undefined ? undefined : this.load(name, at.source, node.name);
    if (name === undefined || !template)
      return this.found.unloadablePartials.add(name ?? at.source.slice(node.name), at.source, node);
    if (this.#depth > MAX_DEPTH) return void this.postponed.add(template);

    const names = node.keywords.map((keyword) => keyword.name);
    if (node.type === "Extends" || !node.isolated) {
      const binds = node.type === "Partial" && (node.value ?? (node.alias !== null && !isRelative(name)));
      if (binds) names.push(node.alias ?? partialVariable(name));
      const walk = (): void => at.symbols.withBindings(bindings(names), () => this.#shared(template, at));
      // A list with no items renders the partial no times.
      return node.type === "Partial" && node.value ? at.symbols.maybe(walk) : walk();
    }
    if (node.value) names.push(node.alias ?? partialVariable(name));
    if (node.loops) names.push("forloop");
    this.isolated(template, names);
  }
}
