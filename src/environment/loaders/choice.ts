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
  triesExtension,
} from "./loader.js";

const NO_REQUEST: LoadRequest = { from: undefined, context: undefined, args: undefined };

/** Asks several loaders in turn, and takes the first that has the template. */
export class ChoiceLoader implements Loader {
  readonly #loaders: readonly Loader[];
  /** Present when one of the loaders has a key. */
  readonly cacheKey: Loader["cacheKey"];

  /** Earlier loaders win. */
  constructor(loaders: readonly Loader[]) {
    if (!Array.isArray(loaders)) throw new TypeError("ChoiceLoader takes an array of loaders");
    this.#loaders = loaders.map((loader, index) => isLoader(loader, `loaders[${index}]`) as Loader);
    triesExtension.add(this);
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
    return andThen(firstOffer(this.#loaders, name, request, mayWait), (offer) => {
      if (!offer) return undefined;
      const { found, index } = offer;
      if (index === 0) return found;
      // A source is also out of date once an earlier loader has a template to hide it.
      const earlier = this.#loaders.slice(0, index);
      const upToDate = (canWait: boolean): MaybePromise<boolean> =>
        andThen(
          unlessAsync(() => firstOffer(earlier, name, request, canWait), undefined),
          (hiding) => !hiding && (found.upToDate?.(canWait) ?? true),
        );
      return { ...found, upToDate };
    });
  }
}

function firstOffer(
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
      found ? { found, index } : firstOffer(loaders, name, request, mayWait, index + 1),
    )
  );
}
