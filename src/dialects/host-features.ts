import { builtin, type BuiltinFilter } from "../analysis/filters/signature.js";
import type { Arguments } from "../parser/ast.js";
import type { Markup } from "../parser/grammar.js";
import { legacyGrammar } from "../parser/legacy/grammar.js";
import { parseArguments } from "../parser/strict/expressions.js";
import { whole } from "../parser/strict/grammar.js";
import type { TagSyntax } from "../parser/state.js";
import { attempt } from "../source/diagnostics.js";

// Tags and filters that a dialect knows, but that only its host can run: a store, a site or a converter. They pass
// `audit`, a build warns of them, and a render that reaches one fails. Registering one of the same name replaces it.

/** `need` completes "filter "x" needs …", as in `"a Shopify store"`. Such a filter takes any arguments. */
export function hostFilters(need: string, names: readonly string[]): [string, BuiltinFilter][] {
  return names.map((name) => {
    const needsHost = `filter "${name}" needs ${need}; supply it with addFilter("${name}", …), or export it from a module in the "filters" option`;
    return [name, builtin("fail", 0, Infinity, { needsHost })];
  });
}

interface HostTagOptions {
  /** Whether it has a body, and whether that is Liquid, which is then checked. */
  body?: "liquid" | "raw";
  /** The variables that it gives its body. */
  binds?: readonly string[];
}

/** Such a tag takes any markup. What can be read of it as arguments is kept in the node, for analysis and further checks. */
export function hostTag(need: string, { body, binds = [] }: HostTagOptions = {}): TagSyntax {
  return {
    body,
    clauses: [],
    freeform: true,
    build(tag, parser) {
      const name = tag.base.tag;
      const list = readArguments(parser.markup(tag.token));
      const message = `tag "${name}" needs ${need}; supply it with ${body ? "addBlock" : "addTag"}("${name}", …), or export it from a module in the "tags" option`;
      return { type: "HostTag", message, binds, ...list, body: body === "liquid" ? tag.body : [], ...tag.base };
    },
  };
}

function readArguments(markup: Markup): Arguments {
  const exact = attempt(() => whole(parseArguments)(markup));
  if (exact) return exact;
  // The legacy grammar picks a first value and the `name: value` pairs out of any markup.
  const loose = attempt(() => legacyGrammar.partial(markup, false));
  return { args: loose ? [loose.name] : [], keywords: loose?.keywords ?? [] };
}
