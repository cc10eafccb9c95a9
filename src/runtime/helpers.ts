// All that generated code can call. It is private: precompiled output carries its own copy.

export {
  budgeting,
  checkOutputBytes,
  metered,
  outputRoom,
  restoreOutputRoom,
  spendIteration,
  spendTime,
  stored,
  written,
  writtenBytes,
} from "./budget.js";
export { fail } from "./errors.js";
export {
  escapeHtml,
  escapeJson,
  keepingBody,
  keepingInputSafety,
  keepingItemSafety,
  keepingSafety,
  markup,
  toEscapedOutput,
  toEscapedText,
} from "./escape.js";
export { keywordsToHost, renderContext } from "./extensions/context.js";
export { callFilter } from "./extensions/filter.js";
export { itemEvaluator } from "./filters/extra/item-evaluator.js";
export { translateTag } from "./tags/translate.js";
export { callTag } from "./extensions/tag.js";
export { compact, concat, fallback, first, join, last, map, reverse, size, sum, uniq } from "./filters/arrays.js";
export { date } from "./filters/date.js";
export {
  base64Decode,
  base64Encode,
  base64UrlSafeDecode,
  base64UrlSafeEncode,
  urlDecode,
  urlEncode,
} from "./filters/encoding.js";
export * from "./filters/extra/index.js";
export { escape, escapeOnce, markSafe, newlineToBr, stripHtml } from "./filters/html.js";
export * from "./filters/math.js";
export { remove, removeFirst, removeLast, replace, replaceFirst, replaceLast } from "./filters/replace.js";
export * from "./filters/select.js";
export { sort, sortNatural } from "./filters/sort.js";
export * from "./filters/strings.js";
export { checkDepth, checked } from "./limits.js";
export { explainExhaustion, locate, locator } from "./locate.js";
export { float } from "./numbers/float.js";
export { formatNumber } from "./numbers/format.js";
export { renderAsync } from "./render-async.js";
export { isFull, renderStream } from "./render-stream.js";
export { appendLast, flattened } from "./output.js";
export { renderSync } from "./render-sync.js";
export { bind, checkIncludeAllowed, createFrame, createScope, lookup, lookupComputed, lookupSelf } from "./scope.js";
export { closeFeed, advanceFeed, feedItem, openFeed } from "./tags/feed.js";
export * from "./tags/inheritance.js";
export { enclosingLoop, forLoop, openCell, tableRowLoop } from "./tags/loop-object.js";
export * from "./tags/loops.js";
export * from "./tags/macros.js";
export { findByName, isRelative, partialName, partialVariable, resolveName } from "./tags/partials.js";
export * from "./tags/state.js";
export * from "./tolerance.js";
export * from "./undefined.js";
export { observeFilter, observeLocal, observeVariable } from "./usage.js";
export { compare, contains, equals, equalsLiteral, isBlank, isEmpty, isTruthy } from "./values/compare.js";
export { settleDeeply } from "./values/deep-settle.js";
export { toHost } from "./values/host.js";
export { readFirst, readIndex, readIndexOrCharacter, readLast, readSize, unlessText } from "./values/members.js";
export { toPrimitive } from "./values/primitive.js";
export { range } from "./values/range.js";
export { lookupGlobal, readKey } from "./values/read.js";
export { safe } from "./values/safe.js";
export { settle } from "./values/settle.js";
export { toOutput, toText } from "./values/text.js";
export { newVariables } from "./variables.js";
