import { argsKey } from "../args-key.js";
import { isLoader } from "../schemas.js";
import { loadFrom, type Loader, type LoadRequest, type TemplateSource } from "./loader.js";

/** Asks several loaders in turn, and takes the first that has the template. */
export class ChoiceLoader implements Loader {
  readonly #loaders: readonly Loader[];
  /** Present when one of the loaders has a key. */
  readonly cacheKey: Loader["cacheKey"];

  constructor(loaders: readonly Loader[]) {
    if (!Array.isArray(loaders)) throw new TypeError("ChoiceLoader takes an array of loaders");
    this.#loaders = loaders.map((loader, index) => isLoader(loader, `loaders[${index}]`) as Loader);
    this.cacheKey = this.#loaders.some((loader) => loader.cacheKey !== undefined)
      ? (name, request) =>
          JSON.stringify(this.#loaders.map((loader) => loader.cacheKey?.(name, request) ?? argsKey(request.args)))
      : undefined;
  }

  load(name: string, request: LoadRequest): TemplateSource | undefined {
    for (const loader of this.#loaders) {
      const found = loadFrom(loader, name, request, false) as TemplateSource | undefined;
      if (found) return found;
    }
    return undefined;
  }

  async loadAsync(name: string, request: LoadRequest): Promise<TemplateSource | undefined> {
    for (const loader of this.#loaders) {
      const found = await loadFrom(loader, name, request, true);
      if (found) return found;
    }
    return undefined;
  }
}
