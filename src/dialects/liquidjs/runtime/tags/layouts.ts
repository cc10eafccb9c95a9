import { KIND, READ } from "../../../../runtime/brands.js";
import type { Context, SharedFunction } from "../../../../runtime/render/context.js";
import { bind, findBinding, type Scope } from "../../../../runtime/scope/scope.js";
import { renderSuper, type BlockDefinition, type Parent } from "../../../../runtime/tags/inheritance.js";

// In LiquidJS the innermost template's text always fills the unnamed block, so a layout cannot wrap it in text of its own.
// A template may also give one block several times, and each then overrides the next.

/** What the templates below a layout have passed up to it. */
interface Overrides {
  /** The versions of each block, the most derived first. */
  blocks: ReadonlyMap<string, readonly SharedFunction[]>;
  /** What the innermost template printed outside its blocks, unless it has an unnamed one. */
  content: string | undefined;
  /** The layout has begun, so any template that begins now is a partial, whose blocks are its own. */
  isEntered: boolean;
}

const OVERRIDES: unique symbol = /* @__PURE__ */ Symbol();

function overridesOf(scope: Scope): Overrides | undefined {
  return findBinding(scope, OVERRIDES)?.value as Overrides | undefined;
}

export function enterTemplate(scope: Scope): Scope {
  const overrides = overridesOf(scope);
  if (!overrides) return scope;
  if (scope.name !== OVERRIDES || overrides.isEntered) return bind(scope, OVERRIDES, undefined);
  overrides.isEntered = true;
  return scope;
}

export function inherit(scope: Scope, _: Parent, definitions: readonly BlockDefinition[], content?: string): Scope {
  const below = overridesOf(scope);
  const blocks = new Map(below?.blocks);
  const own = new Map<string, SharedFunction[]>();
  for (const [name, body] of definitions) {
    if (!own.has(name)) own.set(name, [...(blocks.get(name) ?? [])]);
    if (body) own.get(name)!.push(body);
  }
  for (const [name, versions] of own) blocks.set(name, versions);
  const innermost = below ? below.content : blocks.has("") ? undefined : content;
  return bind(scope, OVERRIDES, { blocks, content: innermost, isEntered: false } satisfies Overrides);
}

/** A template that has a layout prints none of its blocks itself. */
export function hasContent(): boolean {
  return false;
}

export function layoutContent(scope: Scope): string | undefined {
  return overridesOf(scope)?.content;
}

/** Picks the version of a block to render, and gives it a scope in which `block.super` renders the next. */
export function openBlock(
  context: Context,
  scope: Scope,
  depth: number,
  [name, own]: BlockDefinition,
): { body: SharedFunction; scope: Scope } {
  const overrides = overridesOf(scope)?.blocks.get(name) ?? [];
  const versionAt = (level: number): SharedFunction | null =>
    overrides.at(level) ?? (level === overrides.length ? own : null);
  const renderVersion = (level: number): unknown => {
    const version = versionAt(level);
    return version ? renderSuper(context, version, scopeOf(level), depth) : "";
  };
  const scopeOf = (level: number): Scope =>
    bind(scope, "block", {
      [KIND]: "drop",
      [READ]: (key: unknown) => (key === "super" ? renderVersion(level + 1) : undefined),
    });
  return { body: versionAt(0)!, scope: scopeOf(0) };
}
