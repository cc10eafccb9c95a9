import type { Expression, FilterCall } from "../../parser/ast.js";
import * as coreHelpers from "../../runtime/common-helpers.js";
import type * as standIns from "../../runtime/filters/stand-ins.js";
import type { Language } from "../language.js";
import { stringValue } from "../paths.js";
import type { BuiltinFilter, HelperName } from "./signature.js";

// A rewrite swaps the helper of one filter for a stand-in that does only the work that the next filters need. All the
// filters are still called, so errors, their locations, limits and autoescape are those of the plain filters.

/** A call to compile in place of the one that was written. */
export interface RewrittenCall {
  standIn: keyof typeof standIns;
  call: FilterCall;
}

interface Rewrite {
  /** The helpers of consecutive filters. The first is the one that is swapped. */
  chain: readonly HelperName[];
  standIn: RewrittenCall["standIn"];
  /**
   * Takes the arguments of the first and the last filter. Gives literals to pass to the stand-in after the first filter's
   * own arguments, or `undefined` if the rewrite does not apply.
   */
  when?: (first: Arguments, last: Arguments) => Arguments | undefined;
}

type Arguments = readonly Expression[];

const REWRITES: readonly Rewrite[] = [
  { chain: ["split", "first"], standIn: "splitForFirst" },
  { chain: ["split", "last"], standIn: "splitForLast" },
  { chain: ["split", "size"], standIn: "splitForSize" },
  { chain: ["split", "join"], standIn: "splitForJoin", when: bothUseSpaces },
  { chain: ["stripHtml", "truncate"], standIn: "stripHtmlForTruncate", when: hasLiteralLength },
  { chain: ["stripHtml", "stripNewlines", "truncate"], standIn: "stripHtmlForTruncate", when: hasLiteralLength },
  { chain: ["stripHtml", "truncatewords"], standIn: "stripHtmlForWords", when: hasLiteralLength },
  { chain: ["stripHtml", "stripNewlines", "truncatewords"], standIn: "stripHtmlForWords", when: hasLiteralLength },
  { chain: ["sort", "uniq"], standIn: "sortForUniq", when: haveNoArguments },
  { chain: ["sortNatural", "uniq"], standIn: "sortNaturalForUniq", when: haveNoArguments },
];

function bothUseSpaces([separator]: Arguments, [glue]: Arguments): Arguments | undefined {
  return stringValue(separator) === " " && (!glue || stringValue(glue) === " ") ? [] : undefined;
}

function hasLiteralLength(_: Arguments, [length]: Arguments): Arguments | undefined {
  const isCount = length?.type === "Number" && !length.isFloat && typeof length.value === "number" && length.value > 0;
  return isCount ? [length] : undefined;
}

function haveNoArguments(first: Arguments, last: Arguments): Arguments | undefined {
  return first.length + last.length === 0 ? [] : undefined;
}

/** The rewrite of one of a pipeline's calls, if there is one for it and the calls that follow it. */
export function rewriteCall(
  calls: readonly FilterCall[],
  index: number,
  language: Language,
): RewrittenCall | undefined {
  const call = calls[index]!;
  const signature = coreFilter(call, language);
  if (!signature) return undefined;
  for (const { chain, standIn, when } of REWRITES) {
    if (chain[0] !== signature.helper || index + chain.length > calls.length) continue;
    if (chain.some((helper, step) => coreFilter(calls[index + step]!, language)?.helper !== helper)) continue;
    const added = when ? when(call.args, calls[index + chain.length - 1]!.args) : [];
    if (added) return { standIn, call: { ...call, args: [...call.args, ...added] } };
  }
  return undefined;
}

/** An application or a dialect can give a filter's name, or its helper's, another meaning. */
function coreFilter({ name, keywords }: FilterCall, { filters, helpers }: Language): BuiltinFilter | undefined {
  const signature = filters.get(name);
  if (signature?.kind !== "builtin" || keywords.length > 0) return undefined;
  return helpers[signature.helper] === coreHelpers[signature.helper] ? signature : undefined;
}
