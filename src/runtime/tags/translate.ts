import type { Context } from "../context.js";
import { LiquidError } from "../errors.js";
import { markup, toEscapedOutput } from "../escape.js";
import { checked } from "../limits.js";
import { toNumeric } from "../numbers/convert.js";
import { lookupComputed, type Scope } from "../scope.js";
import { after, afterAll, hasMethod, settle } from "../values/settle.js";
import { toOutput, toText } from "../values/text.js";

export type Keywords = Readonly<Record<string, unknown>>;

export interface Message {
  singular: string;
  /** With `count`, for a message that has a plural form. */
  plural: string | undefined;
  count: number;
  /** gettext's message context. */
  domain: string | undefined;
}

export function keyword(keywords: Keywords, name: string): unknown {
  return Object.hasOwn(keywords, name) ? keywords[name] : undefined;
}

export function toCount(context: Context, value: unknown): number {
  return Math.trunc(Number(toNumeric(context, value ?? 1).valueOf()));
}

/** Asks the `translations` variable for a message. Without that variable a message stands for itself. */
export function findTranslation(context: Context, scope: Scope, { singular, plural, count, domain }: Message): unknown {
  return after(lookupComputed(context, scope, "translations"), (catalog) => {
    if (catalog == null) return plural === undefined || count === 1 ? singular : plural;
    const method = `${plural === undefined ? "" : "n"}${domain === undefined ? "" : "p"}gettext`;
    if (typeof catalog !== "object" || !hasMethod(catalog, method)) {
      throw new LiquidError(`the "translations" variable has no ${method} function`);
    }
    const args = [
      ...(domain === undefined ? [] : [domain]),
      singular,
      ...(plural === undefined ? [] : [plural, count]),
    ];
    return settle(context, Reflect.apply(catalog[method]!, catalog, args));
  });
}

/**
 * Fills in each `%(name)s` from the keywords or the variables in scope. Under autoescape the values are escaped, and so
 * is a message that is not `trusted`.
 */
export function formatMessage(
  context: Context,
  scope: Scope,
  message: unknown,
  keywords: Keywords,
  trusted: boolean,
): unknown {
  const { escape } = context.settings;
  const parts = toText(context, message).split(/%(?:\(([^()%]+)\)s|%)/);
  const values = parts.map((part: string | undefined, index) => {
    if (index % 2 === 0 || part === undefined) return undefined;
    return Object.hasOwn(keywords, part) ? keywords[part] : lookupComputed(context, scope, part);
  });
  return afterAll(context, values, (settled) => {
    let text = "";
    parts.forEach((part: string | undefined, index) => {
      if (index % 2 === 0) text += escape && !trusted ? escape(part!) : part!;
      else text += part === undefined ? "%" : (escape ? toEscapedOutput : toOutput)(context, settled[index]);
      checked(context, text);
    });
    return markup(context, text);
  });
}

export function translateTag(
  context: Context,
  scope: Scope,
  singular: string,
  plural: string | null,
  keywords: Keywords,
): unknown {
  const domain = keyword(keywords, "context");
  const translation = findTranslation(context, scope, {
    singular,
    plural: plural ?? undefined,
    count: toCount(context, keyword(keywords, "count")),
    domain: domain == null ? undefined : toText(context, domain),
  });
  return after(translation, (message) => formatMessage(context, scope, message, keywords, true));
}
