import { markMissing } from "../../dialects/liquidjs/runtime/helpers.js";
import { MODES } from "../../environment/tiers/modes.js";
import { evaluate } from "../../runtime/render/invoke.js";
import { bind } from "../../runtime/scope/scope.js";
import { andThen } from "../../runtime/values/resolve.js";
import type { FilterHandler, FilterImplOptions } from "../api.js";
import { Setup, underSetup } from "../engine/setup.js";
import { toApplication } from "../rules.js";
import { Context } from "./context.js";
import { FILTERS } from "../../dialects/liquidjs/filters.js";

const withoutReplacements = new WeakMap<Setup, Setup>();

/** A filter that replaces a built-in one may call it, and its operands may be `undefined`. */
function setupForBuiltIns(setup: Setup): Setup {
  if (!withoutReplacements.has(setup)) {
    const { liquid, options, registry, settings } = setup;
    const added = new Map([...registry.filters].filter(([name]) => !FILTERS.has(name)));
    const lenient = { ...options, strictVariables: false };
    withoutReplacements.set(setup, new Setup(liquid, lenient, { ...registry, filters: added }, settings.host));
  }
  return withoutReplacements.get(setup)!;
}

/** Evaluates `operand0 | name: operand1, …`, so that the call follows the same rules as one in a template. */
function callable(name: string): FilterHandler {
  return function (input, ...args) {
    const context = this?.context instanceof Context ? this.context : new Context({}, undefined, { sync: true });
    const position = Context.positionOf(context);
    const setup = setupForBuiltIns(Setup.of(position.render));
    const render = underSetup(position.render, setup);
    const scope = [input, ...args].reduce<typeof position.scope>(
      (outer, value, index) => bind(outer, `operand${index}`, markMissing(render, value)),
      position.scope,
    );
    const source = `operand0 | ${name}: ${args.map((_, index) => `operand${index + 1}`).join()}`;
    const fn = setup.language.expressions.compilerFor(context.sync ? MODES.sync : MODES.async)(render, source);
    return andThen(evaluate(render, fn, scope, position.depth), (value) => toApplication(render, value));
  };
}

/** The built-in filters, to call or to register under another name. */
export const filters: Readonly<Record<string, FilterImplOptions>> = Object.fromEntries(
  [...FILTERS.keys()].map((name) => [name, name === "raw" ? { handler: callable(name), raw: true } : callable(name)]),
);
