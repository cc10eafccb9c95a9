import type { TemplateLocation } from "../errors/classes.js";
import { WORK_BETWEEN_CLOCK_READS } from "../limits/budget.js";
import { checkDepth, spend } from "../limits/checks.js";
import type { Context, RenderFunction, SharedFunction } from "../render/context.js";
import { renderToText } from "../render/invoke.js";
import { withoutTurns } from "../render/turns.js";
import { bind, type Scope } from "../scope/scope.js";
import { newVariables } from "../scope/variables.js";
import { partialName, type FunctionByScopeMode, type PartialFinder, type ScopeMode } from "../tags/partials.js";
import { markRendered } from "../text/escape.js";
import { toHost } from "../values/host.js";
import {
  andThen,
  andThenAll,
  requireSync,
  resolveValue,
  resolveValueSync,
  type MaybePromise,
} from "../values/resolve.js";
import { renderContext } from "./context.js";
import { argumentReader, evaluateSource, type TagExpressions } from "./tag-expressions.js";
import type { RenderTemplateOptions, Tag, TagDefinition, TagFunction, TagSection, TagVariables } from "./tag-types.js";

export interface CompiledSection {
  name: string;
  markup: string;
  parsed: unknown;
  /** Gives `[args, kwargs]`. A string says why the markup is no list of arguments. */
  args: SharedFunction | string;
  /** A string is a raw body. */
  body: SharedFunction | string;
}

/** One use of a custom tag in a template. */
export interface CompiledTag extends TagExpressions {
  sections: CompiledSection[];
  location: TemplateLocation;
  findPartial: PartialFinder;
}

type Bindings = [name: string, value: unknown][];

export function callTag(
  context: Context,
  scope: Scope,
  depth: number,
  definition: TagFunction | TagDefinition,
  compiled: CompiledTag,
): unknown {
  // A tag that hands back what it rendered must not have it escaped a second time.
  const rendered = new Set<unknown>();
  const render = <Input>(fn: RenderFunction<Input>, input: Input, mayWait: boolean): MaybePromise<string> =>
    andThen(renderToText(context, fn, input, checkDepth(context, depth + 1), mayWait), (text) => {
      if (context.settings.escape) rendered.add(text);
      return text;
    });

  function renderTemplate(
    mayWait: boolean,
    given: string,
    variables?: TagVariables,
    options?: RenderTemplateOptions,
  ): MaybePromise<string> {
    const name = partialName(context, given);
    const find = <E extends ScopeMode>(scopeMode: E): MaybePromise<FunctionByScopeMode[E]> =>
      mayWait
        ? compiled.findPartial(context, name, scopeMode)
        : withoutWaiting(context, () => compiled.findPartial(context, name, scopeMode));
    return andThen(resolveVariables(context, variables, mayWait), (entries) => {
      if (options && Object.hasOwn(options, "isolated") && options.isolated) {
        const own = newVariables();
        for (const [key, value] of entries) own[key] = value;
        return andThen(find("isolated"), (fn) => render(fn, own, mayWait));
      }
      return andThen(find("shared"), (fn) => render(fn, bindAll(scope, entries), mayWait));
    });
  }

  function openSection({ name, markup, parsed, args, body }: CompiledSection): MaybePromise<TagSection> {
    const renderBody = (variables: TagVariables | undefined, mayWait: boolean): MaybePromise<string> => {
      if (typeof body !== "string") {
        return andThen(resolveVariables(context, variables, mayWait), (entries) =>
          render(body, bindAll(scope, entries), mayWait),
        );
      }
      rendered.add(body);
      return body;
    };
    return andThen(argumentReader(context, scope, depth, args), (read) => ({
      name,
      markup,
      parsed,
      get args() {
        return read()[0];
      },
      get kwargs() {
        return read()[1];
      },
      body: (variables) => renderBody(variables, false) as string,
      bodyAsync: async (variables) => renderBody(variables, true),
    }));
  }

  return andThenAll(context, compiled.sections.map(openSection), (sections) => {
    const [opening, ...clauses] = sections as [TagSection, ...TagSection[]];
    const tag: Tag = Object.assign(opening, renderContext(context, scope), {
      clauses,
      location: { ...compiled.location },
      evaluate: (source: string) =>
        andThen(
          withoutTurns(context, () => evaluateSource(context, scope, depth, compiled, source)),
          (value) => toHost(context, value),
        ),
      renderTemplate: (...args: Parameters<Tag["renderTemplate"]>) => renderTemplate(false, ...args) as string,
      renderTemplateAsync: async (...args: Parameters<Tag["renderTemplate"]>) => renderTemplate(true, ...args),
    });
    spend(context, WORK_BETWEEN_CLOCK_READS + 1);
    const { interrupts } = scope.frame;
    const waiting = interrupts.length;
    const result = typeof definition === "function" ? definition(tag) : definition.render!(tag);
    return andThen(resolveValue(context, result), (value) => {
      // Each render of the body can leave a `break` or a `continue`. All but the last would cut later iterations short.
      interrupts.splice(waiting, interrupts.length - waiting - 1);
      return rendered.has(value) ? markRendered(context, value as string) : value;
    });
  });
}

function resolveVariables(
  context: Context,
  variables: TagVariables | undefined,
  mayWait: boolean,
): MaybePromise<Bindings> {
  const entries = Object.entries(variables ?? {});
  const values = entries.map(([, value]) => (mayWait ? resolveValue : resolveValueSync)(context, value));
  return andThenAll(context, values, (resolved): Bindings =>
    entries.map(([name], index) => [name, resolved[index] ?? null]),
  );
}

function bindAll(scope: Scope, bindings: Bindings): Scope {
  return bindings.reduce((outer, [name, value]) => bind(outer, name, value), scope);
}

/** Makes a loader that has both `load` and `loadAsync` use the first, even in an async render. */
function withoutWaiting<T>({ suspension }: Context, ask: () => MaybePromise<T>): T {
  if (!suspension) return ask() as T;
  const { canWait } = suspension;
  suspension.canWait = false;
  try {
    return requireSync(ask());
  } finally {
    suspension.canWait = canWait;
  }
}
