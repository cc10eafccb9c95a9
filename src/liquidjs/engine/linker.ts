import type { Caller, TemplateEntry } from "../../environment/cache/template-entry.js";
import type { Services } from "../../environment/tiers/compiler.js";
import type { Mode } from "../../environment/tiers/modes.js";
import type { Context, RenderFunction, Settings } from "../../runtime/render/context.js";
import type { Scope } from "../../runtime/scope/scope.js";
import type { PartialFinder, ScopeMode } from "../../runtime/tags/partials.js";
import type { MaybePromise } from "../../runtime/values/resolve.js";
import { LookupType } from "../files/file-system.js";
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

type Link = (context: Context) => unknown;

export function partialServices({ source }: Caller, mode: Mode): Omit<Services, "compileExpression"> {
  const links = { isolated: new Map<string, Link>(), shared: new Map<string, Link>() };

  function linkPartial(name: string, scopeMode: ScopeMode): Link {
    let request: FileRequest | undefined;
    // Only shared code is remembered between calls, so that no engine is kept alive from here.
    let entry: TemplateEntry | undefined;
    let epoch = -1;

    function open(context: Context, callee: Callee): unknown {
      const fn = callee.entry.functionFor(mode, scopeMode) as RenderFunction<never>;
      if (callee.adapt) return callee.adapt(fn);
      entry = callee.entry;
      epoch = context.epoch ||= ++clock;
      return fn;
    }

    return (context) => {
      if (context.epoch === epoch) return entry!.functionFor(mode, scopeMode);
      request ??= name.startsWith(LAYOUT_MARK)
        ? fileRequest(name.slice(LAYOUT_MARK.length), LookupType.Layouts, source.path)
        : fileRequest(name, LookupType.Partials, source.path);
      const callee = hostOf(context).loadPartial(context, request);
      return callee instanceof Promise ? callee.then((loaded) => open(context, loaded)) : open(context, callee);
    };
  }

  function findPartial(context: Context, name: string, scopeMode: ScopeMode): unknown {
    const known = links[scopeMode];
    let link = known.get(name);
    if (!link) {
      link = linkPartial(name, scopeMode);
      if (known.size >= MAX_LINKS) known.clear();
      if (name.length <= MAX_NAME_LENGTH) known.set(name, link);
    }
    return link(context);
  }

  return { linkPartial, findPartial: findPartial as PartialFinder };
}
