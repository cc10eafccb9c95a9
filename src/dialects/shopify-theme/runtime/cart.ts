import { spend } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { toText } from "../../../runtime/values/to-text.js";
import { field, itemsOf, textField, toNumber } from "./fields.js";

/** A line has `variant_id` in the cart's JSON, and `variant.id` too in Liquid. So it is for the product. */
function linesOf(context: Context, cart: unknown, kinds: readonly string[], id: string): unknown[] {
  const lines = itemsOf(context, field(context, cart, "items"));
  spend(context, lines.length);
  const idOf = (line: unknown, kind: string): string =>
    textField(context, line, `${kind}_id`) || textField(context, line, kind, "id");
  return id ? lines.filter((line) => kinds.some((kind) => idOf(line, kind) === id)) : [];
}

export function itemCountForVariant(context: Context, cart: unknown, id: unknown): number {
  const lines = linesOf(context, cart, ["variant"], toText(context, id));
  return lines.reduce((sum: number, line) => sum + toNumber(context, field(context, line, "quantity")), 0);
}

export function lineItemsFor(context: Context, cart: unknown, productOrVariant: unknown): unknown[] {
  const kinds = field(context, productOrVariant, "variants") ? ["product"] : ["variant", "product"];
  return linesOf(context, cart, kinds, textField(context, productOrVariant, "id"));
}
