import Handlebars from "handlebars";
import * as helpers from "../pages/helpers.js";
import { ours } from "../support/engines.js";
import { compiledEta } from "../support/eta.js";
import { checkOutput, copiesOf, race } from "../support/measure.js";
import { ownPages } from "../support/pages.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Against hand-written JavaScript, Handlebars and Eta";

const HANDLEBARS_HELPERS = {
  ...Object.fromEntries(
    ["capitalize", "upcase", "longDate", "slug", "truncate", "stripHtml", "price"].map((name) => [name, helpers[name]]),
  ),
  either: (a, b) => a || b,
  join: (items, glue) => items.join(glue),
  plus: (a, b) => a + b,
  times: (a, b) => a * b,
  below: (a, b) => a < b,
  same: (a, b) => a === b,
  parity: (index) => (index % 2 ? "even" : "odd"),
  total: (lines) => lines.reduce((sum, line) => sum + line.cents * line.quantity, 0),
};

function precompiledHandlebars({ page, ...partials }) {
  const engine = Handlebars.create();
  engine.registerHelper(HANDLEBARS_HELPERS);
  const knownHelpers = Object.fromEntries(Object.keys(HANDLEBARS_HELPERS).map((name) => [name, true]));
  const options = { knownHelpers, knownHelpersOnly: true, ignoreStandalone: true };
  const load = (source) => engine.template(new Function(`return ${engine.precompile(source, options)}`)());
  for (const [name, source] of Object.entries(partials)) engine.registerPartial(name, load(source));
  return load(page);
}

export async function run() {
  const rows = [];
  for (const page of ownPages()) {
    const template = ours(page);
    const inputs = copiesOf(page.data);
    const renderers = {
      ours: (data) => template.render(data),
      hand: page.handWritten,
      handlebars: precompiledHandlebars(page.handlebars),
      eta: compiledEta(page.eta),
    };
    for (const [name, render] of Object.entries(renderers))
      checkOutput(`${page.name} in ${name}`, render(page.data), page.output);
    const times = await race(
      Object.fromEntries(Object.entries(renderers).map(([name, render]) => [name, { render, inputs }])),
    );
    rows.push([
      page.name,
      figure(times.hand),
      ...[times.ours, times.handlebars, times.eta].map((time) => ratio(time / times.hand)),
    ]);
  }
  return { text: table(["Page", "Hand-written, µs", "Ours", "Handlebars", "Eta"], rows) };
}
