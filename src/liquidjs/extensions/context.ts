import { lookupComputed, readIndex } from "../../dialects/liquidjs/runtime/helpers.js";
import { useMemory } from "../../dialects/liquidjs/runtime/settings.js";
import { unmarkMissing } from "../../dialects/liquidjs/runtime/values/keywords.js";
import { createContext, type Context as CoreContext } from "../../runtime/render/context.js";
import { Driver } from "../../runtime/render/driver.js";
import { createFrame, createScope, type Frame, type Scope as CoreScope } from "../../runtime/scope/scope.js";
import { newVariables } from "../../runtime/scope/variables.js";
import { andThen } from "../../runtime/values/resolve.js";
import type { Liquid } from "../api.js";
import type { RenderHost } from "../engine/linker.js";
import { Setup } from "../engine/setup.js";
import { MissingVariableError } from "../errors.js";
import { defaultOptions } from "../options.js";
import { RENDER, toApplication } from "../rules.js";
import type * as types from "../types.js";
import type { Limiter, NormalizedFullOptions, Path, RenderOptions, Scope } from "../types.js";
import { bindLayer, layerOf, namesOf } from "./layers.js";

/** Where in a render the application's code has been called. */
export interface Position {
  render: CoreContext;
  scope: CoreScope;
  depth: number;
  /** The layers that this code has pushed. */
  pushed: Scope[];
  /** Its call has not returned yet. */
  isActive: boolean;
}

const NO_REGISTRY = { filters: new Map(), tags: new Map() };

/** Templates run under the setup of the engine that parsed them, so only drops and operators ever call this host. */
const NO_ENGINE = { contextFor } as RenderHost;

/** One context serves a template and all that it includes, so that tags can keep state on it. */
const contexts = new WeakMap<Frame, Context>();

/** LiquidJS's view of a render, laid over the scope that the template's code uses. */
export class Context implements types.Context {
  #position: Position;
  #registers: Map<string, unknown> | undefined;

  constructor(
    data: object = {},
    options: NormalizedFullOptions = defaultOptions,
    renderOptions: RenderOptions = {},
    { liquid, position }: { liquid?: Liquid; position?: Position } = {},
  ) {
    position ??= beginRender(
      new Setup(liquid, options, NO_REGISTRY, NO_ENGINE).with(renderOptions),
      data,
      renderOptions.sync,
    );
    this.#position = position;
    contexts.set(position.scope.frame, this);
  }

  static forSetup(setup: Setup, data: object, isSync: boolean | undefined): Context {
    return new Context(undefined, undefined, undefined, { position: beginRender(setup, data, isSync) });
  }

  /** Calls the application's code with the context, which stands at this scope until that code has finished. */
  static at(
    render: CoreContext,
    scope: CoreScope,
    depth: number | undefined,
    use: (context: Context) => unknown,
  ): unknown {
    const known = contexts.get(scope.frame);
    const outer = known && known.#position.isActive ? known.#position : undefined;
    const position: Position = { render, scope, depth: depth ?? outer?.depth ?? 0, pushed: [], isActive: true };
    const context = known ?? new Context(undefined, undefined, undefined, { position });
    function leave(): void {
      position.isActive = false;
      if (outer) context.#position = outer;
      // A tag that pushes and never pops means its variables to last.
      for (const layer of position.pushed) Object.assign(scope.frame.assigned, layer);
    }
    context.#position = position;
    let result: unknown;
    try {
      result = use(context);
      return result instanceof Promise ? result.finally(leave) : result;
    } finally {
      if (!(result instanceof Promise)) leave();
    }
  }

  /** Where templates that are rendered with this context run: among its variables, the pushed ones included. */
  static positionOf(context: types.Context): Pick<Position, "render" | "scope" | "depth"> {
    if (!(#position in context)) {
      throw new TypeError(
        'only this package\'s contexts can be rendered with; import Context from "liquid-compiler/liquidjs"',
      );
    }
    const { render, depth, pushed } = context.#position;
    const scope = pushed.reduce((outer, layer) => bindLayer(render, outer, layer), context.#position.scope);
    return { render, scope, depth };
  }

  get [RENDER](): CoreContext {
    return this.#position.render;
  }

  get opts(): NormalizedFullOptions {
    return Setup.of(this.#position.render).options;
  }

  get liquid(): Liquid | undefined {
    return Setup.of(this.#position.render).liquid;
  }

  get sync(): boolean {
    return !this.#position.render.suspension;
  }

  get strictVariables(): boolean {
    return this.opts.strictVariables;
  }

  /** The template that is running keeps its own mode. This is for what a tag evaluates and renders. */
  set strictVariables(strictVariables: boolean) {
    this.#change({ strictVariables });
  }

  get ownPropertyOnly(): boolean {
    return this.opts.ownPropertyOnly;
  }

  set ownPropertyOnly(ownPropertyOnly: boolean) {
    this.#change({ ownPropertyOnly });
  }

  get environments(): Scope {
    return (this.#position.render.data ??= {}) as Scope;
  }

  set environments(data: Scope) {
    this.#position.render.data = data;
  }

  get globals(): Scope {
    return this.opts.globals as Scope;
  }

  set globals(globals: Scope) {
    this.#change({ globals });
  }

  get scopes(): Scope[] {
    const { render, scope, pushed } = this.#position;
    return [this.bottom(), ...(scope.parent ? [layerOf(render, scope)] : []), ...pushed];
  }

  get memoryLimit(): Limiter {
    const { render } = this.#position;
    const use = (count: number): void => (this.opts.memoryLimit < Infinity ? useMemory(render, count) : undefined);
    return { use, check: (count = 0) => (use(count), use(-count)) };
  }

  get renderLimit(): Limiter {
    const check = (): void => this.#position.render.budget?.checkClock();
    return { use: check, check };
  }

  get breakCalled(): boolean {
    return this.#position.scope.frame.interrupts.includes("break");
  }

  set breakCalled(isCalled: boolean) {
    this.#setInterrupt("break", isCalled);
  }

  get continueCalled(): boolean {
    return this.#position.scope.frame.interrupts.includes("continue");
  }

  set continueCalled(isCalled: boolean) {
    this.#setInterrupt("continue", isCalled);
  }

  get<T>(path: Path): T {
    return this._get(path) as T;
  }

  getSync<T>(path: Path): T {
    return this._get(path) as T;
  }

  _get(path: Path): unknown {
    const { render, scope, pushed } = this.#position;
    const keys = keysOf(path);
    const name = String(keys[0]);
    const layer = pushed.findLast((each) => name in each && namesOf(each).includes(name));
    return this.#follow(
      layer ? readIndex(render, layer, name) : lookupComputed(render, scope, name),
      keys,
      1,
      this.strictVariables,
    );
  }

  getFromScope(scope: unknown, path: Path): unknown {
    return this._getFromScope(scope, path);
  }

  _getFromScope(scope: unknown, path: Path, strictVariables = this.strictVariables): unknown {
    return this.#follow(scope, keysOf(path), 0, strictVariables);
  }

  readProperty(object: unknown, key: unknown): unknown {
    return this.#follow(object, [key], 0, false);
  }

  getAll(): Scope {
    const all = Object.assign({}, this.globals, this.environments, ...this.scopes) as Scope;
    for (const name of Object.keys(this.bottom())) all[name] = toApplication(this.#position.render, all[name]);
    return all;
  }

  push(scope: object): number {
    this.#position.pushed.push(scope as Scope);
    return this.#position.pushed.length + (this.#position.scope.parent ? 2 : 1);
  }

  pop(): Scope | undefined {
    const layer = this.#position.pushed.pop();
    if (layer) return layer;
    throw new Error("pop can only remove what the same tag has pushed; write a pair of tags as one block");
  }

  bottom(): Scope {
    return this.#position.scope.frame.assigned;
  }

  spawn(data: object = {}): Context {
    const { render, depth } = this.#position;
    const position = topOf({ ...render, data, memo: (render.memo ??= new Map()) }, depth);
    return new Context(undefined, undefined, undefined, { position });
  }

  getRegister<T>(key: string, fallback?: T): T {
    return (this.#registers?.get(key) ?? this.setRegister(key, fallback)) as T;
  }

  setRegister<T>(key: string, value: T): T {
    (this.#registers ??= new Map()).set(key, value);
    return value;
  }

  saveRegister(...keys: string[]): [string, unknown][] {
    return keys.map((key) => [key, this.getRegister(key)]);
  }

  restoreRegister(saved: [string, unknown][]): void {
    for (const [key, value] of saved) this.setRegister(key, value);
  }

  /** Reads the keys from `index` on. `start` is the value of those before it. */
  #follow(start: unknown, keys: readonly unknown[], index: number, isStrict: boolean): unknown {
    const { render } = this.#position;
    if (start instanceof Promise) return andThen(start, (value) => this.#follow(value, keys, index, isStrict));
    const value = unmarkMissing(start);
    if (isStrict && value === undefined && index > 0) throw new MissingVariableError(keys.slice(0, index).join("."));
    if (index >= keys.length) return toApplication(render, value);
    return this.#follow(readIndex(render, value, keys[index]), keys, index + 1, isStrict);
  }

  #change(options: RenderOptions): void {
    const { render } = this.#position;
    Object.assign(render, { settings: Setup.of(render).with(options).settings, epoch: 0 });
  }

  #setInterrupt(kind: "break" | "continue", isCalled: boolean): void {
    const { interrupts } = this.#position.scope.frame;
    const others = interrupts.filter((each) => each !== kind);
    interrupts.splice(0, Infinity, ...others, ...(isCalled ? [kind] : []));
  }
}

/** For drops and operators, which are called with no scope at hand. It sees the render's data and globals. */
export function contextFor(render: CoreContext): Context {
  return new Context(undefined, undefined, undefined, { position: topOf(render, 0) });
}

function beginRender({ settings }: Setup, data: object, isSync: boolean | undefined): Position {
  const render = createContext(settings, data, undefined);
  if (!isSync) render.suspension = new Driver(render);
  return topOf(render, 0);
}

function topOf(render: CoreContext, depth: number): Position {
  return { render, scope: createScope(createFrame(newVariables(), false)), depth, pushed: [], isActive: true };
}

function keysOf(path: Path): readonly unknown[] {
  return typeof path === "string" ? path.split(".") : path;
}
