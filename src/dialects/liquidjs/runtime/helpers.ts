// All that this dialect's templates can call. A name that is exported here replaces the core's helper of that name.

export * from "../../../runtime/helpers.js";

export {
  loopBound,
  loopBound as tableBound,
  loopItems,
  loopSegment,
  loopSegment as openLazyItems,
} from "./tags/loops.js";
export { enterTemplate, hasContent, inherit, layoutContent, openBlock } from "./tags/layouts.js";
export { openCell, range, tableRowLoop } from "./tags/loops.js";
export { cycleGroup, partialName, partialVariable, storedItem } from "./tags/state.js";
export { contains, equals, equalsLiteral, isEqual as equalsWaiting, isTruthy } from "./values/compare.js";
export { stringify as toOutput } from "./values/convert.js";
export { resolveDeeply, toEscapedOutput } from "./values/output.js";
export { readFirst, readIndex, readKey, readLast, readSize } from "./values/read.js";
export { isMissing, lookup, lookupComputed, lookupGlobal, lookupSelf, required } from "./values/variables.js";

// What the grammar calls.
export { limitItems, rangeItems, resumedOffset, reverseItems, skipItems } from "./tags/loops.js";
export { cycleValue, includeParameters, plainValue, seedCounter } from "./tags/state.js";
export { applyOperator, both, either, isEqual, isUnequal, passes } from "./values/compare.js";
export { isAtLeast, isAtMost, isGreater, isLess } from "./values/compare.js";
export { blankKeyword, emptyKeyword, markMissing, namedArgument, nilKeyword } from "./values/keywords.js";
export { capturedValue, escapeOutput, interpolate, noteOutput } from "./values/output.js";
export { missingAsNull } from "./values/variables.js";

// The filters. Their names begin with `js`, for JavaScript's rules, which keeps them apart from the core's.
export * from "./filters/dates.js";
export * from "./filters/encoding.js";
export * from "./filters/html.js";
export * from "./filters/json.js";
export * from "./filters/lists.js";
export * from "./filters/math.js";
export * from "./filters/select.js";
export * from "./filters/strings.js";
