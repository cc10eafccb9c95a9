import { builtin, type BuiltinFilter, type Traits } from "./signature.js";

const text: Partial<Traits> = { returns: "string", readsText: true };
const textOrNil: Partial<Traits> = { returns: "string-or-nil", readsText: true };
const joins: Partial<Traits> = { returns: "string", safety: "joins" };
const edits: Partial<Traits> = { returns: "string", safety: "edits" };
const shortens: Partial<Traits> = { returns: "string-or-nil", safety: "cuts", fails: true };
const number: Partial<Traits> = { returns: "number", chargesItself: true };
const partialNumber: Partial<Traits> = { ...number, fails: true };
const list: Partial<Traits> = { waits: true };
const byProperty: Partial<Traits> = { waits: true, fails: true };

/** Shopify's filters, and `safe`. */
export const STANDARD_FILTERS: ReadonlyMap<string, BuiltinFilter> = new Map(
  Object.entries({
    abs: builtin("abs", 0, 0, number),
    append: builtin("append", 1, 1, { ...joins, chargesItself: true }),
    at_least: builtin("atLeast", 1, 1, number),
    at_most: builtin("atMost", 1, 1, number),
    base64_decode: builtin("base64Decode", 0, 0, { readsText: true, fails: true }),
    base64_encode: builtin("base64Encode", 0, 0, text),
    base64_url_safe_decode: builtin("base64UrlSafeDecode", 0, 0, { readsText: true, fails: true }),
    base64_url_safe_encode: builtin("base64UrlSafeEncode", 0, 0, text),
    capitalize: builtin("capitalize", 0, 0, edits),
    ceil: builtin("ceil", 0, 0, partialNumber),
    compact: builtin("compact", 0, 1, byProperty),
    concat: builtin("concat", 1, 1, byProperty),
    date: builtin("date", 1, 1, { pure: false }),
    default: builtin("fallback", 0, 2, list),
    divided_by: builtin("dividedBy", 1, 1, partialNumber),
    downcase: builtin("downcase", 0, 0, edits),
    escape: builtin("escape", 0, 0, { ...textOrNil, safety: "marks" }),
    escape_once: builtin("escapeOnce", 0, 0, { ...text, safety: "marks" }),
    find: builtin("find", 1, 2, byProperty),
    find_index: builtin("findIndex", 1, 2, byProperty),
    first: builtin("first", 0, 0, list),
    floor: builtin("floor", 0, 0, partialNumber),
    h: builtin("escape", 0, 0, { ...textOrNil, safety: "marks" }),
    has: builtin("has", 1, 2, byProperty),
    join: builtin("join", 0, 1, { returns: "string", waits: true, safety: "joins-items" }),
    last: builtin("last", 0, 0, list),
    lstrip: builtin("lstrip", 0, 0, joins),
    map: builtin("map", 1, 1, byProperty),
    minus: builtin("minus", 1, 1, number),
    modulo: builtin("modulo", 1, 1, partialNumber),
    newline_to_br: builtin("newlineToBr", 0, 0, { ...text, safety: "marks" }),
    plus: builtin("plus", 1, 1, number),
    prepend: builtin("prepend", 1, 1, { ...joins, chargesItself: true }),
    reject: builtin("reject", 1, 2, byProperty),
    remove: builtin("remove", 1, 1, edits),
    remove_first: builtin("removeFirst", 1, 1, edits),
    remove_last: builtin("removeLast", 1, 1, edits),
    replace: builtin("replace", 1, 2, edits),
    replace_first: builtin("replaceFirst", 1, 2, edits),
    replace_last: builtin("replaceLast", 2, 2, edits),
    reverse: builtin("reverse", 0, 0, list),
    round: builtin("round", 0, 1, partialNumber),
    rstrip: builtin("rstrip", 0, 0, joins),
    safe: builtin("markSafe", 0, 0, { safety: "marks" }),
    size: builtin("size", 0, 0, list),
    slice: builtin("slice", 1, 2, { ...byProperty, safety: "cuts" }),
    sort: builtin("sort", 0, 1, byProperty),
    sort_natural: builtin("sortNatural", 0, 1, byProperty),
    split: builtin("split", 1, 1, { safety: "cuts" }),
    squish: builtin("squish", 0, 0, { ...textOrNil, safety: "joins" }),
    strip: builtin("strip", 0, 0, joins),
    strip_html: builtin("stripHtml", 0, 0, edits),
    strip_newlines: builtin("stripNewlines", 0, 0, joins),
    sum: builtin("sum", 0, 1, { ...byProperty, returns: "number" }),
    times: builtin("times", 1, 1, number),
    truncate: builtin("truncate", 0, 2, shortens),
    truncatewords: builtin("truncatewords", 0, 2, shortens),
    uniq: builtin("uniq", 0, 1, byProperty),
    upcase: builtin("upcase", 0, 0, edits),
    url_decode: builtin("urlDecode", 0, 0, { ...textOrNil, fails: true }),
    url_encode: builtin("urlEncode", 0, 0, textOrNil),
    where: builtin("where", 1, 2, byProperty),
  }),
);
