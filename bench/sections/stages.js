import { Environment, LimitError } from "liquid-compiler";
import * as email from "../pages/email.js";
import { milliseconds } from "../support/measure.js";
import { ratio, table } from "../support/table.js";

export const title = "Growth of each stage and filter, from 1 to 10 and to 100 times a usual size";

const SCALES = [1, 10, 100];
const USUAL_SIZE = 5000;

const repeated = (piece) => (size) => piece.repeat(Math.ceil(size / piece.length));

const SOURCES = {
  "An ordinary page": repeated(email.template),
  "A chain of filters": (size) => `{{ a${repeated(" | plus: b")(size)} }}`,
  "A chain of `elsif`": (size) => `{% if a %}${repeated("{% elsif a == b %}c")(size)}{% endif %}`,
  "Unclosed `{{`": repeated("{{ a "),
  "Unclosed `{%`": repeated("{% echo "),
  "Unclosed quotes": repeated("{{ 'a }}"),
  "One tag full of quotes": (size) => `{{ ${repeated("'\" ")(size)} }}`,
};

const TEXTS = ["Some <b>words</b> & 🍋, ", "<", "<script", '"', " ", "&a", "%", "a"].map(repeated);
const numbers = (size) => Array.from({ length: size / 10 }, (_, index) => (index * 7919) % 10_007);
const LISTS = [numbers, (size) => numbers(size).map((a) => ({ a: `${a}` }))];

/** The better of two runs, each long enough to time. */
function bestTime(run, scale) {
  const repeats = Math.ceil(10 / scale);
  const once = () => milliseconds(() => Array.from({ length: repeats }, run)) / repeats;
  return Math.min(once(), once());
}

function growth(prepare) {
  const runs = SCALES.map((scale) => prepare(USUAL_SIZE * scale));
  runs[1]();
  const [usual, ...larger] = runs.map((run, index) => bestTime(run, SCALES[index]));
  return { ratios: larger.map((time) => time / usual), largest: larger.at(-1) };
}

const cell = ({ ratios }) => ratios.map(ratio).join(", ");

function measureStages() {
  const rows = Object.entries(SOURCES).flatMap(([name, make]) =>
    ["strict", "legacy"].map((grammar) => {
      const environment = new Environment({ grammar, tolerance: "lax", cacheSize: 0 });
      const stage = (prepare) => cell(growth((size) => prepare(make(size))));
      return [
        `${name}, ${grammar}`,
        stage((source) => () => environment.tokenize(source)),
        stage((source) => () => environment.parse(source)),
        stage((source) => {
          const template = environment.fromString(source);
          return () => template.code;
        }),
      ];
    }),
  );
  return table(["Source", "Lexing", "Parsing", "Generating"], rows);
}

function unlessRefused(run) {
  try {
    run();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
}

/** Every filter on every awkward input. What it refuses is timed all the same. */
function measureFilters() {
  const environment = new Environment({ extra: true, tolerance: "lax" });
  const results = [...environment.filters.keys()].map((name) => {
    const calls = ["", ": 'a'", ": 'a', 'a'"].map((args) => `{% assign v = input | ${name}${args} %}`);
    const fitting = calls.filter((source) => environment.audit(source).diagnostics.length === 0).join("");
    const template = new Environment({ extra: true, tolerance: "lax" }).fromString(fitting);
    const measured = [...TEXTS, ...LISTS].map((make) =>
      growth((size) => {
        const data = { input: JSON.parse(JSON.stringify(make(size))) };
        return () => unlessRefused(() => template.render(data));
      }),
    );
    return { name, ...measured.toSorted((a, b) => b.largest - a.largest)[0] };
  });
  const steepest = results.toSorted((a, b) => b.ratios[1] - a.ratios[1]).slice(0, 5);
  const header = [`The five steepest of ${results.length} filters, on their slowest input`, "Growth"];
  return table(
    header,
    steepest.map((result) => [`\`${result.name}\``, cell(result)]),
  );
}

export function run() {
  return { text: `${measureStages()}\n\n${measureFilters()}` };
}
