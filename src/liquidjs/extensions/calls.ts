import { stringify } from "../../dialects/liquidjs/runtime/values/convert.js";
import { noteOutput } from "../../dialects/liquidjs/runtime/values/output.js";
import { checkCharacters, checkItems, spend } from "../../runtime/limits/checks.js";
import { memo, type Context as CoreContext } from "../../runtime/render/context.js";
import type { Scope } from "../../runtime/scope/scope.js";
import { andThen, resolveValue } from "../../runtime/values/resolve.js";
import type { FilterImpl, Template } from "../api.js";
import { handlerOf } from "../engine/language.js";
import { Setup } from "../engine/setup.js";
import { run } from "../generators.js";
import { toApplication } from "../rules.js";
import type { FilterToken } from "../tokens/value-tokens.js";
import type { Emitter } from "../types.js";
import { Context } from "./context.js";

// How a template's code calls the application's filters and tags.

/** What a call of the application's code is taken to cost, in the units of the time limit. */
const CALL_WORK = 64;

export class TextEmitter implements Emitter {
  buffer = "";

  constructor(private readonly render: CoreContext) {}

  write(value: unknown): void {
    if (typeof value !== "string" && Setup.of(this.render).options.keepOutputType) noteOutput(this.render, value);
    this.buffer += typeof value === "string" ? value : stringify(this.render, value);
  }
}

/** `this.token` in a filter. Compiled code does not keep where or how a filter was written. */
class NameOnlyToken {
  constructor(readonly name: string) {}

  static {
    for (const member of ["args", "input", "begin", "end", "file", "getText", "getPosition", "size"]) {
      Object.defineProperty(this.prototype, member, {
        get(): never {
          throw new TypeError(
            `token.${member} is not supported in a filter; an error that it throws is given its place`,
          );
        },
      });
    }
  }
}

/** A filter that never uses `this` is given no scope, which lets the template keep its variables in locals. */
export function callFilter(render: CoreContext, scope: Scope | undefined, name: string, operands: unknown[]): unknown {
  const { registry, liquid } = Setup.of(render);
  const handler = handlerOf(registry.filters.get(name)!);
  const values = operands.map((operand) => toApplication(render, operand)) as [unknown];
  const call = (self: FilterImpl | undefined): unknown => run(handler.apply(self!, values), !!render.suspension);
  spend(render, CALL_WORK);
  const result = scope
    ? Context.at(render, scope, undefined, (context) =>
        call({ context, liquid: liquid!, token: new NameOnlyToken(name) as FilterToken }),
      )
    : call(undefined);
  // Unlike one in the data, a function that a filter gives is a value for the next filter.
  if (typeof result === "function") return result;
  return andThen(resolveValue(render, result), (value) => {
    if (typeof value === "string") checkCharacters(render, value.length);
    else if (Array.isArray(value)) checkItems(render, value.length);
    return value;
  });
}

/** The custom tags of the sources that a render has entered, by the source's id and then by offset. */
export function tagsInRender(render: CoreContext): Map<number, ReadonlyMap<number, unknown>> {
  return memo(render, Setup.of(render).settings.host, () => new Map<number, ReadonlyMap<number, unknown>>());
}

export function callTag(render: CoreContext, scope: Scope, depth: number, sourceId: number, offset: number): unknown {
  const tag = tagsInRender(render).get(sourceId)!.get(offset) as Template;
  const emitter = new TextEmitter(render);
  spend(render, CALL_WORK);
  const result = Context.at(render, scope, depth, (context) => run(tag.render(context, emitter), !context.sync));
  return andThen(resolveValue(render, result), (value) => {
    if (value) emitter.write(value);
    return emitter.buffer;
  });
}
