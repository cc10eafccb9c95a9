import { localeOf, type Context } from "../../render/context.js";
import { FilterError } from "../../errors/classes.js";
import { cachedFormat } from "../../intl.js";
import { setting, type Keywords } from "./keywords.js";

/** Longer than any real tag. It keeps a template from filling the caches with long keys. */
const MAX_TAG_LENGTH = 100;

const supported = /* @__PURE__ */ new Map<string, string | undefined>();

/** Skips a locale that `Intl` has no data for, because `Intl` would fall back on the host's locale. */
export function chooseLocale(context: Context, keywords: Keywords): string {
  return supportedLocale(setting(keywords, "locale")) ?? supportedLocale(localeOf(context)) ?? "en-US";
}

/** The canonical form of a tag such as `en_GB` or `en-GB`, or `undefined` if `Intl` has no data for it. */
export function supportedLocale(tag: string | undefined): string | undefined {
  if (tag === undefined) return undefined;
  // The key is a copy, because a slice would keep alive the whole string that it was cut from.
  const key = JSON.stringify(tag);
  if (!supported.has(key)) {
    if (supported.size > 500) supported.clear();
    try {
      supported.set(
        key,
        Intl.NumberFormat.supportedLocalesOf(tag.length > MAX_TAG_LENGTH ? "" : tag.replaceAll("_", "-"))[0],
      );
    } catch {
      throw new FilterError(`${key} is not a locale`);
    }
  }
  return supported.get(key);
}

/** `cachedFormat`, for options that a template chose. Creating a formatter is slow, so it is charged to the time limit. */
export function formatter<Options, Formatter>(
  context: Context,
  Type: new (locale: string, options: Options) => Formatter,
  locale: string,
  options: NoInfer<Options>,
): Formatter {
  context.budget?.spend(64);
  return cachedFormat(Type, locale, options);
}
