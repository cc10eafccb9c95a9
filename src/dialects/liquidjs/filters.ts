import type { FilterSignature, Traits } from "../../analysis/filters/signature.js";
import { filter } from "./references.js";

const text: Partial<Traits> = { returns: "string" };
const joins: Partial<Traits> = { ...text, safety: "joins" };
const edits: Partial<Traits> = { ...text, safety: "edits" };
const html: Partial<Traits> = { ...text, safety: "marks" };
const encodes: Partial<Traits> = { ...text, fails: true };
const number: Partial<Traits> = { returns: "number", chargesItself: true };
const list: Partial<Traits> = { waits: true };
const byProperty: Partial<Traits> = { ...list, fails: true, pure: false };
const byExpression: Partial<Traits> = { ...byProperty, evaluates: true, usesScope: true };
const dated: Partial<Traits> = { pure: false, fails: true };

/** LiquidJS counts a filter's arguments only for `append` and `prepend`. */
function lenient(helper: Parameters<typeof filter>[0], traits?: Partial<Traits>): FilterSignature {
  return filter(helper, 0, Infinity, traits);
}

export const FILTERS: ReadonlyMap<string, FilterSignature> = new Map(
  Object.entries({
    abs: lenient("jsAbs", number),
    append: filter("jsAppend", 1, 1, { ...joins, chargesItself: true }),
    array_to_sentence_string: lenient("jsArrayToSentence"),
    at_least: lenient("jsAtLeast", number),
    at_most: lenient("jsAtMost", number),
    base64_decode: lenient("jsBase64Decode", encodes),
    base64_encode: lenient("jsBase64Encode", text),
    capitalize: lenient("jsCapitalize", edits),
    ceil: lenient("jsCeil", number),
    cgi_escape: lenient("jsCgiEscape", encodes),
    compact: lenient("jsCompact"),
    concat: lenient("jsConcat"),
    date: lenient("jsDate", dated),
    date_to_long_string: lenient("jsDateToLongString", dated),
    date_to_rfc822: lenient("jsDateToRfc822", dated),
    date_to_string: lenient("jsDateToString", dated),
    date_to_xmlschema: lenient("jsDateToXmlSchema", dated),
    default: lenient("jsDefault", list),
    divided_by: lenient("jsDividedBy", number),
    downcase: lenient("jsDowncase", edits),
    escape: lenient("jsEscape", html),
    escape_once: lenient("jsEscapeOnce", html),
    find: lenient("jsFind", byProperty),
    find_exp: filter("jsFindExp", 2, Infinity, byExpression),
    find_index: lenient("jsFindIndex", byProperty),
    find_index_exp: filter("jsFindIndexExp", 2, Infinity, byExpression),
    first: lenient("jsFirst", list),
    floor: lenient("jsFloor", number),
    group_by: lenient("jsGroupBy", byProperty),
    group_by_exp: filter("jsGroupByExp", 2, Infinity, byExpression),
    has: lenient("jsHas", byProperty),
    has_exp: filter("jsHasExp", 2, Infinity, byExpression),
    hmac_sha256: lenient("jsHmacSha256", text),
    inspect: lenient("jsInspect"),
    join: lenient("jsJoinItems", text),
    json: lenient("jsJson", { fails: true }),
    jsonify: lenient("jsJson", { fails: true }),
    last: lenient("jsLast", list),
    lstrip: lenient("jsLstrip", edits),
    map: lenient("jsMap", list),
    minus: lenient("jsMinus", number),
    modulo: lenient("jsModulo", number),
    newline_to_br: lenient("jsNewlineToBr", html),
    normalize_whitespace: lenient("jsNormalizeWhitespace", joins),
    number_of_words: lenient("jsNumberOfWords"),
    plus: lenient("jsPlus", number),
    pop: lenient("jsPop"),
    prepend: filter("jsPrepend", 1, 1, { ...joins, chargesItself: true }),
    push: lenient("jsPush"),
    raw: lenient("jsRaw", { safety: "marks" }),
    reject: lenient("jsReject", byProperty),
    reject_exp: filter("jsRejectExp", 2, Infinity, byExpression),
    remove: lenient("jsRemove", edits),
    remove_first: lenient("jsRemoveFirst", edits),
    remove_last: lenient("jsRemoveLast", edits),
    replace: lenient("jsReplace", edits),
    replace_first: lenient("jsReplaceFirst", edits),
    replace_last: lenient("jsReplaceLast", edits),
    reverse: lenient("jsReverse"),
    round: lenient("jsRound", number),
    rstrip: lenient("jsRstrip", edits),
    sample: lenient("jsSample", { ...list, pure: false }),
    sha256: lenient("jsSha256", text),
    shift: lenient("jsShift"),
    size: lenient("jsSize", list),
    slice: lenient("jsSlice"),
    slugify: lenient("jsSlugify", text),
    sort: lenient("jsSort", list),
    sort_natural: lenient("jsSortNatural", list),
    split: lenient("jsSplit"),
    squish: lenient("jsSquish", joins),
    strip: lenient("jsStrip", edits),
    strip_html: lenient("jsStripHtml", edits),
    strip_newlines: lenient("jsStripNewlines", joins),
    sum: lenient("jsSum", { ...list, returns: "number" }),
    times: lenient("jsTimes", number),
    to_integer: lenient("jsToInteger", number),
    truncate: lenient("jsTruncate"),
    truncatewords: lenient("jsTruncatewords", text),
    uniq: lenient("jsUniq"),
    unshift: lenient("jsUnshift"),
    upcase: lenient("jsUpcase", edits),
    uri_escape: lenient("jsUriEscape", encodes),
    url_decode: lenient("jsUrlDecode", encodes),
    url_encode: lenient("jsUrlEncode", encodes),
    where: lenient("jsWhere", byProperty),
    where_exp: filter("jsWhereExp", 2, Infinity, byExpression),
    xml_escape: lenient("jsEscape", html),
  }),
);
