import type { Language } from "../../../analysis/language.js";
import type { Expression } from "../../../parser/ast.js";
import type { Markup } from "../../../parser/grammar.js";
import type { CheckedOptions } from "../options.js";
import { call } from "../references.js";

/** Applies `outputEscape` and `keepOutputType` to a value that is printed. */
export function printed(
  value: Expression,
  markup: Markup,
  { outputEscape, keepOutputType }: CheckedOptions,
): Expression {
  let result = value;
  if (outputEscape && !endsWithRawFilter(value, markup)) {
    if (outputEscape === "escape") result = call("jsEscape", [value], value);
    else result = call(outputEscape === "json" ? "jsJson" : "escapeOutput", [value], value, { waits: true });
  }
  return keepOutputType ? call("noteOutput", [result], value) : result;
}

/** `raw`, or a filter of the application's that has LiquidJS's `raw` property. */
function endsWithRawFilter(value: Expression, markup: Markup): boolean {
  const name = value.type === "Pipeline" ? value.filters.at(-1)!.name : undefined;
  if (name === undefined) return false;
  const signature = (markup.options as Partial<Language>).filters?.get(name);
  return signature?.kind === "custom"
    ? Object.hasOwn(signature.filter, "raw") && Reflect.get(signature.filter, "raw") === true
    : name === "raw";
}
