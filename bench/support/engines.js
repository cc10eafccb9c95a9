import { Environment, MapLoader } from "liquid-compiler";
import { Liquid } from "liquidjs";
import { CLOCK } from "../../test/conformance/cases.js";
import { checkOutput } from "./measure.js";

const NOW = new Date(CLOCK);

export function ourEnvironment(partials, options) {
  return new Environment({ loader: new MapLoader(partials ?? {}), now: () => NOW, ...options });
}

/** Our template for a page, with its output checked. */
export function ours(page, options) {
  const template = ourEnvironment(page.partials, options).fromString(page.template);
  checkOutput(page.name, template.render(page.data), page.output);
  return template;
}

export function liquidJsEngine(partials) {
  return new Liquid({ templates: partials ?? {}, cache: true, timezoneOffset: 0 });
}

/** LiquidJS at its best: parsed once, with cached partials. */
export function liquidJs(page) {
  const engine = liquidJsEngine(page.partials);
  const parsed = engine.parse(page.template);
  return (data) => engine.renderSync(parsed, data);
}
