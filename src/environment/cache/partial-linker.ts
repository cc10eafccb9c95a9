import { memo, type Context } from "../../runtime/render/context.js";
import {
  resolveName,
  type FunctionByScopeMode,
  type ScopeMode,
  type PartialFinder,
} from "../../runtime/tags/partials.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";
import type { Engine, TemplateSettings } from "../engine.js";
import { hasCacheKey, isCurrent, loadContext, type LoadRequest } from "../loaders/loader.js";
import type { LruCache } from "./lru.js";
import type { Mode, TemplateEntry } from "./template-entry.js";
import type { TieredFunction } from "../tiers/tiered-function.js";

/** What a name led to last time, for a loader whose answer depends on the name alone. */
interface CachedLink {
  key: string;
  entry: TemplateEntry;
  touch: () => boolean;
  /** The epoch of the last render that took it. */
  epoch: number;
}

/** Computed names could otherwise keep every partial alive that a template ever used. */
const MAX_CACHED_LINKS = 256;

/** Ticks when a render first needs a partial. A source that was checked since then is not checked again. */
let clock = 0;

/** Finds the partials of one template. They are linked on each render, so that an edit to any of them is seen. */
export class PartialLinker {
  /** Not a Map: keys are interned, so a look-up compares no text, and a key cannot be a slice of a huge string. */
  #cachedLinks = Object.create(null) as Record<string, CachedLink>;
  #count = 0;

  constructor(
    private readonly engine: Engine,
    private readonly entries: LruCache<TemplateEntry>,
    private readonly caller: TemplateEntry,
    private readonly mode: Mode,
  ) {}

  readonly find: PartialFinder = <E extends ScopeMode>(
    context: Context,
    name: string,
    scopeMode: E,
  ): MaybePromise<FunctionByScopeMode[E]> => {
    const cachedLink = this.#cachedLinks[name];
    return cachedLink && (cachedLink.epoch === context.epoch || this.#renew(context, cachedLink))
      ? cachedLink.entry.linked(this.mode, scopeMode).use(context)
      : this.#findAnew(context, name, scopeMode);
  };

  /** `find` for one name. Within a render, all calls but the first cost one comparison. */
  readonly link = (name: string, scopeMode: ScopeMode): ((context: Context) => unknown) => {
    let known: { cachedLink: CachedLink; tiered: TieredFunction<unknown> } | undefined;
    let fn: unknown;
    let epoch = -1;
    const refresh = (context: Context): unknown => {
      if (known && this.#renew(context, known.cachedLink)) {
        fn = known.tiered.use(context);
        epoch = context.epoch;
        return fn;
      }
      const found = this.find(context, name, scopeMode);
      const cachedLink = this.#cachedLinks[name];
      const wasTaken = cachedLink?.epoch === context.epoch;
      known = wasTaken ? { cachedLink, tiered: cachedLink.entry.linked(this.mode, scopeMode) } : undefined;
      return found;
    };
    return (context) => (context.epoch === epoch ? fn : refresh(context));
  };

  #findAnew<E extends ScopeMode>(context: Context, name: string, scopeMode: E): MaybePromise<FunctionByScopeMode[E]> {
    return andThen(this.#ask(context, name), (entry) => entry.linked(this.mode, scopeMode).use(context));
  }

  #renew(context: Context, cachedLink: CachedLink): boolean {
    const { key, entry } = cachedLink;
    if ((context.settings as TemplateSettings).args !== undefined || !cachedLink.touch()) return false;
    context.epoch ||= ++clock;
    if (entry.checkedAt < context.epoch && this.engine.configuration.options.autoReload !== false) {
      const answer = isCurrent(entry.loaded, false);
      if (answer === false) this.entries.delete(key);
      if (answer !== true) return false;
      entry.checkedAt = clock;
    }
    cachedLink.epoch = context.epoch;
    return true;
  }

  #ask(context: Context, written: string): MaybePromise<TemplateEntry> {
    const { store, configuration } = this.engine;
    const { anchor, source } = this.caller;
    const { args } = context.settings as TemplateSettings;
    const name = resolveName(written, anchor);
    const isKeyed = hasCacheKey(configuration.options.loader);
    const known = isKeyed ? undefined : (context.memo?.get(name) as MaybePromise<TemplateEntry> | undefined);
    if (known) return known;

    context.epoch ||= ++clock;
    const request: LoadRequest = { from: source.name ?? anchor, args, context: loadContext(context) };
    const key = store.keyOf(name, request);
    const slot = isKeyed ? key : name;
    return memo(context, slot, () => {
      const cached = this.entries.get(key);
      const found =
        cached && cached.checkedAt >= context.epoch
          ? cached
          : store.find(name, request, context.suspension?.canWait ?? false);
      if (found instanceof Promise) {
        // A failure is not remembered, and success spares the later calls their wait.
        found.then(
          (entry) => context.memo!.set(slot, entry),
          () => context.memo!.delete(slot),
        );
        return found;
      }
      found.checkedAt = clock;
      // Only a cached source has shown that it can be checked without waiting.
      if (found === cached && !isKeyed && args === undefined) {
        this.#remember(written, { key, entry: found, touch: this.entries.toucher(key), epoch: context.epoch });
      }
      return found;
    });
  }

  #remember(name: string, cachedLink: CachedLink): void {
    if (++this.#count % MAX_CACHED_LINKS === 0) this.#cachedLinks = Object.create(null) as Record<string, CachedLink>;
    this.#cachedLinks[name] = cachedLink;
  }
}
