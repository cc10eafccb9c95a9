import type { FilterSignature } from "../analysis/filters/signature.js";
import type { CompilerOptions, FilterHelper } from "../analysis/language.js";
import type { FilterFunction } from "../runtime/extensions/filter.js";
import { createContext } from "../runtime/render/context.js";
import { newVariables } from "../runtime/scope/variables.js";

// The views of an environment's filters and tags that applications get.

/** A registered tag. */
export interface TagInfo {
  /** It has a body and an end tag. */
  block: boolean;
  /** The tags that divide its body. */
  clauses: readonly string[];
}

export function listTags({ tags }: CompilerOptions): ReadonlyMap<string, TagInfo> {
  return readOnly(
    "addTag and removeTag",
    [...tags].map(([name, { body, clauses }]) => [name, { block: body !== undefined, clauses: [...clauses] }]),
  );
}

export function listFilters(options: CompilerOptions): ReadonlyMap<string, FilterFunction> {
  return readOnly(
    "addFilter and removeFilter",
    [...options.filters].map(([name, signature]) => [name, asFunction(name, signature, options)]),
  );
}

/** A view is a copy, so a change to it would be lost without a word. */
function readOnly<Value>(remedy: string, entries: [string, Value][]): ReadonlyMap<string, Value> {
  const refusal = {
    value(): never {
      throw new TypeError(`this list is read-only; use ${remedy}`);
    },
  };
  return Object.freeze(Object.defineProperties(new Map(entries), { set: refusal, delete: refusal, clear: refusal }));
}

/** A built-in filter that the application can call, to wrap it or to give it another name. */
function asFunction(name: string, signature: FilterSignature, { settings, helpers }: CompilerOptions): FilterFunction {
  if (signature.kind === "custom") return signature.filter;
  return (input, ...args) => {
    if (signature.needsHost) throw new TypeError(signature.needsHost);
    if (signature.evaluates) throw new TypeError(`filter "${name}" evaluates Liquid, so only a template can call it`);
    const context = createContext({ ...settings, escape: undefined }, undefined, undefined);
    const scope = signature.usesScope ? [helpers.createScope(helpers.createFrame(newVariables(), false))] : [];
    const last = args.at(-1);
    const keywords = signature.keywords ? [last?.constructor === Object ? args.pop() : {}] : [];
    const helper = helpers[signature.helper] as FilterHelper;
    return helpers.toHost(context, helper(context, ...scope, input, ...keywords, ...args));
  };
}
