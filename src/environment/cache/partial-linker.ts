import { memo, type Context, type Settings } from "../../runtime/render/context.js";
import {
  resolveName,
  type FunctionByScopeMode,
  type PartialFinder,
  type ScopeMode,
} from "../../runtime/tags/partials.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";
import { isCurrent, loadContext, type LoadRequest } from "../loaders/loader.js";
import type { Services } from "../tiers/compiler.js";
import type { Mode } from "../tiers/modes.js";
import type { CacheSlot } from "./lru.js";
import { functionIndex, type Caller, type TemplateEntry } from "./template-entry.js";
import type { TemplateStore } from "./template-store.js";

/** The settings of one template's renders. Its partials are loaded with its `args`. */
export interface TemplateSettings extends Settings {
  args: unknown;
}

/** What a name led to last time, for a loader whose answer depends on the name alone. */
interface CachedLink {
  /** Not the entry itself, which has to be freed when the cache drops it. */
  slot: CacheSlot<TemplateEntry>;
  /** The epoch of the last render that found it current. */
  epoch: number;
}

/** A template can compute names, so what is remembered of them needs a bound. */
const MAX_CACHED_LINKS = 256;
const MAX_CACHED_NAME_LENGTH = 256;

/** Ticks when a render first needs a partial. A source that was checked since then is not checked again. */
let clock = 0;

/** Finds the partials of one template. They are linked on each render, so that an edit to any of them is seen. */
export class PartialLinker {
  /** Not a Map: keys are interned, so a look-up compares no text, and a key cannot be a slice of a huge string. */
  #links: Record<string, CachedLink> | undefined;
  #count = 0;

  constructor(
    private readonly store: TemplateStore,
    private readonly caller: Caller,
    private readonly mode: Mode,
  ) {}

  readonly find: PartialFinder = <Scoping extends ScopeMode>(
    context: Context,
    name: string,
    scopeMode: Scoping,
  ): MaybePromise<FunctionByScopeMode[Scoping]> => {
    const entry = this.#follow(context, this.#links?.[name]);
    return entry ? entry.functionFor(this.mode, scopeMode) : this.#findInStore(context, name, scopeMode);
  };

  /** `find` for one name. Within a render, all calls but the first take a comparison and a few loads. */
  readonly link = (name: string, scopeMode: ScopeMode): ((context: Context) => unknown) => {
    const index = functionIndex(this.mode, scopeMode);
    let link = this.#links?.[name];
    const refresh = (context: Context): unknown => {
      const entry = this.#follow(context, link);
      if (entry) {
        entry.hasCompiledCaller = true;
        return entry.functionFor(this.mode, scopeMode);
      }
      link = this.#links?.[name];
      return this.find(context, name, scopeMode);
    };
    let epoch = -1;
    return (context) => {
      const known = context.epoch === epoch && link!.slot.value?.functions[index];
      if (known) return known;
      const found = refresh(context);
      epoch = link?.epoch === context.epoch ? context.epoch : -1;
      return found;
    };
  };

  readonly loadedPartial: Services["loadedPartial"] = (name) => this.#links?.[name]?.slot.value?.facts();

  readonly linkInlined: Services["linkInlined"] = (name, source) => {
    const link = this.#links?.[name];
    const findOther = this.link(name, "isolated");
    let epoch = -1;
    const refresh = (context: Context): unknown => {
      if (this.#follow(context, link)?.source !== source) return findOther(context);
      epoch = context.epoch;
      return null;
    };
    return (context) => (context.epoch === epoch ? null : refresh(context));
  };

  #findInStore<Scoping extends ScopeMode>(
    context: Context,
    name: string,
    scopeMode: Scoping,
  ): MaybePromise<FunctionByScopeMode[Scoping]> {
    return andThen(this.#load(context, name), (entry) => entry.functionFor(this.mode, scopeMode));
  }

  /** The entry that a link leads to, if it is still cached and its source has not changed. */
  #follow(context: Context, link: CachedLink | undefined): TemplateEntry | undefined {
    const entry = link?.slot.value;
    if (!entry || link.epoch === context.epoch) return entry;
    if ((context.settings as TemplateSettings).args !== undefined) return undefined;
    link.slot.touch();
    context.epoch ||= ++clock;
    if (entry.checkedAt < context.epoch && this.store.reloads) {
      const answer = isCurrent(entry.loaded, false);
      if (answer === false) link.slot.drop();
      if (answer !== true) return undefined;
      entry.checkedAt = clock;
    }
    link.epoch = context.epoch;
    return entry;
  }

  #load(context: Context, written: string): MaybePromise<TemplateEntry> {
    const { store } = this;
    const { anchor, source } = this.caller;
    const { args } = context.settings as TemplateSettings;
    const name = resolveName(written, anchor);
    const { isKeyed } = store;
    const known = isKeyed ? undefined : (context.memo?.get(name) as MaybePromise<TemplateEntry> | undefined);
    if (known) return known;

    context.epoch ||= ++clock;
    const request: LoadRequest = { from: source.name ?? anchor, args, context: loadContext(context) };
    const key = store.keyOf(name, request);
    const memoKey = isKeyed ? key : name;
    return memo(context, memoKey, () => {
      const cached = store.cached(key);
      const found =
        cached && cached.checkedAt >= context.epoch
          ? cached
          : store.find(name, request, context.suspension?.canWait ?? false);
      if (found instanceof Promise) {
        // A failure is not remembered, and success spares the later calls their wait.
        found.then(
          (entry) => context.memo!.set(memoKey, entry),
          () => context.memo!.delete(memoKey),
        );
        return found;
      }
      found.checkedAt = clock;
      // Only a cached source has shown that it can be checked without waiting.
      if (found === cached && !isKeyed && args === undefined) {
        this.#remember(written, { slot: found.slot!, epoch: context.epoch });
      }
      return found;
    });
  }

  #remember(name: string, link: CachedLink): void {
    if (name.length > MAX_CACHED_NAME_LENGTH) return;
    if (this.#count++ % MAX_CACHED_LINKS === 0) this.#links = Object.create(null) as Record<string, CachedLink>;
    this.#links![name] = link;
  }
}
