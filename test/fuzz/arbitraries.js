import fc from "fast-check";
import { Drop, Environment, float, safe } from "liquid-compiler";

const { filters, tags } = new Environment({ extra: true });
/** Two renders need not agree on what `sample` picks, and a build refuses a computed expression. */
const FILTERS = [...filters.keys()].filter((name) => name !== "sample" && !name.endsWith("_exp"));
const ARITY = new Map(
  FILTERS.map((name) => {
    const fits = (count) =>
      new Environment({ extra: true }).audit(`{{ a | ${name}: ${"a, ".repeat(count)} }}`).diagnostics.length === 0;
    return [name, [0, 1, 2, 3].filter(fits)];
  }),
);

class Item extends Drop {
  get id() {
    return 7;
  }
  toString() {
    return "<item>";
  }
}

export const DATA = {
  a: "Kettle & <b>co</b> 🍋",
  b: 3,
  c: null,
  no: false,
  half: 0.5,
  two: float(2),
  big: 2n ** 70n,
  day: new Date(86_400_000),
  html: safe("<i>"),
  nums: [2, 0, 1, 2],
  words: ["x", "", "Y"],
  rows: [{ id: 1, tags: ["t", "u"] }, { id: 2.5 }, new Item()],
  hash: { id: "h", size: 9, nested: { id: [null] } },
  map: new Map([["id", 1]]),
  set: new Set(["s", 1]),
  lazy: () => "called",
  wrapped: { toLiquid: () => [1, 2] },
};

export const PARTIALS = {
  leaf: "[{{ a }}{{ leaf }}{{ forloop.index }}]{% assign b = b | plus: 1 %}{% cycle 'p', 'q' %}",
  jumpy:
    "{% if c %}{% break %}{% endif %}<{{ i }}{% if i == 0 %}{% continue %}{% endif %}>{% for j in nums offset: continue limit: 1 %}{{ forloop.parentloop.index }}{% endfor %}",
};

const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));
const pick = (choices) => fc.constantFrom(...choices.split(" "));
const maybe = (part) => fc.oneof(fc.constant(""), part);
const many = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));

const name = pick("a b c i j");
const value = fc.oneof(
  name,
  fc.constantFrom(...Object.keys(DATA)),
  pick("0 1 2 -1 1.5 2.0 '' 'x' 'id' '<' '%Y' '10' nil true false empty blank (1..3) (b..1) missing"),
  pick(
    "rows[0].id rows[1].tags rows.last.id rows.first.tags[1] nums[b] nums.size hash.nested.id hash.size map.id i.id a.size ['b'] self.i",
  ),
  pick("forloop.index forloop.last forloop.rindex0 forloop.parentloop.index0 forloop['first'] tablerowloop.col"),
);
const filter = fc
  .constantFrom(...FILTERS)
  .chain((chosen) =>
    fc
      .constantFrom(...ARITY.get(chosen))
      .chain((count) =>
        fc.array(value, { minLength: count, maxLength: count }).map((args) => ` | ${chosen}: ${args.join(", ")}`),
      ),
  );
const filtered = join(
  value,
  fc.oneof(
    fc.constant(""),
    pick("upcase size first join plus:1 append:a default:b").map((call) => ` | ${call}`),
    many(filter, 2),
  ),
);
const comparison = fc.oneof(value, join(value, " ", pick("== != == < >= contains"), " ", value));
const condition = join(comparison, many(join(" ", pick("and or"), " ", comparison), 2));
const collection = fc.oneof(pick("nums words rows (1..3) hash set"), value);
const window = join(
  maybe(fc.constant(" reversed")),
  maybe(join(" limit: ", pick("0 2 b"))),
  maybe(join(" offset: ", pick("1 -1 continue"))),
);

/** Programs of the built-in tags, and of the further leaves and blocks that `more` makes from a body. */
const programsWith = (more) =>
  fc.letrec((tie) => {
    const body = tie("body");
    const leaf = fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom("t", "u", "<v>", " ", "\n") },
      { weight: 3, arbitrary: join("{{", pick("- \u00a0"), " ", filtered, " }}") },
      { weight: 2, arbitrary: join("{% assign ", name, " = ", filtered, " %}") },
      join("{% ", pick("increment decrement"), " ", name, " %}"),
      join("{% cycle ", maybe(join(value, ": ")), value, many(join(", ", value), 2), " %}"),
      join("{% ", pick("break continue"), " %}"),
      join(
        "{% ",
        pick("render include"),
        " ",
        pick("'leaf' 'jumpy'"),
        maybe(join(" ", pick("with for"), " ", collection, maybe(join(" as ", name)))),
        maybe(join(", ", name, ": ", value)),
        " %}",
      ),
      join("{% call m ", value, " %}"),
      fc.constantFrom(
        "{% raw %}{{{% endraw %}",
        "{% # note %}",
        "{% liquid echo b %}",
        "{{ rows | where_exp: 'r', 'r.id > b' | size }}",
      ),
    );
    const block = fc.oneof(
      {
        weight: 3,
        arbitrary: join(
          "{% if ",
          condition,
          " %}",
          body,
          many(join("{% elsif ", condition, " %}", body), 2),
          maybe(join("{% else %}", body)),
          "{% endif %}",
        ),
      },
      {
        weight: 3,
        arbitrary: join(
          "{% for ",
          name,
          " in ",
          collection,
          window,
          " %}",
          body,
          maybe(join("{% else %}", body)),
          "{% endfor %}",
        ),
      },
      join("{% unless ", condition, " %}", body, "{% endunless %}"),
      join(
        "{% case ",
        value,
        " %}",
        many(join("{% when ", value, maybe(join(", ", value)), " %}", body), 2),
        maybe(join("{% else %}", body)),
        "{% endcase %}",
      ),
      join("{% capture ", name, " %}", body, "{% endcapture %}"),
      join("{% ifchanged %}", body, "{% endifchanged %}"),
      join("{% tablerow ", name, " in ", collection, maybe(fc.constant(" cols: 2")), " %}", body, "{% endtablerow %}"),
      join("{% with ", name, ": ", value, " %}", body, "{% endwith %}"),
      join(
        "{% macro m i %}",
        body.map((inner) => inner.replaceAll("call m", "echo")),
        "{% endmacro %}",
      ),
    );
    const { leaves, blocks } = more(body);
    const mix = (usual, others) => (others ? fc.oneof({ weight: 3, arbitrary: usual }, others) : usual);
    const nesting = { maxDepth: 3, depthIdentifier: "nesting", depthSize: "large" };
    return { body: many(fc.oneof(nesting, { weight: 2, arbitrary: mix(leaf, leaves) }, mix(block, blocks)), 5) };
  }).body;

export const program = programsWith(() => ({}));

const hostValue = fc.oneof(value, pick("flag cursor broken hash.id block.super"));

/** Programs that also use inheritance, and the data, tags and filter that `back-ends.js` provides. */
export const hostProgram = fc
  .tuple(
    fc.constantFrom("", "", "", "", "{% extends 'parent' %}", "{% layout 'parent' %}", "t{% layout 'parent', i: b %}"),
    programsWith((body) => ({
      leaves: fc.oneof(
        join("{{ ", hostValue, maybe(join(" | note: ", hostValue, maybe(join(", k: ", hostValue)))), " }}"),
        join("{{ ", hostValue, " if ", maybe(fc.constant("not ")), condition, " else ", filtered, " }}"),
        join("{% translate i: ", hostValue, " %}<{{ i }}{{ a }}{% endtranslate %}"),
        join("{% liquid\nif ", hostValue, "\n", pick("break continue echo"), "\nendif %}"),
      ),
      blocks: fc.oneof(
        join("{% twice ", maybe(hostValue), " %}", body, "{% endtwice %}"),
        join("{% wrap ", hostValue, " %}", body, "{% endwrap %}"),
        join("{% block ", maybe(pick("x y z")), " %}", body, "{% endblock %}"),
        join("{% for ", name, " in cursor", window, " %}", body, "{% endfor %}"),
        join("{% case ", hostValue, " %}{% when 0 %}", body, "{% when 1, 3 %}", body, "{% endcase %}"),
      ),
    })),
  )
  .map((parts) => parts.join(""));

const BREAKERS = [
  "\\",
  "`",
  "${boom()}",
  '");boom();("',
  "');boom();('",
  "*/",
  "//",
  "\u2028",
  "\u2029",
  "</script>",
  "<!--",
  "\r\n",
  "\0",
  "__proto__",
  "$&",
  "\\u",
  "🍋",
];

/** Text that would be code, or a syntax error, if it ever got out of its quotes. */
export const hostileText = many(fc.oneof(fc.constantFrom(...BREAKERS), fc.string({ unit: "binary", maxLength: 3 })), 6);

const fragment = fc.oneof(
  fc.constantFrom(
    "{{",
    "}}",
    "{%",
    "%}",
    "{%-",
    "-%}",
    "{#",
    "#}",
    " ",
    " ",
    "\n",
    "|",
    ":",
    ",",
    ".",
    "..",
    "[",
    "]",
    "(",
    ")",
    "'",
    '"',
    "=",
    "==",
    "\ud800",
  ),
  fc
    .constantFrom(
      ...[...tags].flatMap(([tag, { block, clauses }]) => [tag, ...clauses, ...(block ? [`end${tag}`] : [])]),
    )
    .chain((tag) => fc.constantFrom(`{% ${tag} `, `{% ${tag} %}`, `\n${tag} `)),
  pick("in with for as and or not if else limit: offset: reversed continue required"),
  fc.constantFrom(...FILTERS),
  value,
  hostileText,
);

/** Anything from noise to a program with a little damage. */
export const anySource = fc.oneof(
  fc.string({ unit: "binary" }),
  many(fragment, 30),
  fc.tuple(program, fc.nat(), fc.nat(8), maybe(fragment)).map(([source, at, length, insert]) => {
    const start = at % (source.length + 1);
    return source.slice(0, start) + insert + source.slice(start + length);
  }),
);

export const anyOptions = fc.record({
  grammar: pick("strict legacy"),
  tolerance: pick("strict strict warn lax"),
  undefined: pick("silent silent silent debug strict-output"),
  autoescape: fc.constantFrom(false, false, true, "json"),
  limits: fc.constantFrom({}, { loopIterations: 100_000, outputSize: 1e7, localNamespace: 1e7, time: 60_000 }),
});
