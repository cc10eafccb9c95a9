// Generates templates, with their data, partials and options, for comparing the dialect with LiquidJS.

const STRINGS = [
  ...["", " ", "a", "b", "B", "abc", "a b  c", " padded ", "a,b,,c,", "Hello, World!", "one two three four five"],
  ...["0", "1", "2", "-3", "1.5", " 7 ", "1e3", "0x1f", "3px", "true", "null", "title", "k", "tags.0", "meta.rank"],
  ...["<p>a &amp; b</p>", "<script>x</script>y<!-- z -->", 'it\'s "so"', "a\nb\r\nc\td", "a+b%20c%", "YWJj", "$& $1"],
  ...["héllo Wörld", "ßæ Œ", "😀 x😀", "你好 world", "\u00a0x\u00a0", "a/b?c=d&e[]", "&lt;&#39;&x;", "size", "first"],
  ...["2024-03-05", "2024-03-05T14:07:09Z", "2021-12-31T23:30:00-05:00", "March 5, 2024 3:49 PM", "1709647629"],
];
const NUMBERS = [0, 1, 2, 3, 5, 10, 12, 100, -1, -2, -7, 0.5, 1.5, 2.5, -2.5, 0.1, 1.005, 19.99, 1234.5678, 1709647629];
const KEYS = ["title", "k", "tags", "meta", "rank", "size", "first", "last", "length", "none"];
const FORMATS = [..."aAbBcCdDeFgGhHIjklLmMnNpPqrRsStTuUVwWxXyYzZ%+v"];
const VARIABLES = ["s", "t", "n", "m", "list", "words", "rows", "hash", "any", "other", "nothing", "missing", "x", "y"];

/** The kinds of argument that each filter takes. Now and then it gets others, or fewer, or more. */
const FILTERS = Object.entries({
  "": `abs ceil floor capitalize downcase upcase escape escape_once xml_escape newline_to_br strip_html strip_newlines squish
    normalize_whitespace url_encode url_decode cgi_escape uri_escape base64_encode base64_decode sha256 first last reverse
    size compact uniq pop shift sort sort_natural sum raw json json inspect jsonify to_integer date date_to_xmlschema
    date_to_rfc822 date_to_string date_to_long_string strip lstrip rstrip join round slugify number_of_words
    array_to_sentence_string truncate truncatewords`,
  number: "plus minus times divided_by modulo at_least at_most round slice truncate truncatewords json",
  "number number": "slice divided_by",
  "number text": "truncate truncatewords",
  text: "append prepend remove remove_first remove_last split split join strip lstrip rstrip hmac_sha256 array_to_sentence_string",
  "text text": "replace replace_first replace_last",
  any: "default default concat push unshift",
  "any option": "default",
  key: "map sort sort_natural sum where reject has find find_index group_by",
  "key any": "where where reject has find find_index",
  "item test": "where_exp reject_exp has_exp find_exp find_index_exp group_by_exp",
  format: "date date",
  "format zone": "date",
  mode: "slugify number_of_words date_to_string",
  "mode mode": "slugify date_to_string date_to_long_string",
}).flatMap(([kinds, names]) => names.split(/\s+/).map((name) => [name, kinds.split(" ").filter(Boolean)]));

const FRAGMENTS =
  `s s n list hash 1 1 -1 2.5 "a" 'b' nil true . [0] .size | | upcase plus: : , == < != = and or not contains
  (1..2) ( ) limit: reversed - "`.split(/\s+/);

const OPTIONS = [
  ...[{ jsTruthy: true }, { jekyllWhere: true }, { strictVariables: true }, { strictVariables: true, lenientIf: true }],
  ...[
    { outputEscape: "escape" },
    { outputEscape: "json" },
    { orderedFilterParameters: true },
    { groupedExpressions: true },
  ],
  ...[
    { trimTagLeft: true },
    { trimTagRight: true },
    { trimOutputLeft: true },
    { trimOutputRight: true },
    { greedy: false },
  ],
  ...[{ timezoneOffset: -330 }, { timezoneOffset: "America/New_York" }, { preserveTimezones: true }, { locale: "de" }],
  ...[
    { dateFormat: "%F %R" },
    { globals: { g: "global", title: "T" } },
    { dynamicPartials: false },
    { jekyllInclude: true },
  ],
];

/** Mulberry32. */
function randomSource(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

class Generator {
  options = {};
  /** The partials that the template being made may name. */
  callable = [];

  constructor(seed) {
    this.random = randomSource(seed);
  }

  chance = (probability) => this.random() < probability;
  pick = (choices) => choices[Math.floor(this.random() * choices.length)];
  oneOf = (...makers) => this.pick(makers)();
  some = (least, most, make) => Array.from({ length: least + Math.floor(this.random() * (most - least + 1)) }, make);
  maybe = (probability, make) => (this.chance(probability) ? make() : "");

  scalar = () => {
    if (this.chance(0.05))
      return this.pick([undefined, new Date(1709647629000), new Set([1, "a"]), new Map([["k", 1]])]);
    return this.pick(this.pick([STRINGS, STRINGS, NUMBERS, NUMBERS, [null, true, false]]));
  };
  record = () => {
    const members = {
      title: this.pick(STRINGS),
      k: this.scalar(),
      tags: this.some(0, 3, () => this.pick(["a", "b", 1])),
    };
    return Object.fromEntries(
      Object.entries({ ...members, meta: { rank: this.pick(NUMBERS) } }).filter(() => this.chance(0.8)),
    );
  };
  datum = (depth = 2) =>
    depth === 0 || this.chance(0.5)
      ? this.scalar()
      : this.oneOf(
          this.record,
          () => this.some(0, 4, () => this.datum(depth - 1)),
          () => Object.fromEntries(this.some(0, 2, () => [this.pick(KEYS), this.datum(depth - 1)])),
        );
  data = () => ({
    ...{ s: this.pick(STRINGS), t: this.pick(STRINGS), n: this.pick(NUMBERS), m: this.pick(NUMBERS), nothing: null },
    ...{ list: this.some(0, 5, () => this.pick(NUMBERS)), words: this.some(0, 5, () => this.pick(STRINGS)) },
    ...{ rows: this.some(0, 4, this.record), hash: this.record(), any: this.datum(), other: this.datum() },
    name: this.pick(["first", "second"]),
  });

  quote = (text) => (this.chance(0.5) || /['\\]/.test(text) ? JSON.stringify(text) : `'${text}'`);
  small = () => `${this.pick([0, 1, 1, 2, 2, 3, 5, -1, -2])}`;
  number = () =>
    this.oneOf(
      this.small,
      this.small,
      () => `${this.pick(NUMBERS)}`,
      () => this.pick(["n", "m", "2.0", '"2"']),
    );
  text = () =>
    this.oneOf(
      () => this.quote(this.pick(STRINGS)),
      () => this.pick(['" "', '","', '"a"', '""', "s", "t"]),
    );
  range = () =>
    `(${this.pick([0, 1, 1, 2, -1, '"1"', 1.5, "nothing"])}..${this.pick([0, 3, 4, "list.size", "missing", 2.5])})`;
  path = () => {
    const loop = `${this.pick(["forloop", "forloop", "forloop.parentloop", "tablerowloop"])}.`;
    if (this.chance(0.08))
      return loop + this.pick("index index0 rindex rindex0 first last length col row col_last".split(" "));
    const segment = () =>
      this.oneOf(
        ...[() => `.${this.pick(KEYS)}`, () => `.${this.pick(["size", "first", "last"])}`, () => `[${this.small()}]`],
        () => this.pick([".0", `[${this.quote(this.pick(KEYS))}]`, `[${this.pick(VARIABLES)}]`]),
      );
    const root = this.chance(0.06) ? this.pick(["g", '["s"]', "[t]", "include", "c"]) : this.pick(VARIABLES);
    return root + this.maybe(0.35, () => this.some(1, 2, segment).join(""));
  };
  any = () => {
    if (this.options.groupedExpressions && this.chance(0.15)) return `(${this.oneOf(this.chain, this.condition)})`;
    const keyword = () => this.pick(["nil", "null", "true", "false", "empty", "blank"]);
    return this.chance(0.04)
      ? this.range()
      : this.oneOf(this.path, this.path, this.path, this.number, this.text, keyword);
  };
  key = () =>
    this.quote(this.pick(["title", "k", "k", "tags", "meta.rank", "tags.size", "tags[0]", "tags.first", "size", "0"]));
  item = () => '"item"';
  test = () => {
    const subject = this.pick(["item", "item.k", "item.title", "item.tags", "item.meta.rank", "item[0]"]);
    return `"${subject}${this.pick(["", " > 1", " == n", " != nil", " contains 'a'", " == blank", " | size", " and s"])}"`;
  };
  option = () => `allow_false: ${this.pick(["true", "false", "any"])}`;
  format = () => {
    const flags = () =>
      this.maybe(0.3, () => this.pick([..."-_0^#:"])) + this.maybe(0.1, () => this.pick([1, 3, 6, 10]));
    return `"${this.some(1, 4, () => `%${flags()}${this.pick(FORMATS)}`).join(this.pick([" ", "", "-"]))}"`;
  };
  zone = () => this.pick(["360", "0", "-90", '"Asia/Colombo"', '"Europe/Oslo"', "nothing", "missing"]);
  mode = () =>
    this.pick(["pretty", "ascii", "latin", "raw", "none", "cjk", "auto", "ordinal", "US"].map((mode) => `"${mode}"`));

  filter = () => {
    const [name, kinds] = this.pick(FILTERS);
    const args = kinds.map((kind) => (kind !== "test" && this.chance(0.12) ? this.any() : this[kind]()));
    const isShort = this.chance(0.02);
    if (isShort) args.pop();
    else if (this.chance(0.02)) args.push(this.any());
    return ` | ${name}${args.length > 0 ? `: ${args.join(", ")}` : ""}`;
  };
  chain = () => this.any() + this.some(0, 3, this.filter).join("");
  comparison = () => {
    const operator = this.pick(["==", "==", "!=", "<", ">", "<=", ">=", "contains"]);
    return this.maybe(0.1, () => "not ") + this.any() + this.maybe(0.75, () => ` ${operator} ${this.any()}`);
  };
  condition = () =>
    this.some(1, this.chance(0.3) ? 4 : 1, this.comparison).reduce((a, b) => `${a} ${this.pick(["and", "or"])} ${b}`);

  trim = () => this.maybe(0.08, () => "-");
  tag = (markup) => `{%${this.trim()} ${markup} ${this.trim()}%}`;
  output = () =>
    `{{${this.trim()} ${this.chance(0.1) ? this.condition() : this.chain()}${this.maybe(0.2, () => " | json")} ${this.trim()}}}`;
  variable = () => this.pick(["x", "x", "y", "s", "any"]);
  collection = () =>
    this.chance(0.25) ? this.oneOf(this.range, this.any) : this.pick(["list", "words", "rows", "hash", "any", "x"]);
  bound = () => {
    // In LiquidJS a negative offset also shortens a limit that is applied apart from it. Here it does not.
    if (this.options.orderedFilterParameters) return this.pick(["0", "1", "2", "3"]);
    return this.chance(0.15) ? this.any() : this.small();
  };
  keywords = (separator = ": ") => this.some(0, 2, () => this.variable() + separator + this.any());

  partial = () => {
    if (this.callable.length === 0) return this.output();
    const { jekyllInclude, dynamicPartials = !jekyllInclude } = this.options;
    const name = this.pick(this.callable);
    const computed = this.callable.length > 1 && this.chance(0.2);
    const written = dynamicPartials
      ? computed
        ? this.pick(["name", '"{{ name }}"'])
        : `"${name}"`
      : computed
        ? "{{ name }}"
        : name;
    const given = this.maybe(0.3, () => ` with ${this.any()}`);
    if (this.chance(0.5))
      return this.tag([`include ${written}${given}`, ...this.keywords(jekyllInclude ? "=" : ": ")].join(", "));
    const clause = given || this.maybe(0.4, () => ` for ${this.collection()}`);
    return this.tag(
      [`render ${written}${clause}${this.maybe(clause ? 0.8 : 0, () => " as x")}`, ...this.keywords()].join(", "),
    );
  };

  leaf = () =>
    this.oneOf(
      ...[this.output, this.output, this.output, this.output, this.partial, () => "{{ x }}{{ y }}"],
      () => this.pick(["text", " ", "\n", " \t\n  a \n ", ";"]),
      () => this.tag(`assign ${this.variable()} = ${this.chance(0.15) ? this.condition() : this.chain()}`),
      () =>
        this.oneOf(
          () => this.tag(`${this.pick(["increment", "decrement"])} ${this.pick(["c", "n", "x"])}`),
          () =>
            this.tag(
              `cycle ${this.maybe(0.4, () => `${this.pick(['"g"', "n", "1"])}: `)}${this.pick(["1, 2", '"a", "b", s', "x"])}`,
            ),
          () => this.tag(`echo ${this.chain()}`),
          () => this.tag(`liquid\n assign x = ${this.number()}\n # note\n if x > 1\n echo x | plus: 1\n endif\n`),
          () => this.pick(["{% raw %} {{ a }} {% endraw %}", "{% comment %}{% if %}{% endcomment %}", "{% # note %}"]),
        ),
    );

  block = (depth, inLoop) => {
    const body = (loops = inLoop) => this.body(depth - 1, loops);
    const otherwise = () => this.maybe(0.5, () => this.tag("else") + body());
    const wrap = (name, markup, inner) => this.tag(`${name} ${markup}`) + inner + this.tag(`end${name}`);
    const modifiers = (names) =>
      names
        .filter(() => this.chance(0.25))
        .sort(() => this.random() - 0.5)
        .join(" ");
    const [limit, offset] = [`limit: ${this.bound()}`, `offset: ${this.chance(0.25) ? "continue" : this.bound()}`];
    const loop = () =>
      wrap(
        "for",
        `${this.variable()} in ${this.collection()} ${modifiers([limit, offset, "reversed"])}`,
        body(true) + otherwise(),
      );
    const branches = () => body() + this.maybe(0.3, () => this.tag(`elsif ${this.condition()}`) + body()) + otherwise();
    const conditional = () => wrap(this.pick(["if", "if", "unless"]), this.condition(), branches());
    const when = () => this.tag(`when ${this.some(1, 3, this.any).join(this.pick([", ", " or "]))}`) + body();
    const table = [limit, `offset: ${this.small()}`, `cols: ${this.pick([0, 1, 2, 3, "missing"])}`];
    return this.oneOf(
      ...[loop, loop, loop, conditional, conditional, conditional],
      () => wrap("case", this.any(), this.some(1, 3, when).join("") + otherwise()),
      () => wrap("capture", this.variable(), body()),
      () => wrap("tablerow", `x in ${this.collection()} ${modifiers(table)}`, body(true)),
    );
  };

  body = (depth, inLoop) =>
    this.some(1, 3, () => {
      if (inLoop && this.chance(0.08))
        return `{% if ${this.comparison()} %}{% ${this.pick(["break", "continue"])} %}{% endif %}`;
      return depth > 0 && this.chance(0.4) ? this.block(depth, inLoop) : this.leaf();
    }).join("");

  /** Text and blocks, for a template that has a layout or is one. */
  withBlocks = (parent) => {
    const block = () =>
      `{% block ${this.pick(["a", "b", ""])} %}${this.body(0)}${this.maybe(0.4, () => "{{ block.super }}")}{% endblock %}`;
    const name = this.options.dynamicPartials === false || this.options.jekyllInclude ? parent : `"${parent}"`;
    const layout = parent ? this.tag([`layout ${name}`, ...this.keywords()].join(", ")) : "";
    return this.maybe(0.2, () => "before") + layout + this.some(1, 4, () => this.oneOf(block, this.leaf)).join("");
  };

  /** Markup that is seldom well formed, of which LiquidJS accepts much. */
  scrambled = () => {
    const markup = this.some(1, 6, () => this.pick(FRAGMENTS)).join(this.pick([" ", " ", ""]));
    const [before, after] = this.pick([
      ["{{ ", " }}"],
      ["{{ s | append: ", " }}"],
      ["{% if ", " %}yes{% endif %}"],
      ["{% assign x = ", " %}{{ x }}"],
      ["{% for x in list ", " %}{{ x }}{% endfor %}"],
      ["{% case 1 %}{% when ", " %}yes{% endcase %}"],
      ["{% cycle ", " %}"],
    ]);
    return before + markup + after;
  };

  program() {
    this.options = this.chance(0.35) ? Object.assign({}, ...this.some(1, 2, () => this.pick(OPTIONS))) : {};
    const kind = this.pick(["chain", "chain", "condition", "tags", "tags", "partials", "layout", "scrambled"]);
    const partials = {};
    const done = (template) => ({ template, data: this.data(), partials, options: this.options });
    if (kind === "chain")
      return done(`{{ ${this.any()}${this.some(1, 3, this.filter).join("")}${this.maybe(0.5, () => " | json")} }}`);
    if (kind === "condition") return done(`{% if ${this.condition()} %}yes{% else %}no{% endif %}`);
    if (kind === "scrambled") return done(this.scrambled());
    if (kind === "tags") return done(this.block(2, false) + this.body(1, false));
    for (const name of ["first", "second"]) {
      partials[name] = `{{ x }}${this.body(1, this.chance(0.15))}`;
      this.callable.push(name);
    }
    if (kind === "partials") return done(this.body(1, false) + this.partial() + this.body(1, false));
    Object.assign(partials, { base: this.withBlocks(undefined), middle: this.withBlocks("base") });
    return done(this.withBlocks(this.pick(["base", "middle"])));
  }
}

/** Gives `{ template, data, partials, options }`, always the same for one seed. */
export function generateProgram(seed) {
  return new Generator(seed).program();
}
