import type { LiquidjsOptions } from "../dialects/liquidjs/options.js";
import type { FS, LookupType } from "./files/fs.js";

// The options and the context refer to each other, so their types share a file.

/** An operator. One with a single operand is called as `(operand, context)`. It may be async or a generator. */
export type OperatorHandler = {
  // A method's parameters are checked both ways, so a handler may annotate them with the types that it expects.
  handler(left: unknown, right: unknown, context: Context): unknown;
}["handler"];

/** Operators by their spelling. */
export type Operators = Record<string, OperatorHandler>;

/** Keeps parsed files. Its values are for the engine alone, and have to be given back as they are. */
export interface LiquidCache {
  read(key: string): unknown;
  write(key: string, value: unknown): void | Promise<void>;
  remove(key: string): void | Promise<void>;
}

/** The options of `Liquid`, with LiquidJS's names and defaults. */
export interface LiquidOptions extends Omit<LiquidjsOptions, "operators"> {
  /** The folders of `renderFile`, in order. Default: the working directory. */
  root?: string | string[];
  /** The folders of `include` and `render`. Default: `root`. */
  partials?: string | string[];
  /** The folders of `layout`. Default: `root`. */
  layouts?: string | string[];
  /** Added to a name that has no extension. */
  extname?: string;
  /** A `./` or `../` name starts at the file that holds it. Default: true. */
  relativeReference?: boolean;
  /** In place of the disk. */
  fs?: FS;
  /** Sources by name, in place of `fs` and the folders. */
  templates?: Record<string, string>;
  /** Reads each file only once: `true` for the last 1,024, a number for that many, or a cache of your own. */
  cache?: boolean | number | LiquidCache;
  /** Variables for every template, also inside `render`. */
  globals?: object;
  /** Goes on after a fault, and throws them all at the end as one error with `errors`. */
  catchAllErrors?: boolean;
  /** All operators, in place of the built-in ones. Spread `defaultOperators` to add one. */
  operators?: Operators;
}

type WithoutDefault =
  "templates" | "catchAllErrors" | "jekyllWhere" | "orderedFilterParameters" | "outputEscape" | "timezoneOffset";
type Normalized = "root" | "partials" | "layouts" | "cache";

/** The options with their defaults filled in. */
export interface NormalizedFullOptions
  extends Required<Omit<LiquidOptions, WithoutDefault | Normalized>>, Pick<LiquidOptions, WithoutDefault> {
  root: string[];
  partials: string[];
  layouts: string[];
  cache?: LiquidCache;
}

/** Options for one render, in place of the engine's. */
export interface RenderOptions extends Pick<
  LiquidOptions,
  "globals" | "strictVariables" | "ownPropertyOnly" | "renderLimit" | "memoryLimit"
> {
  /** For a `Context` of your own: it is rendered without waiting. */
  sync?: boolean;
}

/** The options of `renderFile`. */
export interface RenderFileOptions extends RenderOptions {
  /** Which folders to look in. Default: `root`. */
  lookupType?: LookupType;
}

/** Variables by name. */
export type Scope = Record<string, unknown>;

/** A variable's name and its properties. A string is split at its dots. */
export type Path = readonly unknown[] | string;

/** Where a custom tag writes. */
export interface Emitter {
  /** Prints a value as `{{ }}` would, without `outputEscape`. */
  write(value: unknown): void;
  /** What has been written to it. */
  buffer: string;
}

/** A limit that custom filters and tags can spend from or check. */
export interface Limiter {
  use(count: number): void;
  check(count?: number): void;
}

/** The part of an engine that it takes to apply a filter by its name. */
export interface FilterHost {
  readonly filters: Readonly<Record<string, unknown>>;
  readonly options: NormalizedFullOptions;
}

/** A render, as custom tags and filters see it. */
export interface Context {
  /** The data that the render was given. */
  environments: Scope;
  /** The variables that are searched last. */
  globals: Scope;
  /** The layers of local variables, from `bottom()` to what was pushed last. */
  readonly scopes: Scope[];
  /** The render cannot wait for a promise. */
  readonly sync: boolean;
  readonly opts: NormalizedFullOptions;
  readonly liquid: FilterHost | undefined;
  strictVariables: boolean;
  ownPropertyOnly: boolean;
  readonly memoryLimit: Limiter;
  readonly renderLimit: Limiter;
  /** A `break` is on its way to the innermost loop. A tag that loops reads it and sets it back. */
  breakCalled: boolean;
  /** The same for `continue`. */
  continueCalled: boolean;

  /** Reads a variable. In an async render, data that is a promise gives a promise. */
  get<T = unknown>(path: Path): T;
  /** The same as `get`. */
  getSync<T = unknown>(path: Path): T;
  /** The same as `get`, under the name that generators yield. */
  _get(path: Path): unknown;
  /** Reads a path from any value. */
  getFromScope(scope: unknown, path: Path): unknown;
  _getFromScope(scope: unknown, path: Path, strictVariables?: boolean): unknown;
  /** Reads one property as a template would. */
  readProperty(object: unknown, key: unknown): unknown;
  /** A copy of all variables in sight. */
  getAll(): Scope;
  /** Adds a layer of variables, and gives the number of layers. */
  push(scope: object): number;
  /** Removes the layer that was pushed last. */
  pop(): Scope | undefined;
  /** The layer that `assign` writes to. */
  bottom(): Scope;
  /** A context with other data and the same globals, options and limits, as `render` gives a partial. */
  spawn(scope?: object): Context;
  /** State that templates cannot see. The first call for a key stores `fallback`. */
  getRegister<T = unknown>(key: string, fallback?: T): T;
  setRegister<T>(key: string, value: T): T;
  saveRegister(...keys: string[]): [key: string, value: unknown][];
  restoreRegister(saved: [key: string, value: unknown][]): void;
}
