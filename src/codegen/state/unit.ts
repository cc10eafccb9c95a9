import type * as es from "estree";
import type { CompilerOptions } from "../../analysis/language.js";
import { soleUseTest } from "../../analysis/sole-use.js";
import type { Usage } from "../../analysis/usage.js";
import type { Expression, Node } from "../../parser/ast.js";
import { LimitError } from "../../runtime/errors/classes.js";
import { locate } from "../../runtime/errors/locate.js";
import type * as helpers from "../../runtime/helpers.js";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import type { Source, Span } from "../../source/source.js";
import * as b from "../estree/builders.js";
import { LOCATION } from "../estree/identifiers.js";
import type { Variant } from "../options.js";
import { TARGETS, type Target } from "../target.js";

/** The name of a helper that generated code can call. */
export type CallableHelper = keyof typeof helpers;

/** What generated code needs from outside, besides helpers. A preamble binds each to its local name. */
export type Dependency =
  /** A `Locator` for the unit's location ids. */
  | { kind: "place" }
  /** The unit's `cycleGroups`. Never in precompiled code. */
  | { kind: "cycleGroups" }
  /** A `PartialFinder`. */
  | { kind: "findPartial" }
  /** An `ExpressionCompiler`. Never in precompiled code. */
  | { kind: "compileExpression" }
  | { kind: "filter" | "tag"; name: string }
  /** A partial's function or, in process, a function that finds it. `name` is as the template wrote it. */
  | { kind: "partial"; name: string; scopeMode: ScopeMode; range: Span }
  /** A function that finds a partial, and gives null if it still has this source. Never in precompiled code. */
  | { kind: "inlinedPartial"; name: string; source: Source };

/** A parsed template, with what its code is generated from. */
export interface TemplateFacts {
  source: Source;
  body: readonly Node[];
  usage: Usage;
}

/** Gives the partial that a name in the template led to when it was last rendered, without loading anything. */
export type LoadedPartialFinder = (name: string) => TemplateFacts | undefined;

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
  readonly helpers = new Set<CallableHelper>();
  readonly dependencies: { local: es.Identifier; dependency: Dependency }[] = [];
  /** See `accessors.ts`. */
  readonly accessors: es.Statement[] = [];
  /** In process a location id is an index into this. Precompiled, it is a position packed with `lineBound`. */
  readonly locations: (readonly [source: Source, range: Span])[] = [];
  readonly lineBound: number;
  /** The `cycle` tags that are each a group by themselves. The node names the group, as it does in the interpreter. */
  readonly cycleGroups: Node[] = [];
  /** How many calls of helpers it has. */
  calls = 0;
  /** How many of those have been moved out of a long function. See `splitting.ts`. */
  movedCalls = 0;
  /** Names that every function of the unit can see. */
  readonly topLevelNames = new Set(["undefined", "Promise"]);
  /** How much of other templates has been inlined, in the parts that `Usage` counts. */
  inlinedParts = 0;
  /** Dense markup makes kilobytes of ESTree from a few characters, which a server cannot afford and a build can. */
  readonly #maxCalls: number;
  #names = 0;
  #template: TemplateFacts;
  readonly #sources: Source[] = [];
  readonly #soleUseTests = new Map<Source, (expression: Expression) => boolean>();
  readonly #counts = new Map<string, number>();
  readonly #shared = new Map<unknown, es.Identifier>();

  constructor(
    template: TemplateFacts,
    readonly options: CompilerOptions,
    readonly variant: Variant,
    readonly loadedPartial?: LoadedPartialFinder,
  ) {
    const { source } = (this.#template = template);
    this.target = TARGETS[variant.target];
    this.lineBound = source.position(source.text.length).line + 1;
    this.#maxCalls = variant.precompiled ? Infinity : Math.max(options.sourceSize / 8, MIN_CALLS);
    this.favorsSpeed = options.optimize && variant.goal === "speed";
  }

  /** The source whose code is being generated: the unit's own, or that of an inlined partial. */
  get source(): Source {
    return this.#template.source;
  }

  /** Tells the unit's own template and each inlined one apart, in a key for `once`. */
  get templateId(): number {
    if (!this.#sources.includes(this.source)) this.#sources.push(this.source);
    return this.#sources.indexOf(this.source);
  }

  get usage(): Usage {
    return this.#template.usage;
  }

  /** Generates the code of another template as part of this unit. */
  within<Result>(template: TemplateFacts, generate: () => Result): Result {
    const outer = this.#template;
    this.#template = template;
    const result = generate();
    this.#template = outer;
    return result;
  }

  isSoleUse(expression: Expression): boolean {
    const { source, body } = this.#template;
    if (!this.#soleUseTests.has(source)) this.#soleUseTests.set(source, soleUseTest(body));
    return this.#soleUseTests.get(source)!(expression);
  }

  /** A new identifier. The number keeps it apart from the helpers and the fixed names. */
  uniqueName(stem: string): es.Identifier {
    if (++this.#names > MAX_NAMES) this.#refuse();
    const count = (this.#counts.get(stem) ?? 0) + 1;
    this.#counts.set(stem, count);
    return b.id(`${stem}${count}`);
  }

  /** `uniqueName`, for something that is declared beside the functions. */
  topLevelName(stem: string): es.Identifier {
    const name = this.uniqueName(stem);
    this.topLevelNames.add(name.name);
    return name;
  }

  helper(name: CallableHelper): es.Identifier {
    if (++this.calls > this.#maxCalls) this.#refuse();
    this.helpers.add(name);
    this.topLevelNames.add(name);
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
    const name = this.topLevelName(stem);
    this.declarations.push(b.constant(name, value));
    return name;
  }

  require(dependency: Dependency): es.Identifier {
    return this.once(keyOf(dependency), () => {
      const { kind } = dependency;
      const local = isNamed(dependency) ? this.uniqueName(kind) : b.id(kind);
      this.topLevelNames.add(local.name);
      this.dependencies.push({ local, dependency });
      return local;
    });
  }

  /** The number by which generated code refers to a range. It also anchors the source map. */
  locationId(range: Span): es.Expression {
    const { line, column } = this.source.position(range.start);
    const locationId = this.variant.precompiled
      ? column * this.lineBound + line
      : this.locations.push([this.source, range]) - 1;
    return withSourcePosition(b.literal(locationId), { line, column });
  }

  /** The source location that the running code has reached, for a `catch` clause. */
  currentLocation(): es.Expression {
    return b.call(this.require({ kind: "place" }), LOCATION);
  }

  #refuse(): never {
    const error = new TooMuchCode("sourceSize", "the source would compile to too much code");
    throw locate(error, this.source.place(this.source.beginning()));
  }
}

function isNamed(dependency: Dependency): dependency is Extract<Dependency, { name: string }> {
  return Object.hasOwn(dependency, "name");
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
