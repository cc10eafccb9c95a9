import type { Context } from "../render/context.js";
import { LiquidError } from "../errors/classes.js";
import { markRendered, toEscapedOutput } from "../text/escape.js";
import { keyword, type Keywords } from "../filters/extra/keywords.js";
import { checked } from "../limits/checks.js";
import { toNumeric } from "../numbers/convert.js";
import { lookupComputed, type Scope } from "../scope/scope.js";
import { andThen, andThenAll, hasMethod, resolveValue } from "../values/resolve.js";
import { toOutput, toText } from "../values/to-text.js";
import { resolveDeeply } from "../values/resolve-deeply.js";

/** A message as a template gives it. Nil stands for a part that it does not have. */
interface Message {
  singular: unknown;
  plural: unknown;
  count: unknown;
  /** gettext's message context. */
  domain: unknown;
}

export function translateTag(
  context: Context,
  scope: Scope,
  singular: string,
  plural: string | null,
  keywords: Keywords,
): unknown {
  const [count, domain] = [keyword(keywords, "count"), keyword(keywords, "context")];
  return translate(context, scope, { singular, plural, count, domain }, keywords, true);
}

/** Under autoescape the variables of a message are escaped, and so is its text unless it is `trusted`. */
export function translate(
  context: Context,
  scope: Scope,
  message: Message,
  keywords: Keywords,
  trusted: boolean,
): unknown {
  return andThen(findTranslation(context, scope, message), (text) =>
    interpolate(context, scope, text, keywords, trusted),
  );
}

/** Asks the `translations` variable. Without that variable, or an answer from it, a message stands for itself. */
function findTranslation(context: Context, scope: Scope, { singular, plural, count, domain }: Message): unknown {
  const amount = Math.trunc(Number(toNumeric(context, count ?? 1)));
  const original = plural == null || amount === 1 ? singular : plural;
  const text = toText(context, singular);
  // To gettext the empty message means the catalog's header.
  if (!text) return original;
  return andThen(lookupComputed(context, scope, "translations"), (catalog) => {
    if (catalog == null) return original;
    const method = `${plural == null ? "" : "n"}${domain == null ? "" : "p"}gettext`;
    if (typeof catalog !== "object" || !hasMethod(catalog, method)) {
      throw new LiquidError(`the "translations" variable has no ${method} function`);
    }
    const args = [
      ...(domain == null ? [] : [toText(context, domain)]),
      text,
      ...(plural == null ? [] : [toText(context, plural), amount]),
    ];
    return andThen(resolveValue(context, Reflect.apply(catalog[method]!, catalog, args)), (found) => found ?? original);
  });
}

/** Fills in each `%(name)s` from the keywords or the variables in scope. */
function interpolate(context: Context, scope: Scope, message: unknown, keywords: Keywords, trusted: boolean): unknown {
  const { escape } = context.settings;
  const parts = toText(context, message).split(/%(?:\(([^()%]+)\)s|%)/);
  const values = parts.map((part: string | undefined, index) => {
    if (index % 2 === 0 || part === undefined) return undefined;
    const value = Object.hasOwn(keywords, part) ? keywords[part] : lookupComputed(context, scope, part);
    return resolveDeeply(context, value);
  });
  return andThenAll(context, values, (resolved) => {
    let text = "";
    parts.forEach((part: string | undefined, index) => {
      if (index % 2 === 0) {
        text += escape && !trusted ? escape(part!) : part!;
      } else {
        text += part === undefined ? "%" : (escape ? toEscapedOutput : toOutput)(context, resolved[index]);
      }
      checked(context, text);
    });
    return markRendered(context, text);
  });
}
