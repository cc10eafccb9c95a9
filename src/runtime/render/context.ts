import type { LiquidError } from "../errors/classes.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import type { Budget } from "../limits/budget.js";
import { newVariables, type Variables } from "../scope/variables.js";
import type { SafeString } from "../values/safe.js";

/** Variables by name: a plain object, a Map, a drop or any other object that a template can read. */
export type TemplateData = object;

/** Receives each error under `tolerance: "warn"`. A returned string is printed in place of the failed node. */
export type ErrorHandler = (error: LiquidError) => string | SafeString | void;

/** Options for one render. */
export interface RenderOptions {
  /** An IANA zone name, in place of the environment's. */
  timeZone?: string;
  /** A BCP 47 tag, in place of the environment's. */
  locale?: string;
  /** The clock, in place of the environment's. */
  now?: () => Date;
  /** Stops the render, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Host state for filters, tags and drops. Templates cannot see it. */
  registers?: object;
  /** In place of the environment's `onError`, under `tolerance: "warn"`. */
  onError?: ErrorHandler;
}

/** What a class instance that is no drop shows besides its own properties. See the `instances` option. */
export interface InstanceRule {
  /** Gives what a template sees in place of an object, or the object itself. */
  replace: ((context: Context, value: object) => unknown) | undefined;
  /** Answers for a key that is not an own property. `undefined` means missing. */
  readInherited: ((context: Context, instance: object, key: string) => unknown) | undefined;
}

/** The options that a render consults. All others are compiled into the code. */
export interface Settings {
  /** Searched in order, after the render's data. */
  globals: readonly unknown[];
  timeZone: string;
  locale: string;
  now: (() => Date) | undefined;
  maxDepth: number;
  maxCharacters: number;
  maxItems: number;
  /** Present when a limit is set that generated code has to count. */
  openBudget: (() => Budget) | undefined;
  escape: ((text: string) => string) | undefined;
  onError: ErrorHandler | undefined;
  supplyUndefined: ((path: string) => unknown) | undefined;
  instances: InstanceRule | undefined;
  /** What a dialect's helpers read. Absent without one, which keeps it out of precompiled output. */
  dialect?: object;
}

/** The state of one render, shared by its partials. */
export interface Context {
  readonly settings: Settings;
  data: unknown;
  readonly options: RenderOptions;
  readonly budget: Budget | undefined;
  /** Absent in a synchronous render. */
  suspension: Suspension | undefined;
  /** The environment's counter when the render first needed a partial. A source checked since then is not checked again. */
  epoch: number;
  /** Values that are created once per render. See `memo`. */
  memo: Map<unknown, unknown> | undefined;
  /** The items that have been taken from each iterable. It is weak, since a getter may give a new iterable on each read. */
  collected: WeakMap<object, unknown> | undefined;
  /** See `dropContext`. */
  view: object | undefined;
}

/** What only an async or streaming render can do. */
export interface Suspension {
  /** False while a custom tag renders synchronously in the middle of the render. */
  canWait: boolean;
  /** False while the caller would not expect the render to pause. See `withoutTurns`. */
  takesTurns: boolean;
  /** Gives the resolved value of a promise, or the items of an async iterable. */
  wait(pending: object): Promise<unknown>;
  /** Gives a promise to wait for if the render has kept the event loop busy for long enough, and can wait. */
  takeTurnIfDue(): Promise<void> | undefined;
  /** Throws if the render has been aborted or stopped. */
  check(): void;
  /** Runs a generated function at once as far as it goes, and gives a promise only if it has to wait. */
  finish(steps: RenderGenerator): unknown;
  /** Runs a generated function for a caller that cannot wait. */
  finishNow(steps: RenderGenerator): unknown;
  /** Throws for an iterator that a loop has read as it went, because it has nothing left to give. */
  checkUnread(list: object): void;
  markRead(iterator: object): void;
  /** Async iterators that loops have opened and not yet closed. */
  readonly open: Set<{ close(): void }>;
}

/** The run of an async or streaming function: it yields a promise to wait for it, and nothing to offer its text. */
export type RenderGenerator<Result = unknown> = Generator<Promise<unknown> | undefined, Result, unknown>;

/** The output buffer of an async or streaming function. */
export interface Sink {
  text: string;
}

/** A generated function. It returns its result in a synchronous render, and `RenderGenerator` otherwise. */
export type RenderFunction<Input> = (context: Context, input: Input, depth: number, sink?: Sink) => unknown;

/** A template with variables of its own: the page, or a partial that `render` calls. */
export type IsolatedFunction = RenderFunction<Variables>;

/** Code that runs among its caller's variables: an included partial, a block, the body of a custom tag. */
export type SharedFunction = RenderFunction<Scope>;

// The types of `scope/scope.ts` are here because a frame holds macros, whose bodies take a context.

/** What a template shares with the partials that it includes. */
export interface Frame {
  /** What `assign` and `capture` write to, from however deep. */
  readonly assigned: Variables;
  /** Shopify forbids `include` anywhere below a `render`. */
  readonly isolated: boolean;
  counters: Map<string, number> | undefined;
  cycles: Map<unknown, number> | undefined;
  /** Where `offset: continue` resumes, by loop name. */
  offsets: Variables | undefined;
  /** What `ifchanged` last printed. */
  lastChanged: string | undefined;
  macros: Map<string, Macro> | undefined;
  /** `break` and `continue` on their way out of a partial or a custom block, to the caller's loop. */
  interrupts: ("break" | "continue")[];
}

/** An immutable chain of bindings (loop variables, arguments of `include`) that hide the frame's variables. */
export interface Scope {
  readonly frame: Frame;
  readonly parent: Scope | undefined;
  readonly name: string | symbol | undefined;
  readonly value: unknown;
}

export interface Macro {
  parameters: readonly [name: string, fallback?: SharedFunction][];
  body: SharedFunction;
}

const NO_OPTIONS: RenderOptions = /* @__PURE__ */ newVariables();

export function createContext(settings: Settings, data: unknown, given: RenderOptions | undefined): Context {
  const options: RenderOptions = given ? Object.assign(newVariables(), given) : NO_OPTIONS;
  options.signal?.throwIfAborted();
  const budget = HAS_BUDGET ? settings.openBudget?.() : undefined;
  // A field that is left out reads as `undefined` too, only more slowly.
  if (!FAST_PATHS)
    return Object.assign(newVariables(), { settings, data, options }, HAS_BUDGET && { budget }) as unknown as Context;
  return {
    settings,
    data,
    options,
    budget,
    suspension: undefined,
    epoch: 0,
    memo: undefined,
    collected: undefined,
    view: undefined,
  };
}

/** Creates a value once per render and key. */
export function memo<T>(context: Context, key: unknown, create: () => T): T {
  const known = (context.memo ??= new Map());
  if (!known.has(key)) known.set(key, create());
  return known.get(key) as T;
}

export function timeZoneOf(context: Context): string {
  return context.options.timeZone ?? context.settings.timeZone;
}

export function localeOf(context: Context): string {
  return context.options.locale ?? context.settings.locale;
}

export function currentTime(context: Context): Date {
  return (context.options.now ?? context.settings.now)?.() ?? new Date();
}
