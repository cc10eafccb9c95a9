import { KIND, READ } from "../brands.js";
import { LimitError, LiquidError } from "../errors/classes.js";
import { checkDepth } from "../limits/checks.js";
import { memo, type Context, type SharedFunction } from "../render/context.js";
import { renderToText } from "../render/invoke.js";
import { bind, findBinding, type Scope } from "../scope/scope.js";
import { markRendered } from "../text/escape.js";
import { andThen, type MaybePromise } from "../values/resolve.js";

/** One template's version of a block. A `required` block has no body, and the unnamed block has the name `""`. */
export type BlockDefinition = readonly [name: string, body: SharedFunction | null];

/** A template that another names in `extends` or `layout`. */
export interface Parent {
  name: string;
  body: SharedFunction;
}

/** What the templates below a parent have passed up to it. */
interface Inheritance {
  /** The versions of each block, the most derived first. */
  blocks: ReadonlyMap<string, readonly (SharedFunction | null)[]>;
  /** What a child printed outside its blocks, to fill the unnamed one. */
  content: string | undefined;
  /** The parents so far. A partial that is only included has none. */
  parents: readonly Parent[];
  /** It came through a `layout` tag. */
  isLayout: boolean;
  /** The parent's own blocks, once it has begun. Any template that begins after that is a partial. */
  parentBlocks: readonly BlockDefinition[] | undefined;
}

const INHERITANCE: unique symbol = /* @__PURE__ */ Symbol();

function inheritanceOf(scope: Scope): Inheritance | undefined {
  return findBinding(scope, INHERITANCE)?.value as Inheritance | undefined;
}

/** What a template has to pass on. A partial that has a parent starts a chain of its own. */
function inheritedBy(scope: Scope): Inheritance | undefined {
  const inheritance = inheritanceOf(scope);
  return inheritance?.parents.length ? inheritance : undefined;
}

/**
 * The scope of a template that has blocks or a parent. The blocks of an included partial can be overridden under
 * `extends`, as in Python Liquid, and cannot under `layout`, as in LiquidJS.
 */
export function enterTemplate(scope: Scope, definitions: readonly BlockDefinition[]): Scope {
  const inheritance = inheritanceOf(scope);
  if (!inheritance) return scope;
  if (scope.name !== INHERITANCE || inheritance.parentBlocks) {
    return bind(scope, INHERITANCE, inheritance.isLayout ? undefined : { ...inheritance, parents: [] });
  }
  inheritance.parentBlocks = definitions;
  return scope;
}

export function chooseParent(scope: Scope, name: string, body: SharedFunction): Parent {
  const parents = inheritedBy(scope)?.parents ?? [];
  const start = parents.findIndex((parent) => parent.body === body);
  if (start < 0) return { name, body };
  const cycle = [...parents.slice(start).map((parent) => parent.name), name].map((each) => `"${each}"`);
  throw new LimitError("contextDepth", `circular inheritance: these templates form a cycle: ${cycle.join(" -> ")}`);
}

/** The scope for a template's parent. Only `layout` gives `content`. */
export function inherit(
  scope: Scope,
  parent: Parent,
  definitions: readonly BlockDefinition[],
  content?: string,
): Scope {
  const below = inheritedBy(scope);
  const own = new Map(definitions);
  const blocks = new Map(below?.blocks);
  for (const [name, body] of own) blocks.set(name, [...(blocks.get(name) ?? []), body]);
  // A template's text fills the unnamed block when it has wrapped its child's, or when nothing else does.
  const fills = content !== undefined && own.has("") === hasContent(scope);
  return bind(scope, INHERITANCE, {
    blocks,
    content: fills ? content : below?.content,
    parents: [...(below?.parents ?? []), parent],
    isLayout: content !== undefined,
    parentBlocks: undefined,
  } satisfies Inheritance);
}

/** Whether a child has something for the unnamed block. */
export function hasContent(scope: Scope): boolean {
  const below = inheritedBy(scope);
  return !!below && (below.content !== undefined || below.blocks.has(""));
}

/** The text for the unnamed block, unless a child has defined that as a block. */
export function layoutContent(scope: Scope): string | undefined {
  return inheritanceOf(scope)?.content;
}

/** Picks the version of a block to render, and gives it a scope in which `block.super` renders the next. */
export function openBlock(
  context: Context,
  scope: Scope,
  depth: number,
  [name, own]: BlockDefinition,
): { body: SharedFunction; scope: Scope } {
  const inheritance = inheritanceOf(scope);
  const inherited = inheritance?.blocks.get(name) ?? [];
  // A child can move a block into another of its own, and the parent's version is still the one above it.
  const last = inherited.includes(own) ? inheritance!.parentBlocks?.find((block) => block[0] === name)?.[1] : own;
  const versions = [...inherited, last];
  const body = versions[0];
  if (!body) throw new LiquidError(`the required block "${name}" was not filled`, { code: "required-block" });

  const scopeOf = (level: number): Scope =>
    bind(scope, "block", {
      [KIND]: "drop",
      [READ]: (key: unknown) => (key === "super" ? renderVersion(level + 1) : undefined),
      [Symbol.toPrimitive]: () => "",
    });

  function renderVersion(level: number): unknown {
    const version = versions.at(level);
    return version ? renderSuper(context, version, scopeOf(level), depth) : null;
  }

  return { body, scope: scopeOf(0) };
}

/** `block` can be kept in a variable and read from anywhere, so its depth is also counted from the `super` under way. */
export function renderSuper(context: Context, version: SharedFunction, scope: Scope, depth: number): unknown {
  const current = memo(context, renderSuper, () => ({ depth: 0 }));
  const outer = current.depth;
  const leave = (): void => void (current.depth = outer);
  let text: MaybePromise<string> | undefined;
  try {
    current.depth = checkDepth(context, Math.max(depth, outer) + 1);
    text = renderToText(context, version, scope, current.depth, true);
    return andThen(text instanceof Promise ? text.finally(leave) : text, (rendered) => markRendered(context, rendered));
  } finally {
    if (!(text instanceof Promise)) leave();
  }
}
