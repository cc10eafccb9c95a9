import { localeOf, type Context } from "../../context.js";
import { FilterError } from "../../errors.js";
import { cachedFormat } from "../../intl.js";
import { setting, type Keywords } from "./keywords.js";

/** Longer than any real tag. It keeps a template from filling the caches with long keys. */
const MAX_TAG_LENGTH = 100;

const supported = /* @__PURE__ */ new Map<string, string | undefined>();

/** For a locale that it has no data for, `Intl` would use the host's, so the next choice is tried in its place. */
export function chooseLocale(context: Context, keywords: Keywords): string {
  return supportedLocale(setting(keywords, "locale")) ?? supportedLocale(localeOf(context)) ?? "en-US";
}

/** Takes `en_GB` as well as `en-GB`. */
export function supportedLocale(tag: string | undefined): string | undefined {
  if (tag === undefined) return undefined;
  if (!supported.has(tag)) {
    if (supported.size > 500) supported.clear();
    try {
      supported.set(
        tag,
        Intl.NumberFormat.supportedLocalesOf(tag.length > MAX_TAG_LENGTH ? "" : tag.replaceAll("_", "-"))[0],
      );
    } catch {
      throw new FilterError(`${JSON.stringify(tag)} is not a locale`);
    }
  }
  return supported.get(tag);
}

/** `cachedFormat`, for options that a template chose. Making a formatter is slow, so it spends time. */
export function formatter<Options, Formatter>(
  context: Context,
  Type: new (locale: string, options: Options) => Formatter,
  locale: string,
  options: NoInfer<Options>,
): Formatter {
  context.budget?.spend(64);
  return cachedFormat(Type, locale, options);
}
