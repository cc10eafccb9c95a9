import { KIND, READ } from "../brands.js";
import type { Context, SharedRoutine } from "../context.js";
import { LiquidError } from "../errors.js";
import { markup } from "../escape.js";
import { renderToText } from "../invoke.js";
import { checkDepth } from "../limits.js";
import { bind, findBinding, type Scope } from "../scope.js";
import { after } from "../values/settle.js";

/** One template's version of a block. A `required` block has no body. */
export type BlockDefinition = readonly [name: string, body: SharedRoutine | null];

/** What the templates below a layout have passed up to it. */
interface Inheritance {
  /** The versions of each block, the most derived first. */
  blocks: ReadonlyMap<string, readonly (SharedRoutine | null)[]>;
  /** What the child printed outside its blocks. */
  content: string | undefined;
}

const INHERITANCE: unique symbol = /* @__PURE__ */ Symbol();

function inheritanceOf(scope: Scope): Inheritance | undefined {
  return findBinding(scope, INHERITANCE)?.value as Inheritance | undefined;
}

/** The scope for a template's parent. `entered` is the scope in which the template itself began. */
export function inherit(
  scope: Scope,
  entered: Scope,
  definitions: readonly BlockDefinition[],
  content: string | undefined,
): Scope {
  // A partial that a layout includes starts a chain of its own.
  const below = entered.name === INHERITANCE ? (entered.value as Inheritance) : undefined;
  const blocks = new Map(below?.blocks);
  for (const [name, body] of definitions) blocks.set(name, [...(blocks.get(name) ?? []), body]);
  return bind(scope, INHERITANCE, { blocks, content: content ?? below?.content } satisfies Inheritance);
}

/** What fills a layout's unnamed block. */
export function layoutContent(scope: Scope): string | undefined {
  return inheritanceOf(scope)?.content;
}

/** Picks the version of a block to render, and gives it a scope in which `block.super` renders the next. */
export function openBlock(
  context: Context,
  scope: Scope,
  depth: number,
  [name, own]: BlockDefinition,
): { body: SharedRoutine; scope: Scope } {
  const inherited = inheritanceOf(scope)?.blocks.get(name) ?? [];
  const versions = inherited.includes(own) ? inherited : [...inherited, own];
  const body = versions[0];
  if (!body) throw new LiquidError(`the required block "${name}" was not filled`, { code: "required-block" });

  const scopeOf = (level: number): Scope =>
    bind(scope, "block", {
      [KIND]: "drop",
      [READ]: (key: unknown) => (key === "super" ? renderVersion(level + 1) : undefined),
      [Symbol.toPrimitive]: () => "",
    });

  function renderVersion(level: number): unknown {
    const version = versions[level];
    if (!version) return null;
    const text = renderToText(context, version, scopeOf(level), checkDepth(context, depth + level), true);
    return after(text, (rendered) => markup(context, rendered));
  }

  return { body, scope: scopeOf(0) };
}
