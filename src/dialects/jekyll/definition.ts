import type { DialectDefinition } from "../../analysis/dialect.js";
import { jekyllFilters } from "./filters.js";
import type { SiteFolders } from "./folders.js";
import { frontMatterRules } from "./front-matter.js";
import { PREFERRED_GRAMMAR } from "./grammar.js";
import * as helpers from "./runtime/helpers.js";
import { partialNames } from "./runtime/includes.js";
import { jekyllTags } from "./tags.js";

export function jekyllDefinition(folders: SiteFolders): DialectDefinition {
  return {
    name: "jekyll",
    defaults: { grammar: "legacy", strictFilters: false, syntax: { stringFirstAndLast: false } },
    frontMatter: frontMatterRules(folders),
    preferredGrammar: PREFERRED_GRAMMAR,
    tags: jekyllTags(folders),
    filters: jekyllFilters(),
    partialNames,
    semantics: { includeBindsOnlyArguments: true, keysArePaths: true, filtersHashValues: true },
    helpers,
  };
}
