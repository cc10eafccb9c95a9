const formatters = /* @__PURE__ */ new Map<string, unknown>();

/** Creating an `Intl` formatter takes a hundred times as long as using it. */
export function cachedFormat<Options, Formatter>(
  Type: new (locale: string, options: Options) => Formatter,
  locale: string,
  options: Options,
): Formatter {
  const key = JSON.stringify([Type.name, locale, options]);
  if (!formatters.has(key)) {
    // Templates choose the options, so the cache needs a bound.
    if (formatters.size > 500) formatters.clear();
    formatters.set(key, new Type(locale, Object.assign(Object.create(null) as object, options)));
  }
  return formatters.get(key) as Formatter;
}
