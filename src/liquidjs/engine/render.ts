import { withOutputType } from "../../dialects/liquidjs/runtime/values/output.js";
import { MODES, type Mode } from "../../environment/tiers/modes.js";
import type { LiquidError as CoreError } from "../../runtime/errors/classes.js";
import { checkDepth } from "../../runtime/limits/checks.js";
import { renderAsync } from "../../runtime/render/async.js";
import type { IsolatedFunction, RenderOptions as CoreOptions } from "../../runtime/render/context.js";
import { renderToText } from "../../runtime/render/invoke.js";
import { renderStream } from "../../runtime/render/stream.js";
import { renderSync } from "../../runtime/render/sync.js";
import { dropContext } from "../../runtime/values/drop-context.js";
import type { MaybePromise } from "../../runtime/values/resolve.js";
import type { Renderer, Template } from "../api.js";
import { asError, LiquidError, LiquidErrors, RenderError } from "../errors.js";
import { TextEmitter } from "../extensions/calls.js";
import { Context } from "../extensions/context.js";
import type { Steps } from "../generators.js";
import type * as types from "../types.js";
import { rethrow, translate } from "./failures.js";
import type { Fragment } from "./fragment.js";
import { Setup } from "./setup.js";
import { wholeOf } from "./template-list.js";

function pageFunction(page: Fragment, setup: Setup, mode: Mode): IsolatedFunction {
  if (!page.hasCustomTags) return page.entryUnder(setup).functionFor(mode, "isolated");
  const callee = page.calleeFor(setup);
  return callee.adapt!(callee.entry.functionFor(mode, "isolated"));
}

/** What a render has to bring back besides its text, under `catchAllErrors` or `keepOutputType`. */
class Outcome {
  readonly #errors: CoreError[] = [];
  readonly options: CoreOptions = { registers: {}, onError: (error) => void this.#errors.push(error) };

  static for({ options }: Setup): Outcome | undefined {
    return options.catchAllErrors || options.keepOutputType ? new Outcome() : undefined;
  }

  readonly finish = (text: string): unknown => {
    if (this.#errors.length > 0) throw new LiquidErrors(this.#errors.map(translate) as LiquidError[]);
    return withOutputType(text, this.options.registers);
  };
}

export function renderPageSync(page: Fragment, setup: Setup, data: unknown): unknown {
  const outcome = Outcome.for(setup);
  try {
    const text = renderSync(pageFunction(page, setup, MODES.sync), setup.settings, data, outcome?.options);
    return outcome ? outcome.finish(text) : text;
  } catch (error) {
    return rethrow(error);
  }
}

export function renderPage(page: Fragment, setup: Setup, data: unknown): Promise<unknown> {
  const outcome = Outcome.for(setup);
  const text = renderAsync(pageFunction(page, setup, MODES.async), setup.settings, data, outcome?.options);
  return text.then(outcome?.finish, rethrow);
}

export async function* streamPage(page: Fragment, setup: Setup, data: unknown): AsyncGenerator<Uint8Array> {
  const outcome = Outcome.for(setup);
  const reader = renderStream(
    pageFunction(page, setup, MODES.stream),
    setup.settings,
    data,
    outcome?.options,
  ).getReader();
  try {
    for (let chunk; !(chunk = await reader.read().catch(rethrow)).done;) yield chunk.value;
    outcome?.finish("");
  } finally {
    // A stream that has failed rejects this with the error that is being thrown.
    await reader.cancel().catch(() => undefined);
  }
}

/** Renders among the variables of a render that is under way. */
export function renderFragment(fragment: Fragment, context: types.Context): MaybePromise<string> {
  const { render: shared, scope, depth } = Context.positionOf(context);
  // A tag may render several bodies at once, and a `render` tag in one must not hide the data from the others.
  const render = context.sync
    ? shared
    : { ...shared, data: context.environments, memo: (shared.memo ??= new Map()), view: dropContext(shared) };
  try {
    const callee = fragment.calleeFor(Setup.of(render));
    const fn = callee.entry.functionFor(context.sync ? MODES.sync : MODES.async, "shared");
    const text = renderToText(render, callee.adapt?.(fn) ?? fn, scope, checkDepth(render, depth + 1), true);
    return text instanceof Promise ? text.catch(rethrow) : text;
  } catch (error) {
    return rethrow(error);
  }
}

export const RENDERER: Renderer = {
  *renderTemplates(templates, context, given): Steps<string> {
    if (!Array.isArray(templates)) {
      throw new TypeError("only what parse gives can be rendered; to render a source, use parseAndRender");
    }
    const emitter = given ?? new TextEmitter(Context.positionOf(context).render);
    const whole = wholeOf(templates);
    if (whole) emitter.write(yield renderFragment(whole, context));
    else for (const template of templates) if (yield* renderOne(template, context, emitter)) break;
    return emitter.buffer;
  },
};

/** Tells whether a `break` or a `continue` ends the list. */
function* renderOne(template: Template, context: types.Context, emitter: types.Emitter): Steps<boolean> {
  try {
    context.renderLimit.check();
    const result = yield template.render(context, emitter);
    if (result instanceof Promise) throw new Error('cannot wait for a promise here; call the method without "Sync"');
    if (result) emitter.write(result);
  } catch (thrown) {
    const error = translate(thrown);
    throw LiquidError.is(error) ? error : new RenderError(asError(error), template);
  }
  return context.breakCalled || context.continueCalled;
}
