// The helpers that both back ends call by name.

export {
  budgetFactory,
  checkOutputBytes,
  checkOutputLength,
  metered,
  outputRoom,
  restoreOutputRoom,
  spendIteration,
  written,
  writtenBytes,
} from "./limits/budget.js";
export { escapeHtml, escapeJson, markBodySafe, markRendered, toEscapedOutput } from "./text/escape.js";
export { keywordsToHost, renderContext } from "./extensions/context.js";
export { callFilter } from "./extensions/filter.js";
export { callTag } from "./extensions/tag.js";
export { fail, failSyntax } from "./errors/fail.js";
export { compact, concat, fallback, first, join, last, map, reverse, size, sum } from "./filters/arrays.js";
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
export { itemEvaluator } from "./filters/extra/item-evaluator.js";
export { escape, escapeOnce, markSafe, newlineToBr, stripHtml } from "./filters/html.js";
export * from "./filters/math.js";
export { remove, removeFirst, removeLast, replace, replaceFirst, replaceLast } from "./filters/replace.js";
export { withSafeInput, withSafeItems, withSafeOperands } from "./filters/autoescape.js";
export * from "./filters/select.js";
export { sort, sortNatural } from "./filters/sort.js";
export * from "./filters/strings.js";
export { uniq } from "./filters/uniq.js";
export { stored } from "./limits/namespace.js";
export { noteNestedSize } from "./limits/nested-size.js";
export { turnIfDue } from "./render/turns.js";
export { checkDepth, checked } from "./limits/checks.js";
export { explainOverflow, locate } from "./errors/locate.js";
export { float } from "./numbers/float.js";
export { isFull } from "./render/stream.js";
export { bind, createFrame, createScope, findBinding, lookup, lookupComputed } from "./scope/scope.js";
export { lookupSelf } from "./scope/self.js";
export { advanceLazyItems, closeLazyItems, lazyItemAt, openLazyItems } from "./tags/lazy-items.js";
export * from "./tags/inheritance.js";
export { enclosingLoop, forLoop, openCell, tableRowLoop } from "./tags/loop-object.js";
export * from "./tags/loops.js";
export * from "./tags/macros.js";
export { checkIncludeAllowed, partialName, partialVariable } from "./tags/partials.js";
export * from "./tags/state.js";
export { translateTag } from "./tags/translate.js";
export * from "./errors/tolerance.js";
export * from "./scope/missing.js";
export { observeFilter, observeLocal, observeVariable } from "./render/observe.js";
export {
  compare,
  contains,
  equals,
  equalsLiteral,
  equalsWaiting,
  isBlank,
  isEmpty,
  isTruthy,
} from "./values/compare.js";
export { resolveDeeply } from "./values/resolve-deeply.js";
export { explainingInstanceRule, getterInstanceRule, jsonInstanceRule } from "./values/instance-rules.js";
export { toHost } from "./values/host.js";
export { readFirst, readIndex, readIndexOrCharacter, readLast, readSize, unlessText } from "./values/members.js";
export { toPrimitive } from "./values/primitive.js";
export { range } from "./values/range.js";
export { lookupGlobal, readKey } from "./values/read.js";
export { safe } from "./values/safe.js";
export { resolveValue } from "./values/resolve.js";
export { toOutput } from "./values/to-text.js";
export { newVariables } from "./scope/variables.js";
