import { defineDialect, type Dialect } from "../../analysis/dialect.js";
import { EXTRA_FILTERS } from "../../analysis/filters/extra.js";
import { STANDARD_FILTERS } from "../../analysis/filters/standard.js";
import { EXTRA_TAGS } from "../../parser/tags/extra.js";
import { STANDARD_TAGS } from "../../parser/tags/standard.js";
import type { LiquidjsOptions } from "./options.js";
import * as helpers from "./runtime/helpers.js";

/** The language of LiquidJS 10.31. */
export function liquidjs(options: LiquidjsOptions = {}): Dialect {
  const missing = options.lenientIf ? "strict-output" : "strict";
  return defineDialect({
    name: "liquidjs",
    defaults: {
      grammar: "legacy",
      syntax: { logicalNot: true, dynamicRender: true },
      strictFilters: options.strictFilters ?? false,
      suppressBlankBlocks: false,
      undefined: options.strictVariables ? missing : "silent",
    },
    tags: new Map([...STANDARD_TAGS, ...EXTRA_TAGS]),
    filters: new Map([...STANDARD_FILTERS, ...EXTRA_FILTERS]),
    semantics: { includeBindsOnlyArguments: true },
    helpers,
  });
}
