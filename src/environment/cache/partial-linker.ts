import { memo, type Context } from "../../runtime/render/context.js";
import { resolveName, type Entries, type Entry, type PartialFinder } from "../../runtime/tags/partials.js";
import { after, type Eventual } from "../../runtime/values/resolve.js";
import type { Engine, TemplateSettings } from "../engine.js";
import { hasCacheKey, isCurrent, loadContext, type LoadRequest } from "../loaders/loader.js";
import type { LruCache } from "./lru.js";
import type { Mode, Program } from "./template-entry.js";
import type { TieredRoutine } from "../tiers/tiered-function.js";

/** What a name led to last time, for a loader whose answer depends on the name alone. */
interface Shortcut {
  key: string;
  program: Program;
  touch: () => boolean;
  /** The epoch of the last render that took it. */
  epoch: number;
}

/** Computed names could otherwise keep every partial alive that a template ever used. */
const MAX_SHORTCUTS = 256;

/** Ticks when a render first needs a partial. A source that was checked since then is not checked again. */
let clock = 0;

/** Finds the partials of one template. They are linked on each render, so that an edit to any of them is seen. */
export class Partials {
  /** Not a Map: keys are interned, so a look-up compares no text, and a key cannot be a slice of a huge string. */
  #shortcuts = Object.create(null) as Record<string, Shortcut>;
  #count = 0;

  constructor(
    private readonly engine: Engine,
    private readonly programs: LruCache<Program>,
    private readonly caller: Program,
    private readonly mode: Mode,
  ) {}

  readonly find: PartialFinder = <E extends Entry>(context: Context, name: string, entry: E): Eventual<Entries[E]> => {
    const shortcut = this.#shortcuts[name];
    return shortcut && (shortcut.epoch === context.epoch || this.#renew(context, shortcut))
      ? shortcut.program.linked(this.mode, entry).use(context)
      : this.#findAnew(context, name, entry);
  };

  /** `find` for one name. Within a render, all calls but the first cost one comparison. */
  readonly link = (name: string, entry: Entry): ((context: Context) => unknown) => {
    let known: { shortcut: Shortcut; tiered: TieredRoutine<unknown> } | undefined;
    let routine: unknown;
    let epoch = -1;
    const refresh = (context: Context): unknown => {
      if (known && this.#renew(context, known.shortcut)) {
        routine = known.tiered.use(context);
        epoch = context.epoch;
        return routine;
      }
      const found = this.find(context, name, entry);
      const shortcut = this.#shortcuts[name];
      const wasTaken = shortcut?.epoch === context.epoch;
      known = wasTaken ? { shortcut, tiered: shortcut.program.linked(this.mode, entry) } : undefined;
      return found;
    };
    return (context) => (context.epoch === epoch ? routine : refresh(context));
  };

  #findAnew<E extends Entry>(context: Context, name: string, entry: E): Eventual<Entries[E]> {
    return after(this.#ask(context, name), (program) => program.linked(this.mode, entry).use(context));
  }

  #renew(context: Context, shortcut: Shortcut): boolean {
    const { key, program } = shortcut;
    if ((context.settings as TemplateSettings).args !== undefined || !shortcut.touch()) return false;
    context.epoch ||= ++clock;
    if (program.checkedAt < context.epoch && this.engine.configuration.options.autoReload !== false) {
      const answer = isCurrent(program.loaded, false);
      if (answer === false) this.programs.delete(key);
      if (answer !== true) return false;
      program.checkedAt = clock;
    }
    shortcut.epoch = context.epoch;
    return true;
  }

  #ask(context: Context, written: string): Eventual<Program> {
    const { shelf, configuration } = this.engine;
    const { anchor, source } = this.caller;
    const { args } = context.settings as TemplateSettings;
    const name = resolveName(written, anchor);
    const isKeyed = hasCacheKey(configuration.options.loader);
    const known = isKeyed ? undefined : (context.memo?.get(name) as Eventual<Program> | undefined);
    if (known) return known;

    context.epoch ||= ++clock;
    const request: LoadRequest = { from: source.name ?? anchor, args, context: loadContext(context) };
    const key = shelf.keyOf(name, request);
    const slot = isKeyed ? key : name;
    return memo(context, slot, () => {
      const cached = this.programs.get(key);
      const found =
        cached && cached.checkedAt >= context.epoch
          ? cached
          : shelf.find(name, request, context.suspension?.canWait ?? false);
      if (found instanceof Promise) {
        // A failure is not remembered, and success spares the later calls their wait.
        found.then(
          (program) => context.memo!.set(slot, program),
          () => context.memo!.delete(slot),
        );
        return found;
      }
      found.checkedAt = clock;
      // Only a cached source has shown that it can be checked without waiting.
      if (found === cached && !isKeyed && args === undefined) {
        this.#remember(written, { key, program: found, touch: this.programs.toucher(key), epoch: context.epoch });
      }
      return found;
    });
  }

  #remember(name: string, shortcut: Shortcut): void {
    if (++this.#count % MAX_SHORTCUTS === 0) this.#shortcuts = Object.create(null) as Record<string, Shortcut>;
    this.#shortcuts[name] = shortcut;
  }
}
