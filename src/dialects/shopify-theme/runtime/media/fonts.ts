import { FilterError } from "../../../../runtime/errors/classes.js";
import type { Context } from "../../../../runtime/render/context.js";
import { toText } from "../../../../runtime/values/to-text.js";
import { field, itemsOf, textField, toNumber } from "../fields.js";

/** `lighter` and `bolder` follow the table of relative weights in CSS. */
function changedWeight(weight: number, change: string): number {
  if (change === "normal") return 400;
  if (change === "bold") return 700;
  if (change === "bolder") return weight < 350 ? 400 : weight < 550 ? 700 : 900;
  if (change === "lighter") return weight < 550 ? 100 : weight < 750 ? 400 : 700;
  return Number(change) + (/^[+-]/.test(change) ? weight : 0);
}

/** CSS's order of fallback: away from the middle weights first, and the nearest first in each direction. */
function fallbackRank(wanted: number, weight: number): number {
  if (wanted === 400 && weight === 500) return 1;
  const isPreferred = wanted > 500 ? weight >= wanted : weight <= wanted;
  return Math.abs(weight - wanted) + (isPreferred ? 0 : 1000);
}

/** Picks among the font's `variants`, and gives nil if it has none that fits. */
export function fontModify(context: Context, font: unknown, property: unknown, value: unknown): unknown {
  const [name, change] = [toText(context, property), toText(context, value)];
  if (name !== "style" && name !== "weight")
    throw new FilterError(`only the style or the weight can change, not "${name}"`);
  const weightOf = (variant: unknown): number => toNumber(context, field(context, variant, "weight"));
  const style = name === "style" ? change : textField(context, font, "style");
  const wanted = name === "weight" ? changedWeight(weightOf(font), change) : weightOf(font);
  const variants = itemsOf(context, field(context, font, "variants")).filter(
    (variant) => textField(context, variant, "style") === style,
  );
  if (change !== "lighter" && change !== "bolder")
    return variants.find((variant) => weightOf(variant) === wanted) ?? null;
  return variants.sort((a, b) => fallbackRank(wanted, weightOf(a)) - fallbackRank(wanted, weightOf(b)))[0] ?? null;
}
