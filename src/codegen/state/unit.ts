import type * as es from "estree";
import type { HelperName } from "../../analysis/filters/signature.js";
import type { CompilerOptions } from "../../analysis/language.js";
import { soleUseTest } from "../../analysis/sole-use.js";
import type { Usage } from "../../analysis/usage.js";
import type { Expression, Node } from "../../parser/ast.js";
import { LimitError } from "../../runtime/errors/classes.js";
import { locate } from "../../runtime/errors/locate.js";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import type { Source, Span } from "../../source/source.js";
import * as b from "../estree/builders.js";
import { LOCATION } from "../estree/identifiers.js";
import type { Variant } from "../options.js";
import { TARGETS, type Target } from "../target.js";

/** What generated code needs from outside, besides helpers. A preamble binds each to its local name. */
export type Dependency =
  /** A `Locator` for the unit's sites. */
  | { kind: "place" }
  /** The unit's `cycleGroups`. Never in precompiled code. */
  | { kind: "cycleGroups" }
  /** A `PartialFinder`. */
  | { kind: "findPartial" }
  /** An `ExpressionCompiler`. Never in precompiled code. */
  | { kind: "compileExpression" }
  | { kind: "filter" | "tag"; name: string }
  /** A partial's function or, in process, a function that finds it. `name` is as the template wrote it. */
  | { kind: "partial"; name: string; scopeMode: ScopeMode; range: Span };

/** However low `sourceSize` is set, a unit has room for this many calls of helpers. */
const MIN_CALLS = 30_000;

/** Each local has a slot of its own on the stack, even in a block, and the stack has about 125,000. */
const MAX_NAMES = 110_000;

/** Refuses a template that would compile to too much code. In process, such a template is interpreted. */
export class TooMuchCode extends LimitError {}

/** The code for one template as it grows: its functions, and a record of all that they use. */
export class Unit {
  readonly target: Target;
  /** It may make the code longer to make it faster. */
  readonly favorsSpeed: boolean;
  readonly declarations: es.Statement[] = [];
  readonly helpers = new Set<HelperName>();
  readonly dependencies: { local: es.Identifier; dependency: Dependency }[] = [];
  /** See `accessors.ts`. */
  readonly accessors: es.Statement[] = [];
  /** In process a site is an index into this. Precompiled, it is a position packed with `lineBound`; see `locator`. */
  readonly locations: Span[] = [];
  readonly lineBound: number;
  /** The `cycle` tags that are each a group by themselves. The node names the group, as it does in the interpreter. */
  readonly cycleGroups: Node[] = [];
  /** How many calls of helpers it has. */
  calls = 0;
  /** Dense markup makes kilobytes of ESTree from a few characters, which a server cannot afford and a build can. */
  readonly #maxCalls: number;
  #names = 0;
  #soleUseTest: ((expression: Expression) => boolean) | undefined;
  readonly #counts = new Map<string, number>();
  readonly #shared = new Map<unknown, es.Identifier>();

  constructor(
    readonly source: Source,
    private readonly body: readonly Node[],
    readonly usage: Usage,
    readonly options: CompilerOptions,
    readonly variant: Variant,
  ) {
    this.target = TARGETS[variant.target];
    this.lineBound = source.position(source.text.length).line + 1;
    this.#maxCalls = variant.precompiled ? Infinity : Math.max(options.sourceSize / 8, MIN_CALLS);
    this.favorsSpeed = options.optimize && variant.goal === "speed";
  }

  isSoleUse(expression: Expression): boolean {
    return (this.#soleUseTest ??= soleUseTest(this.body))(expression);
  }

  /** A new identifier. The number keeps it apart from the helpers and the fixed names. */
  uniqueName(stem: string): es.Identifier {
    if (++this.#names > MAX_NAMES) this.#refuse();
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return b.id(`${stem}${count}`);
  }

  helper(name: HelperName): es.Identifier {
    if (++this.calls > this.#maxCalls) this.#refuse();
    this.helpers.add(name);
    return b.id(name);
  }

  /** Makes something once for the whole unit. */
  once(key: unknown, create: () => es.Identifier): es.Identifier {
    let name = this.#shared.get(key);
    if (!name) this.#shared.set(key, (name = create()));
    return name;
  }

  /** Declares a constant beside the functions, where it is evaluated once. */
  hoist(stem: string, value: es.Expression): es.Identifier {
    const name = this.uniqueName(stem);
    this.declarations.push(b.constant(name, value));
    return name;
  }

  require(dependency: Dependency): es.Identifier {
    return this.once(keyOf(dependency), () => {
      const { kind } = dependency;
      const local = isNamed(dependency) ? this.uniqueName(kind) : b.id(kind);
      this.dependencies.push({ local, dependency });
      return local;
    });
  }

  /** The number by which generated code refers to a range. It also anchors the source map. */
  locationId(range: Span): es.Expression {
    const { line, column } = this.source.position(range.start);
    const locationId = this.variant.precompiled ? column * this.lineBound + line : this.locations.push(range) - 1;
    return withSourcePosition(b.literal(locationId), { line, column });
  }

  /** The place in the template of the site that is running, for a `catch` clause. */
  currentLocation(): es.Expression {
    return b.call(this.require({ kind: "place" }), LOCATION);
  }

  #refuse(): never {
    const error = new TooMuchCode("sourceSize", "the source would compile to too much code");
    throw locate(error, this.source.place(this.source.beginning()));
  }
}

function isNamed(dependency: Dependency): dependency is Extract<Dependency, { name: string }> {
  return dependency.kind === "filter" || dependency.kind === "tag" || dependency.kind === "partial";
}

function keyOf(dependency: Dependency): string {
  if (dependency.kind === "partial") return `partial ${dependency.scopeMode} ${dependency.name}`;
  return isNamed(dependency) ? `${dependency.kind} ${dependency.name}` : dependency.kind;
}

/** Gives a node the position that the source map records for it. */
export function withSourcePosition(node: es.Expression, start: es.Position): es.Expression {
  const position = { line: start.line, column: start.column - 1 };
  node.loc = { start: position, end: position };
  return node;
}
