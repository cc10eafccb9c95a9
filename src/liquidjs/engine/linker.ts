import type { Caller, TemplateEntry } from "../../environment/cache/template-entry.js";
import type { Services } from "../../environment/tiers/compiler.js";
import type { Mode } from "../../environment/tiers/modes.js";
import type { Context, RenderFunction, Settings, SharedFunction } from "../../runtime/render/context.js";
import type { Scope } from "../../runtime/scope/scope.js";
import type { PartialFinder, ScopeMode } from "../../runtime/tags/partials.js";
import type { MaybePromise } from "../../runtime/values/resolve.js";
import { enterInclude } from "../extensions/layers.js";
import { LookupType } from "../files/fs.js";
import { fileRequest, type FileRequest } from "../files/lookup.js";

// Code is shared between engines, so it holds no filter, tag or partial. It asks the engine of the render for them.

/** A partial that is ready to be called. */
export interface Callee {
  entry: TemplateEntry;
  /** Present if it needs more than a plain call. */
  adapt?<Input>(fn: RenderFunction<Input>): RenderFunction<Input>;
}

export interface RenderHost {
  loadPartial(context: Context, request: FileRequest): MaybePromise<Callee>;
  callFilter(context: Context, scope: Scope | undefined, name: string, operands: unknown[]): unknown;
  callTag(context: Context, scope: Scope, depth: number, sourceId: number, offset: number): unknown;
  /** What a drop or an operator is handed. */
  contextFor(context: Context): unknown;
}

export interface HostedSettings extends Settings {
  host: RenderHost;
}

export function hostOf(context: Context): RenderHost {
  return (context.settings as HostedSettings).host;
}

/** Put before the name of a layout, which is sought in other folders than a partial. */
export const LAYOUT_MARK = "\0layout ";

/** A template can compute names, so what is remembered of them needs a bound. */
const MAX_LINKS = 256;
const MAX_NAME_LENGTH = 256;

/** Ticks when a render first needs a partial, which gives each render a number of its own. */
let clock = 0;

/** One name in one template. It is looked up once in each render, since each may belong to another engine. */
class Link {
  /** Where the name led last. This is shared code, so no engine is kept alive from here. */
  entry: TemplateEntry | undefined = undefined;
  /** The render in which it did. */
  epoch = -1;
  hasCompiledCaller = false;
  readonly #request: FileRequest;

  constructor(
    name: string,
    from: string | undefined,
    private readonly mode: Mode,
  ) {
    this.#request = name.startsWith(LAYOUT_MARK)
      ? fileRequest(name.slice(LAYOUT_MARK.length), LookupType.Layouts, from)
      : fileRequest(name, LookupType.Partials, from);
  }

  follow(context: Context, scopeMode: ScopeMode): unknown {
    if (context.epoch === this.epoch) return this.entry!.functionFor(this.mode, scopeMode);
    const callee = hostOf(context).loadPartial(context, this.#request);
    return callee instanceof Promise
      ? callee.then((loaded) => this.#open(context, loaded, scopeMode))
      : this.#open(context, callee, scopeMode);
  }

  #open(context: Context, callee: Callee, scopeMode: ScopeMode): unknown {
    callee.entry.hasCompiledCaller ||= this.hasCompiledCaller;
    const fn = callee.entry.functionFor(this.mode, scopeMode) as RenderFunction<never>;
    if (callee.adapt) {
      const adapted = callee.adapt(fn as RenderFunction<Scope>);
      if (scopeMode === "isolated" || this.#request.type === LookupType.Layouts) return adapted;
      // Its custom tags may set variables that are local to it.
      return ((render, scope, depth, sink) =>
        adapted(render, enterInclude(scope), depth, sink)) satisfies SharedFunction;
    }
    this.entry = callee.entry;
    this.epoch = context.epoch ||= ++clock;
    return fn;
  }
}

export function createServices(
  { source }: Caller,
  mode: Mode,
  compileExpression: Services["compileExpression"],
): Services {
  let links: Map<string, Link> | undefined;

  function linkFor(name: string): Link {
    let link = links?.get(name);
    if (link) return link;
    link = new Link(name, source.path, mode);
    if (!links || links.size >= MAX_LINKS) links = new Map();
    if (name.length <= MAX_NAME_LENGTH) links.set(name, link);
    return link;
  }

  return {
    compileExpression,
    findPartial: ((context, name, scopeMode) => linkFor(name).follow(context, scopeMode)) as PartialFinder,
    loadedPartial: (name) => links?.get(name)?.entry?.facts(),
    linkPartial(name, scopeMode) {
      const link = linkFor(name);
      link.hasCompiledCaller = true;
      return (context) => link.follow(context, scopeMode);
    },
    linkInlined(name, inlined) {
      const link = linkFor(name);
      const isInlined = (context: Context): boolean => context.epoch === link.epoch && link.entry!.source === inlined;
      return (context) => {
        if (isInlined(context)) return null;
        const found = link.follow(context, "isolated");
        return isInlined(context) ? null : found;
      };
    },
  };
}
