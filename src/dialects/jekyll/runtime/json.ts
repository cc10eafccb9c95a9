import { JsonWriter } from "../../../runtime/filters/extra/json-writer.js";
import type { Context } from "../../../runtime/render/context.js";
import { isDate } from "../../../runtime/values/builtins.js";
import { isRange } from "../../../runtime/values/collections.js";
import { andThen, type MaybePromise } from "../../../runtime/values/resolve.js";
import { toText } from "../../../runtime/values/to-text.js";

/** Ruby's JSON has a time or a range as the string that it prints as. */
class RubyJsonWriter extends JsonWriter {
  readonly #context: Context;

  constructor(context: Context) {
    super(context, "", false);
    this.#context = context;
  }

  override write(value: unknown, depth: number): MaybePromise<string> {
    return super.write(isDate(value) || isRange(value) ? toText(this.#context, value) : value, depth);
  }
}

/** The escapes by which the core keeps JSON safe inside HTML, and the escaped backslashes that must not be taken for one. */
const HTML_ESCAPES = /\\(?:u(002[67]|003[ce]|202[89])|\\)/g;

export function jsonify(context: Context, input: unknown): MaybePromise<string> {
  return andThen(new RubyJsonWriter(context).write(input, 0), (json) =>
    json.replace(HTML_ESCAPES, (escape, code?: string) => (code ? String.fromCharCode(parseInt(code, 16)) : escape)),
  );
}
