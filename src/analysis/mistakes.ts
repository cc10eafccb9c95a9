// Markup that is valid but most likely does not do what its author meant. Each check gives the text of a warning.

import type { Expression, FilterCall, PathExpression } from "../parser/ast.js";
import { quoted } from "../source/diagnostics.js";
import { describeInvisible, findInvisible } from "../source/invisible.js";
import type { Language } from "./language.js";
import { stringValue } from "./paths.js";

const LOOP_OBJECTS: readonly unknown[] = ["forloop", "tablerowloop", "parentloop"];

/** The filters whose first argument names a property of each item. */
const KEYED_FILTERS = new Set(
  "compact find find_index has map reject sort sort_natural sort_numeric sum uniq where".split(" "),
);

const FILE_EXTENSION = /^(?:liquid|html?|svg|md|markdown|txt|css|scss|js|json|xml|njk)$/i;

export function mistakeInPath({ root, segments }: PathExpression, { semantics }: Language): string | undefined {
  const names = [root, ...segments].filter((part) => typeof part === "string");
  const invisible = findInvisible(names.join(""));
  if (invisible) return `this name has ${describeInvisible(invisible)} in it`;
  if (segments.at(-1) !== "length" || LOOP_OBJECTS.includes(segments.at(-2) ?? root)) return undefined;
  if (semantics.readsLength) return undefined;
  return 'lists and strings have no "length"; write "size", or ["length"] for a key of that name (dialect: "liquidjs" reads both)';
}

export function mistakeInFilter({ name, args }: FilterCall, { filters, semantics }: Language): string | undefined {
  const key = stringValue(args[0]);
  if (key === undefined || !KEYED_FILTERS.has(name) || filters.get(name)?.kind !== "builtin") return undefined;
  if (!/^[^.[]+[.[]./.test(key) || semantics.keysArePaths) return undefined;
  return `"${name}" takes ${quoted(key)} for a single key (dialect: "liquidjs" reads it as a path)`;
}

/**
 * For a partial whose name is a variable, as in `include cup.svg`. `isLocal` tells the variables that the template sets
 * somewhere, and `exists` the templates that the loader is known to have.
 */
export function mistakeInPartialName(
  name: Expression,
  isLocal: (variable: string) => boolean,
  exists: (template: string) => boolean,
): string | undefined {
  if (name.type !== "Path" || typeof name.root !== "string" || isLocal(name.root)) return undefined;
  const { root, segments } = name;
  if (!segments.every((segment) => typeof segment === "string")) return undefined;
  const written = [root, ...segments].join(".");
  if (!FILE_EXTENSION.test(segments.at(-1) ?? "") && !exists(written)) return undefined;
  return `without quotes, this is read as a variable; for the file, write ${quoted(written)} in quotes`;
}
