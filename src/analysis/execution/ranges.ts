import type { Expression, RangeExpression } from "../../parser/ast.js";

/** The two ends of a range. Shopify cuts a float to an integer only when both ends are literals. */
export function rangeEnds({ first, last }: RangeExpression): Expression[] {
  const ends = [first, last];
  if (!ends.every((end) => end.type === "Number" || end.type === "Literal")) return ends;
  return ends.map((end) =>
    end.type === "Number" && end.isFloat ? { ...end, value: Math.trunc(Number(end.value)), isFloat: false } : end,
  );
}
