import { openSource } from "../../parser/parser.js";
import { LiquidError, messageOf, TemplateNotFoundError } from "../../runtime/errors/classes.js";
import { templateNotFound } from "../../runtime/tags/partials.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";
import {
  hasCacheKey,
  isCurrent,
  loadFrom,
  originOfLoaded,
  unlessAsync,
  type Loader,
  type LoadRequest,
  type TemplateSource,
} from "../loaders/loader.js";
import type { Configuration } from "../options/configuration.js";
import { argsKey } from "./args-key.js";
import type { LruCache } from "./lru.js";
import { TemplateEntry, type EntryHost } from "./template-entry.js";

/** What the loader has to offer for a name: the cached entry if it is still good, a new source, or nothing. */
type LoadResult = TemplateEntry | TemplateSource | undefined;

/** Gets named templates through the loader and the cache. */
export class TemplateStore {
  /** Concurrent requests for one template share one check and one load. */
  readonly #pending = new Map<string, Promise<LoadResult>>();

  readonly configuration: Configuration;
  /** Sources are checked for changes. */
  readonly reloads: boolean;

  constructor(
    private readonly host: EntryHost,
    private readonly entries: LruCache<TemplateEntry>,
  ) {
    this.configuration = host.configuration;
    this.reloads = this.configuration.options.autoReload !== false;
  }

  /** The loader tells templates of one name apart by a key of its own. */
  get isKeyed(): boolean {
    return hasCacheKey(this.configuration.options.loader);
  }

  cached(key: string): TemplateEntry | undefined {
    return this.entries.get(key);
  }

  /** Without a `cacheKey`, different `args` never share a template, so one tenant cannot get another's. */
  keyOf(name: string, request: LoadRequest): string {
    const { loader } = this.configuration.options;
    const chosen: unknown = hasCacheKey(loader) ? loader!.cacheKey!(name, request) : undefined;
    const own = chosen == null ? argsKey(request.args) : `key ${argsKey(chosen)}`;
    return `\0name ${own.length} ${own}${name}`;
  }

  find(name: string, request: LoadRequest, mayWait: boolean): MaybePromise<TemplateEntry> {
    const loader = this.#loaderFor(name);
    let key: string;
    let offer: MaybePromise<LoadResult>;
    try {
      key = this.keyOf(name, request);
      offer = (mayWait ? this.#pending.get(key) : undefined) ?? this.#ask(loader, key, name, request, mayWait);
    } catch (cause) {
      throw loadError(name, cause);
    }
    if (!(offer instanceof Promise)) return this.#accept(key, name, offer);
    // Each waiter gets an error of its own, because an error collects the trace of its render.
    return offer.then(
      (resolved) => this.#accept(key, name, resolved),
      (cause: unknown) => Promise.reject(loadError(name, cause)),
    );
  }

  /** Gets a source without parsing or caching it. */
  read(name: string, request: LoadRequest, mayWait: boolean): MaybePromise<TemplateSource> {
    const loader = this.#loaderFor(name);
    const fail = (cause: unknown): never => {
      throw loadError(name, cause);
    };
    try {
      const found = andThen(
        loadFrom(loader, name, request, mayWait),
        (source) => source ?? fail(templateNotFound(name)),
      );
      return found instanceof Promise ? found.catch(fail) : found;
    } catch (cause) {
      return fail(cause);
    }
  }

  #loaderFor(name: string): Loader {
    if (typeof name !== "string") throw new TypeError(`a template's name must be a string, not ${typeof name}`);
    const { loader } = this.configuration.options;
    if (!loader) throw new TemplateNotFoundError(`there is no template "${name}": the environment has no loader`);
    return loader;
  }

  #ask(loader: Loader, key: string, name: string, request: LoadRequest, mayWait: boolean): MaybePromise<LoadResult> {
    const cached = this.entries.get(key);
    const isFresh = !!cached && (!this.reloads || isCurrent(cached.loaded, mayWait));
    if (isFresh === true) return cached;
    const load = (): MaybePromise<LoadResult> => loadFrom(loader, name, request, mayWait);
    if (isFresh === undefined) {
      // A synchronous call cannot wait for the check. It compares the text if it can, or goes on with what it has.
      const again = unlessAsync(load, cached!.loaded) as TemplateSource | undefined;
      return again?.source === cached!.loaded!.source ? cached : again;
    }
    const offer = andThen(isFresh, (fresh) => (fresh ? cached : load()));
    if (offer instanceof Promise) {
      // This runs just before the first waiter fills the cache, so no request can slip in between.
      const forget = (): boolean => this.#pending.delete(key);
      offer.then(forget, forget);
      this.#pending.set(key, offer);
    }
    return offer;
  }

  #accept(key: string, name: string, offer: LoadResult): TemplateEntry {
    if (offer instanceof TemplateEntry) return offer;
    const cached = this.entries.get(key);
    if (cached && cached.loaded === offer) return cached;
    this.entries.delete(key);
    if (!offer) throw templateNotFound(name);
    const source = openSource(offer.source, originOfLoaded(name, offer), this.configuration.compiler);
    return new TemplateEntry(this.host, source, anchorOfLoaded(name, offer), offer).addTo(this.entries, key);
  }
}

export function loadError(name: string, cause: unknown): LiquidError {
  if (cause instanceof TemplateNotFoundError) return new TemplateNotFoundError(cause.detail);
  if (cause instanceof LiquidError && !cause.line) {
    return new LiquidError(cause.detail, { code: cause.code, cause: cause.cause ?? cause });
  }
  if (cause instanceof LiquidError && cause.code === "load-error") {
    // A fault in front matter keeps its own place, which is more use than that of the tag that loads the file.
    const { message, templateName, path, line, column, frame } = cause;
    const error = new LiquidError(cause.detail, { code: cause.code, cause });
    return Object.assign(error, { message, templateName, path, line, column, frame });
  }
  return new LiquidError(`could not load "${name}": ${messageOf(cause)}`, { code: "load-error", cause });
}

/** On Windows a name may come from `path.join`, but relative names are resolved by slashes. */
function anchorOfLoaded(name: string, { path }: TemplateSource): string {
  return /^(?:[a-z]:|\\)\\/i.test(path ?? "") ? name.replaceAll("\\", "/") : name;
}
