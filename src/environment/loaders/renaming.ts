import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";
import {
  hasCacheKey,
  loadFrom,
  markTriesExtension,
  type Loader,
  type LoadRequest,
  type TemplateSource,
} from "./loader.js";

/** Asks a loader for each of the names that a dialect makes of one name, and takes the first template that it has. */
export function renamingLoader(loader: Loader, namesOf: (name: string) => readonly string[]): Loader {
  function first(
    [name, ...others]: readonly string[],
    request: LoadRequest,
    mayWait: boolean,
  ): MaybePromise<TemplateSource | undefined> {
    if (name === undefined) return undefined;
    return andThen(loadFrom(loader, name, request, mayWait), (found) => found ?? first(others, request, mayWait));
  }

  const renaming: Loader = {
    load: (name, request) => first(namesOf(name), request, false),
    loadAsync: async (name, request) => first(namesOf(name), request, true),
    ...(hasCacheKey(loader) && { cacheKey: (name, request) => loader.cacheKey!(name, request) }),
  };
  markTriesExtension(renaming);
  return renaming;
}
