import type { Helpers } from "../../analysis/language.js";
import { isMissing } from "../../dialects/liquidjs/runtime/helpers.js";
import { UndefinedError } from "../../runtime/errors/classes.js";
import type { Context } from "../../runtime/render/context.js";
import { MissingVariableError } from "../errors.js";
import { ValueReader } from "../tokens/value-reader.js";
import type { PropertyAccessToken } from "../tokens/value-tokens.js";

// Under `strictVariables`, LiquidJS names a path only as far as its first missing part: `user` for `user.address.city`.
// Compiled code tests only the whole path, so these helpers count the properties that were read from nothing.

const READERS = ["readKey", "readIndex", "readSize", "readFirst", "readLast"] as const;

type Reader = (context: Context, object: unknown, key: never) => unknown;

/** Nothing is waited for between a missing value and the end of its path, so one count serves all renders. */
let readsOfNothing = 0;

export function namingFirstMissingPart(helpers: Helpers): Partial<Helpers> {
  const counting =
    (read: Reader): Reader =>
    (context, object, key) => {
      const value = read(context, object, key);
      readsOfNothing = isMissing(object) ? readsOfNothing + 1 : 0;
      return value;
    };
  return {
    ...Object.fromEntries(READERS.map((name) => [name, counting(helpers[name])])),
    required(value, path) {
      if (!isMissing(value)) return value;
      const parts = (new ValueReader(path).readScopeValue() as PropertyAccessToken | undefined)?.props ?? [];
      const names = parts.map((part) => String("content" in part ? part.content : part.getText()));
      const cause = new MissingVariableError(names.slice(0, Math.max(names.length - readsOfNothing, 1)).join("."));
      throw new UndefinedError(cause.message, { cause });
    },
  };
}
