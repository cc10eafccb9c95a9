import { builtin, type BuiltinFilter, type Traits } from "./signature.js";

const text: Partial<Traits> = { returns: "string", readsText: true };
const html: Partial<Traits> = { ...text, safety: "marks" };
const list: Partial<Traits> = { waits: true, fails: true };
const byExpression: Partial<Traits> = { ...list, evaluates: true, usesScope: true };
const dated: Partial<Traits> = { pure: false };
const serializes: Partial<Traits> = { ...list, returns: "string", keywords: [] };
const translates: Partial<Traits> = { ...serializes, ...html, pure: false, usesScope: true };

/** A filter on `Intl`, which takes its settings from keyword arguments, or else from variables of the same names. */
function localized(...settings: string[]): Partial<Traits> {
  return { returns: "string", fails: true, pure: false, keywords: ["locale", ...settings] };
}

const monetary = localized("input_locale", "currency_code", "currency_format");

/** What `extra: true` adds. */
export const EXTRA_FILTERS: ReadonlyMap<string, BuiltinFilter> = new Map(
  Object.entries({
    array_to_sentence_string: builtin("arrayToSentence", 0, 1, { ...text, waits: true, safety: "joins-items" }),
    cgi_escape: builtin("cgiEscape", 0, 0, text),
    currency: builtin("money", 0, 0, monetary),
    date: builtin("dateInZone", 1, 2, { ...dated, fails: true }),
    date_to_long_string: builtin("dateToLongString", 0, 2, dated),
    date_to_rfc822: builtin("dateToRfc822", 0, 0, dated),
    date_to_string: builtin("dateToString", 0, 2, dated),
    date_to_xmlschema: builtin("dateToXmlSchema", 0, 0, dated),
    datetime: builtin("datetime", 0, 0, {
      ...localized("timezone", "input_timezone", "datetime_format"),
      returns: undefined,
    }),
    decimal: builtin("decimal", 0, 0, localized("input_locale", "decimal_format")),
    escapejs: builtin("escapeJs", 0, 0, text),
    find_exp: builtin("findExp", 2, 2, byExpression),
    find_index_exp: builtin("findIndexExp", 2, 2, byExpression),
    gettext: builtin("gettext", 0, 0, translates),
    group_by: builtin("groupBy", 1, 1, list),
    group_by_exp: builtin("groupByExp", 2, 2, byExpression),
    handle: builtin("handleize", 0, 0, text),
    handleize: builtin("handleize", 0, 0, text),
    has_exp: builtin("hasExp", 2, 2, byExpression),
    hmac_sha256: builtin("hmacSha256", 1, 1, text),
    index: builtin("indexOf", 1, 1, list),
    inspect: builtin("inspectJson", 0, 1, serializes),
    json: builtin("json", 0, 1, serializes),
    jsonify: builtin("json", 0, 1, serializes),
    money: builtin("money", 0, 0, monetary),
    money_with_currency: builtin("moneyWithCurrency", 0, 0, monetary),
    money_without_currency: builtin("moneyWithoutCurrency", 0, 0, monetary),
    money_without_trailing_zeros: builtin("moneyWithoutTrailingZeros", 0, 0, monetary),
    ngettext: builtin("ngettext", 2, 2, translates),
    normalize_whitespace: builtin("normalizeWhitespace", 0, 0, { ...text, safety: "joins" }),
    npgettext: builtin("npgettext", 3, 3, translates),
    number_of_words: builtin("numberOfWords", 0, 1, { readsText: true }),
    parse_json: builtin("parseJson", 0, 0, { fails: true }),
    pgettext: builtin("pgettext", 1, 1, translates),
    pluralize: builtin("pluralize", 1, 2, { safety: "marks" }),
    pop: builtin("pop", 0, 0, list),
    push: builtin("push", 1, 1, list),
    raw: builtin("markSafe", 0, 0, { safety: "marks" }),
    reject_exp: builtin("rejectExp", 2, 2, byExpression),
    sample: builtin("sample", 0, 1, { ...list, pure: false }),
    script_tag: builtin("scriptTag", 0, 0, html),
    sha256: builtin("sha256", 0, 0, text),
    shift: builtin("shift", 0, 0, list),
    slugify: builtin("slugify", 0, 2, html),
    sort_numeric: builtin("sortNumeric", 0, 1, list),
    stylesheet_tag: builtin("stylesheetTag", 0, 0, html),
    t: builtin("translateFilter", 0, 1, translates),
    to_integer: builtin("asInteger", 0, 0, { returns: "number", fails: true }),
    unescape: builtin("unescapeHtml", 0, 0, text),
    unit: builtin("unit", 1, 1, localized("input_locale", "unit_length", "unit_format")),
    unshift: builtin("unshift", 1, 1, list),
    uri_escape: builtin("uriEscape", 0, 0, text),
    where_exp: builtin("whereExp", 2, 2, byExpression),
    xml_escape: builtin("xmlEscape", 0, 0, html),
  }),
);
