import { traitsOf } from "../../analysis/node-table.js";
import { stringValue } from "../../analysis/paths.js";
import { expressionsOf, isAssignment } from "../../analysis/walk.js";
import type { Expression, ExtendsNode, Node, PartialNode } from "../../parser/ast.js";
import type { Template } from "../api.js";
import type { Fragment } from "../engine/fragment.js";
import { CUSTOM_TAG } from "../engine/language.js";
import { wholeOf } from "../engine/template-list.js";
import { FragmentTemplate } from "../engine/templates.js";
import { LookupType } from "../files/fs.js";
import { toPromise, toValueSync, type Steps } from "../generators.js";
import { Variable, type StaticAnalysis, type StaticAnalysisOptions, type Variables } from "../variable.js";
import { locationAt, locationOf, variablesIn, variablesOf } from "./paths.js";

/** Lists the variables of parsed templates. A variable counts as set from its first assignment on, in whichever branch. */
export function analyze(templates: Template[], options?: StaticAnalysisOptions): Promise<StaticAnalysis> {
  return toPromise(new Analyzer(options?.partials ?? true, false).analyze(templates));
}

/** `analyze`, without waiting. */
export function analyzeSync(templates: Template[], options?: StaticAnalysisOptions): StaticAnalysis {
  return toValueSync(new Analyzer(options?.partials ?? true, true).analyze(templates));
}

/** The names in sight. One that `with` or `for` has given to a partial maps to the variable that it stands for. */
interface Sight {
  assigned: Set<string>;
  bound: ReadonlyMap<string, Variable | undefined>;
}

type Binding = readonly [name: string, alias?: Variable];

function within({ assigned, bound }: Sight, bindings: readonly Binding[]): Sight {
  return { assigned, bound: new Map([...bound, ...bindings.map(([name, alias]) => [name, alias] as const)]) };
}

function emptySight(): Sight {
  return { assigned: new Set(), bound: new Map() };
}

class Analyzer {
  readonly #found = { variables: [] as Variable[], globals: [] as Variable[], locals: [] as Variable[] };
  /** Each partial is analysed once, which also ends a recursion. */
  readonly #visited = new Set<string>();

  constructor(
    private readonly followsPartials: boolean,
    private readonly isSync: boolean,
  ) {}

  *analyze(templates: Template[]): Steps<StaticAnalysis> {
    yield this.#templates(templates, emptySight());
    const { variables, globals, locals } = this.#found;
    return { variables: byName(variables), globals: byName(globals), locals: byName(locals) };
  }

  *#templates(templates: Template[], sight: Sight): Steps {
    const whole = wholeOf(templates);
    if (whole) return yield this.#nodes(whole.parsed().ast.body, whole, sight);
    for (const template of templates) {
      const fragment = FragmentTemplate.fragmentOf(template);
      yield fragment ? this.#nodes(fragment.parsed().ast.body, fragment, sight) : this.#customTag(template, sight);
    }
  }

  *#nodes(nodes: readonly Node[], fragment: Fragment, sight: Sight): Steps {
    const { source, tags } = fragment.scan;
    for (const [index, node] of nodes.entries()) {
      if (node.type === "Custom" && node.tag === CUSTOM_TAG) {
        yield this.#templates([tags.get(node.start) as Template], sight);
        continue;
      }
      for (const expression of expressionsOf(node)) this.#read(variablesIn(expression, source), sight);
      if (isAssignment(node))
        this.#assign(new Variable([node.target.name], locationAt(source, node.target.start)), sight);
      const inner = within(
        sight,
        traitsOf(node)
          .binds(node)
          .map((name) => [name]),
      );
      for (const body of traitsOf(node).bodies(node)) yield this.#nodes(body, fragment, inner);
      if (node.type === "Partial") yield this.#partial(node, fragment, sight);
      if (node.type !== "Extends") continue;
      // What follows a `layout` runs before the layout does.
      yield this.#nodes(nodes.slice(index + 1), fragment, sight);
      return yield this.#partial(node, fragment, sight);
    }
  }

  *#partial(node: PartialNode | ExtendsNode, { setup, scan }: Fragment, sight: Sight): Steps {
    const name = node.name && literalName(node.name);
    const type = node.type === "Extends" ? LookupType.Layouts : LookupType.Partials;
    if (!name || !this.followsPartials) return;
    const templates = (yield setup.liquid!._parseFile(name, this.isSync, type, scan.source.path)) as Template[];
    if (!this.#isFirstVisit(wholeOf(templates)?.scan.source.path ?? name)) return;

    const aliasOf = (value: Expression): Variable | undefined => variablesIn(value, scan.source)[0];
    // The `with` of a `render` has become an argument whose name was not written.
    const bindings = node.keywords.map(({ name, value, start }): Binding => [
      name,
      start === value.start ? aliasOf(value) : undefined,
    ]);
    if (node.type === "Partial" && node.value)
      bindings.push([node.alias ?? name, node.value.type === "Path" ? aliasOf(node.value) : undefined]);
    if (node.type === "Partial" && node.loops) bindings.push(["forloop"]);
    const isIsolated = node.type === "Partial" && node.isolated;
    yield this.#templates(
      templates,
      within(
        isIsolated ? emptySight() : sight,
        bindings.map(([name, alias]) => [name, this.#global(alias, sight)]),
      ),
    );
  }

  *#customTag(tag: Template, sight: Sight): Steps {
    for (const argument of tag.arguments?.() ?? []) this.#read(variablesOf(argument), sight);
    for (const name of tag.localScope?.() ?? []) this.#assign(new Variable([name.content], locationOf(name)), sight);
    if (!tag.children) return;
    const partial = tag.partialScope?.();
    if (partial && !this.#isFirstVisit(partial.name)) return;
    const bindings = [...(partial?.scope ?? tag.blockScope?.() ?? [])].map((each): Binding =>
      typeof each === "string" ? [each] : [each[0], this.#global(variablesOf(each[1])[0], sight)],
    );
    const children = (yield tag.children(this.followsPartials, this.isSync)) as Template[];
    yield this.#templates(children, within(partial?.isolated ? emptySight() : sight, bindings));
  }

  #isFirstVisit(file: string): boolean {
    return !this.#visited.has(file) && !!this.#visited.add(file);
  }

  #read(variables: readonly Variable[], sight: Sight): void {
    for (const variable of variables) {
      this.#found.variables.push(variable);
      const global = this.#global(variable, sight);
      if (global) this.#found.globals.push(global);
      this.#read(
        variable.segments.filter((segment) => segment instanceof Variable),
        sight,
      );
    }
  }

  /** The path in the caller's data that a variable leads to, if it leads there. */
  #global(variable: Variable | undefined, { assigned, bound }: Sight): Variable | undefined {
    if (!variable) return undefined;
    const [root, ...rest] = variable.segments;
    if (!bound.has(String(root))) return assigned.has(String(root)) ? undefined : variable;
    const alias = bound.get(String(root));
    return alias && new Variable([...alias.segments, ...rest], variable.location);
  }

  #assign(variable: Variable, sight: Sight): void {
    this.#found.locals.push(variable);
    sight.assigned.add(String(variable.segments[0]));
  }
}

function literalName(name: Expression): string | undefined {
  return stringValue(name.type === "HelperCall" && name.helper === "layoutName" ? name.args[0]! : name);
}

function byName(variables: readonly Variable[]): Variables {
  const groups = new Map<string, Variable[]>();
  for (const variable of variables) {
    const name = String(variable.segments[0]);
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push(variable);
  }
  return Object.fromEntries(groups);
}
