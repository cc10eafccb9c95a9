import { Environment } from "liquid-compiler";
import { article, posts } from "../pages/text.js";
import { liquidJsEngine, ourEnvironment } from "../support/engines.js";
import { copiesOf, geometricMean, race } from "../support/measure.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Each filter against LiquidJS's";

const products = Array.from({ length: 50 }, (_, index) => ({
  id: 1000 + ((index * 37) % 50),
  title: `Glazed pot no. ${(index * 37) % 50}`,
  kind: ["bowl", "jug", "Vase"][index % 3],
  price: 12.5 + index,
  available: index % 4 > 0,
  tags: ["clay", "hand-made"],
}));

const DATA = {
  price: 19.99,
  title: " The potter's café & other Stories ",
  html: article(2),
  encoded: "VGhlIHBvdHRlcidzIGNhZsOp",
  query: "The+potter%27s+caf%C3%A9",
  time: "2024-03-05T14:07:09Z",
  written: "March 5, 2024 2:07 PM",
  products,
  posts: posts(3),
  names: products.map(({ title }) => title),
};

/** An input, and the calls that are measured on it. */
const CALLS = {
  price:
    "abs|at_least: 5|at_most: 5|ceil|divided_by: 3|floor|minus: 1.5|modulo: 3|plus: 1.5|round: 1|times: 1.2|to_integer",
  title:
    "append: '!'|capitalize|cgi_escape|default: 'x'|downcase|escape|hmac_sha256: 'key'|json|lstrip|prepend: '!'|raw|rstrip|" +
    "sha256|slice: 2, 5|slugify|slugify: 'latin'|split: ''|strip|upcase|uri_escape|url_encode",
  html:
    "base64_encode|downcase|escape|escape_once|json|newline_to_br|normalize_whitespace|number_of_words|remove: '<p>'|" +
    "remove_first: '<li>'|remove_last: '<li>'|replace: ' ', '-'|replace_first: 'a', 'b'|replace_last: 'a', 'b'|sha256|size|" +
    "slice: -20, 10|split: ' '|split: '<'|squish|strip_html|strip_newlines|truncate: 160|truncatewords: 30|url_encode|xml_escape",
  encoded: "base64_decode",
  query: "url_decode",
  time: "date: '%b %-d, %Y'|date: '%H:%M', 'Europe/Paris'|date_to_long_string|date_to_rfc822|date_to_string|date_to_xmlschema",
  written: "date: '%F'",
  names:
    "array_to_sentence_string|compact|concat: names|first|join: ', '|last|pop|push: 'x'|reverse|sample|shift|size|" +
    "slice: 2, 5|sort|sort_natural|uniq|unshift: 'x'",
  products:
    "find: 'id', 1020|find_exp: 'p', 'p.id == 1020'|find_index: 'id', 1020|find_index_exp: 'p', 'p.id == 1020'|" +
    "group_by: 'kind'|group_by_exp: 'p', 'p.kind'|has: 'id', 1020|has_exp: 'p', 'p.id == 1020'|inspect|json|json: 2|jsonify|" +
    "map: 'title'|push: price|reject: 'available'|reject_exp: 'p', 'p.available'|sort: 'id'|sort_natural: 'title'|sum: 'price'|" +
    "where: 'kind', 'jug'|where_exp: 'p', 'p.price > 30'",
  posts: "json",
};

/** How many of the closest calls the table shows. */
const SHOWN = 12;

/** Fails if a filter that both engines have is missing, so that a new one cannot go unmeasured. */
function allCalls(engine) {
  const calls = Object.entries(CALLS).flatMap(([input, list]) => list.split("|").map((call) => [input, call]));
  const measured = new Set(calls.map(([, call]) => call.split(":")[0]));
  const shared = [...new Environment({ extra: true }).filters.keys()].filter((name) => engine.filters[name]);
  const missing = shared.filter((name) => !measured.has(name));
  if (missing.length > 0) throw new Error(`no input for ${missing.join(", ")}`);
  return calls.filter(([, call]) => engine.filters[call.split(":")[0]]);
}

export async function run() {
  const [environment, engine] = [ourEnvironment({}, { extra: true, execution: "compile" }), liquidJsEngine()];
  const inputs = copiesOf(DATA);
  const results = [];
  for (const [input, call] of allCalls(engine)) {
    // Text is printed, and so has to be flattened. A list is only assigned, because printing it would take the time.
    const givesList = Array.isArray(await engine.evalValue(`${input} | ${call}`, DATA));
    const source = givesList ? `{% assign result = ${input} | ${call} %}{{ result.size }}` : `{{ ${input} | ${call} }}`;
    const [template, parsed] = [environment.fromString(source), engine.parse(source)];
    const isAsync = call.includes("sha256");
    const times = await race(
      {
        ours: { render: (data) => template.render(data), inputs },
        liquidJs: { render: (data) => engine[isAsync ? "render" : "renderSync"](parsed, data), inputs, isAsync },
      },
      { scale: 0.2 },
    );
    results.push({ name: `\`${input} \\| ${call}\``, ...times, speedUp: times.liquidJs / times.ours });
  }
  const closest = results.toSorted((a, b) => a.speedUp - b.speedUp).slice(0, SHOWN);
  const rows = closest.map(({ name, ours, liquidJs, speedUp }) => [
    name,
    figure(ours),
    figure(liquidJs),
    ratio(speedUp),
  ]);
  const mean = [
    `Geometric mean of all ${results.length}`,
    "",
    "",
    ratio(geometricMean(results.map(({ speedUp }) => speedUp))),
  ];
  return { text: table(["Call", "Ours, µs", "LiquidJS, µs", "Against LiquidJS"], [...rows, mean]) };
}
