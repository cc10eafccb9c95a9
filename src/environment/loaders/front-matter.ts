import { splitByRules, type FrontMatterRules } from "../../analysis/dialect.js";
import { andThen } from "../../runtime/values/resolve.js";
import { isDataObject } from "../../source/data/values.js";
import {
  hasCacheKey,
  loadFrom,
  markTriesExtension,
  originOfLoaded,
  type Loader,
  type TemplateSource,
} from "./loader.js";

/** Reads the front matter of a loader's templates by a dialect's rules. The loader may have taken it off already. */
export function frontMatterLoader(loader: Loader, rules: FrontMatterRules): Loader {
  function split(name: string, found: TemplateSource | undefined): TemplateSource | undefined {
    if (!found) return undefined;
    const origin = originOfLoaded(name, found);
    if (origin.line === 1 && !found.matter) return { ...found, ...splitByRules(rules, found.source, origin) };
    return isDataObject(found.matter) ? { ...found, matter: rules.variablesOf(found.matter, origin) } : found;
  }

  const splitting: Loader = {
    load: (name, request) => andThen(loadFrom(loader, name, request, false), (found) => split(name, found)),
    loadAsync: async (name, request) => split(name, await loadFrom(loader, name, request, true)),
    ...(hasCacheKey(loader) && { cacheKey: (name, request) => loader.cacheKey!(name, request) }),
  };
  markTriesExtension(splitting);
  return splitting;
}
