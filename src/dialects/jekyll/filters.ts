import type { FilterSignature, HelperName, Traits } from "../../analysis/filters/signature.js";
import { STANDARD_FILTERS } from "../../analysis/filters/standard.js";
import type { Expression } from "../../parser/ast.js";
import { literal } from "../../parser/builders.js";
import { legacyGrammar } from "../../parser/legacy/grammar.js";
import { strictGrammar } from "../../parser/strict/grammar.js";
import { helperReferences } from "../helper-references.js";
import { hostFilters } from "../host-features.js";
import type * as helpers from "./runtime/helpers.js";

const { filter } = helperReferences<typeof helpers>();

/** Shopify added these after the releases of Liquid that Jekyll runs on. */
const SHOPIFY_ONLY = ["find_index", "has", "reject", "squish", "sum"];

/** In the condition of `where_exp`, `empty` and `blank` are no tests but the empty string. */
function withEmptinessAsText(expression: Expression): Expression {
  if (expression.type === "Emptiness") return literal("", expression);
  if (expression.type === "Logical") return { ...expression, operands: expression.operands.map(withEmptinessAsText) };
  if (expression.type !== "Comparison") return expression;
  return { ...expression, left: withEmptinessAsText(expression.left), right: withEmptinessAsText(expression.right) };
}

const list: Partial<Traits> = { waits: true, fails: true };
const byExpression: Partial<Traits> = { ...list, evaluates: true, usesScope: true };
const byCondition: Partial<Traits> = {
  ...byExpression,
  parseItemExpression: (markup) => withEmptinessAsText(strictGrammar.condition(markup)),
  computedItemHelper: "conditionEvaluator" satisfies keyof typeof helpers as HelperName,
};
const byValue: Partial<Traits> = { ...byExpression, parseItemExpression: (markup) => legacyGrammar.output(markup) };
const ofText: Partial<Traits> = { readsText: true, fails: true };
const escapes: Partial<Traits> = { returns: "string", readsText: true, safety: "marks" };
const dated: Partial<Traits> = { fails: true, pure: false };
const url: Partial<Traits> = { ...list, pure: false };

export function jekyllFilters(): ReadonlyMap<string, FilterSignature> {
  const own = {
    absolute_url: filter("absoluteUrl", 0, 0, url),
    array_to_sentence_string: filter("jekyllSentence", 0, 1, { ...list, returns: "string", safety: "joins-items" }),
    cgi_escape: filter("jekyllCgiEscape", 0, 0, { ...ofText, returns: "string" }),
    date_to_long_string: filter("jekyllDateToLongString", 0, 2, dated),
    date_to_rfc822: filter("jekyllDateToRfc822", 0, 0, dated),
    date_to_string: filter("jekyllDateToString", 0, 2, dated),
    date_to_xmlschema: filter("jekyllDateToXmlSchema", 0, 0, dated),
    find: filter("jekyllFind", 2, 2, list),
    find_exp: filter("jekyllFindExp", 2, 2, byCondition),
    first: filter("jekyllFirst", 0, 0, { waits: true }),
    group_by: filter("jekyllGroupBy", 1, 1, list),
    group_by_exp: filter("jekyllGroupByExp", 2, 2, byValue),
    inspect: filter("jekyllInspect", 0, 0, escapes),
    jsonify: filter("jsonify", 0, 0, { ...list, returns: "string" }),
    last: filter("jekyllLast", 0, 0, { waits: true }),
    normalize_whitespace: filter("jekyllNormalizeWhitespace", 0, 0, { returns: "string", safety: "joins" }),
    number_of_words: filter("jekyllNumberOfWords", 0, 1, { ...ofText, returns: "number" }),
    pop: filter("jekyllPop", 0, 1, list),
    push: filter("jekyllPush", 1, 1, list),
    relative_url: filter("relativeUrl", 0, 0, url),
    sample: filter("jekyllSample", 0, 1, { ...list, pure: false }),
    shift: filter("jekyllShift", 0, 1, list),
    slugify: filter("jekyllSlugify", 0, 1, { ...ofText, returns: "string-or-nil" }),
    sort: filter("jekyllSort", 0, 2, list),
    strip_index: filter("stripIndex", 0, 0, { ...ofText, returns: "string-or-nil" }),
    to_integer: filter("jekyllToInteger", 0, 0, { returns: "number", fails: true }),
    unshift: filter("jekyllUnshift", 1, 1, list),
    uri_escape: filter("jekyllUriEscape", 0, 0, { ...ofText, returns: "string-or-nil" }),
    where: filter("jekyllWhere", 2, 2, list),
    where_exp: filter("jekyllWhereExp", 2, 2, byCondition),
    xml_escape: filter("jekyllXmlEscape", 0, 0, escapes),
  };
  return new Map([
    ...[...STANDARD_FILTERS].filter(([name]) => !SHOPIFY_ONLY.includes(name)),
    ...Object.entries(own),
    ...hostFilters("a Markdown converter", ["markdownify", "smartify"]),
    ...hostFilters("a Sass compiler", ["sassify", "scssify"]),
  ]);
}
