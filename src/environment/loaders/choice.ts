import { isInstanceInAnyCopy } from "../../runtime/copies.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";
import { argsKey } from "../cache/args-key.js";
import { isLoader } from "../options/schemas.js";
import {
  loadFrom,
  unlessAsync,
  type Loader,
  type LoadRequest,
  type TemplateSource,
  hasCacheKey,
  markTriesExtension,
} from "./loader.js";

const NO_REQUEST: LoadRequest = { from: undefined, context: undefined, args: undefined };

/** Asks several loaders in turn, and takes the first that has the template. */
export class ChoiceLoader implements Loader {
  /** @internal */
  static readonly liquidClassId: string = "ChoiceLoader";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

  readonly #loaders: readonly Loader[];
  /** Present when one of the loaders has a key. */
  readonly cacheKey: Loader["cacheKey"];

  /** Earlier loaders win. */
  constructor(loaders: readonly Loader[]) {
    if (!Array.isArray(loaders)) throw new TypeError("ChoiceLoader takes an array of loaders");
    this.#loaders = loaders.map((loader, index) => isLoader(loader, `loaders[${index}]`) as Loader);
    markTriesExtension(this);
    this.cacheKey = this.#loaders.some(hasCacheKey)
      ? (name, request) =>
          argsKey(
            this.#loaders.map(
              (loader) => (hasCacheKey(loader) ? loader.cacheKey!(name, request) : undefined) ?? argsKey(request.args),
            ),
          )
      : undefined;
  }

  /** Fails if it reaches a loader that has to wait. */
  load(name: string, request: LoadRequest = NO_REQUEST): TemplateSource | undefined {
    return this.#choose(name, request, false) as TemplateSource | undefined;
  }

  /** `load`, waiting for each loader in turn. */
  async loadAsync(name: string, request: LoadRequest = NO_REQUEST): Promise<TemplateSource | undefined> {
    return this.#choose(name, request, true);
  }

  #choose(name: string, request: LoadRequest, mayWait: boolean): MaybePromise<TemplateSource | undefined> {
    return andThen(firstMatch(this.#loaders, name, request, mayWait), (match) => {
      if (!match) return undefined;
      const { found, index } = match;
      if (index === 0) return found;
      // A source is also out of date once an earlier loader has a template of the same name.
      const earlier = this.#loaders.slice(0, index);
      const upToDate = (canWait: boolean): MaybePromise<boolean> =>
        andThen(
          unlessAsync(() => firstMatch(earlier, name, request, canWait), undefined),
          (hiding) => !hiding && (found.upToDate?.(canWait) ?? true),
        );
      return { ...found, upToDate };
    });
  }
}

function firstMatch(
  loaders: readonly Loader[],
  name: string,
  request: LoadRequest,
  mayWait: boolean,
  index = 0,
): MaybePromise<{ found: TemplateSource; index: number } | undefined> {
  const loader = loaders[index];
  return (
    loader &&
    andThen(loadFrom(loader, name, request, mayWait), (found) =>
      found ? { found, index } : firstMatch(loaders, name, request, mayWait, index + 1),
    )
  );
}
