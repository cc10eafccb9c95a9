import type { Expression, FilterCall } from "../../parser/ast.js";
import { dialectWithFilter } from "../../parser/dialect-names.js";
import { Markup } from "../../parser/grammar.js";
import { parseExpression } from "../../parser/parser.js";
import { attempt, quoted } from "../../source/diagnostics.js";
import type { Source } from "../../source/source.js";
import { closest, didYouMean } from "../../source/suggest.js";
import type { Language } from "../language.js";
import { stringValue } from "../paths.js";
import { EXTRA_FILTERS } from "./extra.js";
import { arityFault, type FilterSignature } from "./signature.js";

export interface CallFault {
  code: "undefined-filter" | "filter-arguments" | "needs-host";
  message: string;
}

/** What is certain to go wrong with a call, whatever the data. `audit` reports it, and generated code throws it. */
export function callFault(
  call: FilterCall,
  filters: ReadonlyMap<string, FilterSignature>,
  signature = filters.get(call.name),
): CallFault | undefined {
  if (!signature) {
    const advice = whereToFind(call.name) ?? didYouMean(closest(call.name, filters.keys()));
    return { code: "undefined-filter", message: `unknown filter ${quoted(call.name)}${advice}` };
  }
  if (signature.kind === "builtin" && signature.needsHost) return { code: "needs-host", message: signature.needsHost };
  const message = signature.kind === "builtin" ? arityFault(call, signature) : undefined;
  if (message === undefined) return undefined;
  const extra = EXTRA_FILTERS.get(call.name);
  const advice = extra && !arityFault(call, extra) ? "; the option extra: true allows that" : "";
  return { code: "filter-arguments", message: message + advice };
}

/** Names the option or the dialect that has an unknown filter. Where both have it, it says how they differ. */
function whereToFind(name: string): string | undefined {
  const dialect = dialectWithFilter(name);
  if (!EXTRA_FILTERS.has(name)) return dialect && `; dialect: "${dialect}" has it`;
  const theme = '; for a Shopify theme, dialect: "shopify-theme" has it';
  if (name.startsWith("money"))
    return `${theme} and takes cents; otherwise the option extra: true adds one that takes whole units`;
  if (name === "t") return `${theme} and reads locale files; otherwise the option extra: true adds one for gettext`;
  return "; the option extra: true adds it";
}

/** The expression that a call evaluates for each item, if it has one that is a literal and parses. */
export function itemExpression(call: FilterCall, source: Source, language: Language): Expression | undefined {
  const signature = language.filters.get(call.name);
  if (signature?.kind !== "builtin" || !signature.evaluates) return undefined;
  return attempt(() => literalItemExpression(call, source, language));
}

/** Parses the expression of a `*_exp` filter if it is a literal. Throws a `MarkupError`. */
export function literalItemExpression(call: FilterCall, source: Source, language: Language): Expression | undefined {
  const argument = call.args[1];
  const markup = stringValue(argument);
  if (!argument || markup === undefined) return undefined;
  const { start, end } = argument;
  const signature = language.filters.get(call.name);
  const parse = (signature?.kind === "builtin" && signature.parseItemExpression) || parseExpression;
  return parse(new Markup(source, language, { markup, markupOffset: start + 1, closed: true, start, end }));
}
