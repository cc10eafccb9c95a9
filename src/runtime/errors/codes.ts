/** Every code that an error or a diagnostic can have, with its meaning. */
export const CODES = {
  "syntax-error": "Markup that the grammar does not accept.",
  "unknown-tag": "A tag that is not registered.",
  "unclosed-tag": "A block without its end tag.",
  "unexpected-tag": "An end tag or a clause outside its block, or a misplaced extends or layout.",
  "duplicate-block": "Two blocks of one name in one template.",
  "empty-block": "A block with nothing in it. A warning, from `audit` only.",
  "ignored-condition": "An `else` with a condition, which has no effect. A warning, from `audit` only.",
  "ignored-markup": "Markup that the legacy grammar passes over or misreads. A warning, from `audit` only.",
  "likely-mistake": "Valid markup that probably does not do what was meant. A warning, from `audit` only.",
  "partial-arguments": "Arguments that do not fit a partial's `doc` tag. A warning, from `audit` only.",
  "undefined-filter": "A filter that is not registered.",
  "filter-arguments": "A filter with too few or too many arguments.",
  "filter-error": "A filter that could not work with its input, or that threw.",
  "undefined-variable": "A missing variable or property, where the `undefined` option forbids it.",
  "missing-partial": "A template that the loader does not have.",
  "missing-asset": "A file that a theme names but does not have. From `check` and `build` only.",
  "missing-translation": "A key that a theme's default locale file does not have. From `check` and `build` only.",
  "needs-host": "A dialect's tag or filter that needs its store or site, and that the application has not supplied.",
  "load-error": "A loader that failed, or a file that could not be read as text.",
  "invalid-value": "A value that a tag or an operator cannot work with.",
  "include-in-render": "An `include` inside a partial that `render` isolated.",
  "required-block": "A `required` block that no template filled.",
  "undefined-macro": "A `call` of a macro that is not defined.",
  "async-value": "A promise or an async iterable where the render cannot wait.",
  "host-error": "An exception from the application's code: a getter, a drop or a tag.",
  "limit-exceeded": "A limit was reached. The error's `limit` names it.",
} as const;

/** What kind of fault an error or a diagnostic reports. */
export type ErrorCode = keyof typeof CODES;
