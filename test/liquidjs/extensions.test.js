import { Liquid } from "liquid-compiler/liquidjs";
import * as liquidjs from "liquidjs";
import { expect, test } from "vitest";
import { agree, faultOf, untilCompiled } from "./both.js";

/** Registers a block as most applications write one. `render` is called with the tag as `this`. */
function addBlock(engine, name, render) {
  engine.registerTag(name, {
    parse(token, remaining) {
      this.body = [];
      const stream = this.liquid.parser.parseStream(remaining);
      stream
        .on(`tag:end${name}`, () => stream.stop())
        .on("template", (template) => this.body.push(template))
        .on("end", () => {
          throw new Error(`tag ${token.getText()} not closed`);
        })
        .start();
    },
    render,
  });
}

async function everyWay(engine, source, data) {
  const parsed = engine.parse(source);
  return [
    await untilCompiled(() => engine.renderSync(parsed, structuredClone(data))),
    await untilCompiled(() => engine.parseAndRender(source, structuredClone(data))),
  ];
}

agree("filters: arguments, keywords, this, raw, generators", ({ Liquid }) => {
  const engine = new Liquid({ outputEscape: "escape", globals: { g: "G" } });
  engine.registerFilter("args", { handler: (...args) => JSON.stringify(args), raw: true });
  engine.registerFilter("tag", (text) => `<${text}>`);
  engine.registerFilter("read", function (name) {
    const { context, liquid, token } = this;
    return [context.get([name]), context.environments.a, context.globals.g, liquid === engine, token.name].join();
  });
  engine.registerFilter("twice", function* (text) {
    return (yield this.liquid._evalValue("a", this.context)) + text + text;
  });
  engine.registerFilter("shout", function (text) {
    return `${engine.filters.upcase.call(this, text)}!`;
  });
  engine.registerFilter("downcase", () => "replaced");
  const source = `{{ a | args: 1, k: a, gone, (1..2), j: 2.0 }} {{ a | tag }} {{ 'b' | twice | shout }} {{ a | downcase }}
    {% assign v = 1 %}{% for i in (1..2) %}{{ 'i' | read }} {{ 'v' | read }}{% endfor %}{{ "<" | tag | raw }}`;
  return everyWay(engine, source, { a: "x" });
});

agree("an async filter reads its variables after it has waited", ({ Liquid }) => {
  const engine = new Liquid();
  engine.registerFilter("later", async function (name) {
    await null;
    return this.context.getSync([name]);
  });
  return engine.parseAndRender("{% for i in (1..2) %}{{ 'i' | later | plus: 1 }}{% endfor %}");
});

agree("filters get the application's own objects", ({ Liquid }) => {
  const engine = new Liquid();
  const data = { list: [{ toLiquid: () => 1 }], date: new Date(0), map: new Map() };
  engine.registerFilter("is", (value, name) => value === data[name]);
  return engine.parseAndRenderSync("{{ list | is: 'list' }}{{ date | is: 'date' }}{{ map | is: 'map' }}", data);
});

agree("a class with Value, Hash, the tokenizer and the emitter", ({ Liquid, Tag, Value, Hash, evalToken }) => {
  const engine = new Liquid({ outputEscape: "escape" });
  engine.registerTag(
    "upper",
    class extends Tag {
      constructor(token, remaining, liquid) {
        super(token, remaining, liquid);
        this.value = new Value(token.args, liquid);
      }
      *render(context) {
        return `<${(yield this.value.value(context)).toUpperCase()}>`;
      }
    },
  );
  engine.registerTag(
    "my-link",
    class extends Tag {
      constructor(token, remaining, liquid) {
        super(token, remaining, liquid);
        this.target = this.tokenizer.readValue();
        this.attributes = new Hash(this.tokenizer);
      }
      *render(context, emitter) {
        emitter.write(yield evalToken(this.target, context));
        emitter.write([1, [null, 2]]);
        emitter.write(JSON.stringify(yield this.attributes.render(context)));
      }
    },
  );
  const source = `{% upper name | append: list[0] %} {%- my-link list.last, rel: name wide -%} .
    {% liquid
      for item in list
        upper item
      endfor %}{% comment %}{% upper %}{% endcomment %}{% raw %}{% upper %}{% endraw %}`;
  return everyWay(engine, source, { name: "al", list: ["x", "y"] });
});

agree("the object form gets a hash, and what is falsy prints nothing", ({ Liquid }) => {
  const engine = new Liquid();
  engine.registerTag("give", { render: (context, emitter, hash) => hash.v });
  return everyWay(engine, "{% for v in list %}[{% give v: v %}]{% endfor %}", {
    list: [0, false, null, "a", [1, 2], {}],
  });
});

agree("blocks: push and pop, assigns, nesting, partials, break", ({ Liquid }) => {
  const engine = new Liquid({ templates: { part: "{{ n }}{% repeat times: 2 %}{{ n }}{{ last }}{% endrepeat %}" } });
  addBlock(engine, "repeat", function* (context, emitter, { times }) {
    const scope = { n: 0 };
    context.push(scope);
    while (scope.n++ < times) {
      yield this.liquid.renderer.renderTemplates(this.body, context, emitter);
      context.continueCalled = false;
      if (context.breakCalled) break;
    }
    context.breakCalled = false;
    context.pop();
  });
  addBlock(engine, "wrap", function* (context) {
    return `(${yield this.liquid.renderer.renderTemplates(this.body, context)})`;
  });
  const source = `{% repeat times: 4 -%}
      {% if n == 2 %}{% continue %}{% elsif n == 4 %}{% break %}{% endif %}{% assign last = n %}
      {%- wrap %}{% for i in (1..2) %}{% wrap %}{{ n }}{{ i }}{% cycle "a", "b", "c" %}{% endwrap %}{% endfor %}{% endwrap %}
      {% include "part" %} {% render "part" %}
    {%- endrepeat %}{{ last }}{{ n }}
    {% for i in (1..3) %}{% wrap %}{{ forloop.index }}{% if i == 2 %}{% break %}{% endif %}x{% endwrap %}{% endfor %}`;
  return everyWay(engine, source, {});
});

agree("a tag with clauses, parsed token by token", ({ Liquid, Tag, Value, isTruthy, TypeGuards }) => {
  class When extends Tag {
    branches = [[]];
    constructor(token, remaining, liquid, parser) {
      super(token, remaining, liquid);
      this.condition = new Value(this.tokenizer.readFilteredValue(), liquid);
      for (let next; (next = remaining.shift());) {
        if (TypeGuards.isTagToken(next) && next.name === "done") return;
        if (next.name === "else") this.branches.push([]);
        else this.branches.at(-1).push(parser.parseToken(next, remaining));
      }
    }
    *render(context, emitter) {
      const holds = isTruthy(yield this.condition.value(context), context);
      yield this.liquid.renderer.renderTemplates(this.branches[holds ? 0 : 1], context, emitter);
    }
    *children() {
      return yield this.branches.flat();
    }
    *arguments() {
      yield this.condition;
    }
  }
  const engine = new Liquid();
  engine.registerTag("given", When);
  const source =
    "{% if a %}{% given a > b %}{% if c %}1{% else %}2{% endif %}{% else %}{{ d }}{% done %}{% else %}4{% endif %}";
  return Promise.all([everyWay(engine, source, { a: 2, b: 1 }), engine.globalVariables(source)]);
});

agree("async tags, which render a body, a source and a file with their context", async ({ Liquid, toPromise }) => {
  const engine = new Liquid({ templates: { card: "{{ i }}{% assign seen = i %}" } });
  addBlock(engine, "slow", async function (context, emitter) {
    await null;
    emitter.write(await toPromise(this.liquid.renderer.renderTemplates(this.body, context)));
    emitter.write(await this.liquid.parseAndRender("{{ i | plus: 1 }}", context));
    emitter.write(await this.liquid.renderFile("card", context));
    emitter.write(await this.liquid.renderFile("card", { ...context.getAll(), i: "own" }));
    return this.liquid.render(this.body, context.spawn({ i: "spawned" }));
  });
  const source = "{% for i in (1..2) %}{% slow %}[{{ i }}{{ late }}]{% endslow %}{{ seen }}{% endfor %}";
  const render = (late) => engine.parseAndRender(source, { late: Promise.resolve(late) });
  return untilCompiled(async () => (await Promise.all([render("a"), render("b")])).join());
});

agree("a tag that loads a partial itself", ({ Liquid }) => {
  const engine = new Liquid({ templates: { "parts/card": "{{ title }}{% include './inner' %}", "parts/inner": "i" } });
  engine.registerTag("component", {
    *render(context, emitter, hash) {
      const templates = yield this.liquid._parsePartialFile(hash.name, context.sync, this.token.file);
      context.push(hash);
      yield this.liquid.renderer.renderTemplates(templates, context, emitter);
      context.pop();
    },
  });
  return everyWay(engine, "{% component name: 'parts/card', title: 'T' %}{{ title }}", {});
});

agree("the context: registers, layers, environments", ({ Liquid }) => {
  const engine = new Liquid({ globals: { g: 1 }, templates: { part: "{% count %}{% show %}" } });
  engine.registerTag("count", { render: (context) => context.getRegister("calls", []).push(1) });
  engine.registerTag("show", {
    render: (context) =>
      JSON.stringify(
        Object.entries(context.getAll())
          .filter(([key]) => key !== "forloop")
          .sort(),
      ),
  });
  engine.registerTag("set", {
    render(context) {
      context.bottom().a = "bottom";
      context.scopes[0].b = "scopes";
      context.environments.c = "environments";
      context.push({ d: "pushed" });
    },
  });
  const source = `{% count %}{% include "part", x: 1 %}{% render "part", y: 2 %}{% count %}{% set %}{{ a }}{{ b }}{{ c }}{{ d }}
    {% for i in (1..1) %}{% show %}{% endfor %}`;
  return everyWay(engine, source, { own: 1 });
});

agree("a Context of the application's own", async ({ Liquid, Context, toValueSync, Value }) => {
  const engine = new Liquid({ globals: { g: 1 } });
  const context = new Context({ a: { b: [1, 2] }, f: () => 3 }, engine.options);
  await engine.parseAndRender("{% assign made = a.b | join: g %}", context);
  context.push({ a: "hidden" });
  const inside = [context.get(["a"]), engine.parseAndRenderSync("{{ a }}{{ made }}", context), context.pop()];
  return [
    inside,
    [["a", "b", "size"], ["f"], ["g"], ["made"], ["gone", "x"]].map((path) => context.getSync(path)),
    toValueSync(context.getFromScope({ x: { y: 2 } }, "x.y")),
    toValueSync(new Value("made | size", engine).value(context)),
  ];
});

agree("a tag can change the globals, and lift strictVariables for what it evaluates", ({ Liquid }) => {
  const engine = new Liquid({ strictVariables: true, templates: { part: "{{ g }}" } });
  addBlock(engine, "lenient", function* (context, emitter) {
    context.globals = { g: "g" };
    context.strictVariables = false;
    yield this.liquid.renderer.renderTemplates(this.body, context, emitter);
    context.strictVariables = true;
  });
  return everyWay(engine, "{% lenient %}[{{ gone }}]{% endlenient %}{{ g }}{% render 'part' %}", {});
});

agree("a pushed object is read lazily, and may be a drop", ({ Liquid, Drop }) => {
  class Item extends Drop {
    calls = 0;
    get unused() {
      throw new Error("never read");
    }
    next() {
      return ++this.calls;
    }
  }
  const engine = new Liquid();
  addBlock(engine, "item", function* (context, emitter) {
    context.push(new Item());
    context.push({ late: Promise.resolve({ name: "late" }) });
    yield this.liquid.renderer.renderTemplates(this.body, context, emitter);
    context.pop();
    context.pop();
  });
  return untilCompiled(() => engine.parseAndRender("{% item %}{{ next }}{{ late.name }}{{ next }}{% enditem %}"));
});

agree("a variable that a tag writes to the innermost layer is local to the partial", ({ Liquid }) => {
  const engine = new Liquid({ templates: { part: "{{ k }}{% local %}{{ k }}" } });
  engine.registerTag("local", { render: (context) => void (context.scopes.at(-1).k = "L") });
  return everyWay(engine, "{% include 'part' %}[{{ k }}]{% include 'part', k: 1 %}[{{ k }}]{% local %}{{ k }}", {});
});

agree("each parse makes its own tags, so that their state does not leak", ({ Liquid }) => {
  const engine = new Liquid();
  engine.registerTag("next", {
    parse(token) {
      this.words = token.args.split(" ");
    },
    render() {
      return this.words.shift();
    },
  });
  const parsed = engine.parse("{% next a b %}");
  const renderAnew = () => engine.parseAndRenderSync("{% next a b %}");
  return [engine.renderSync(parsed), renderAnew(), renderAnew(), engine.renderSync(parsed)];
});

agree("a raw body, and custom tags in layouts and blocks", ({ Liquid }) => {
  const engine = new Liquid({
    templates: { frame: "{% bold %}{% block a %}A{% endblock %}{% endbold %}{% block %}{% endblock %}" },
  });
  engine.registerTag("code", {
    parse(token, remaining) {
      const end = remaining.findIndex(({ name }) => name === "endcode");
      this.text = remaining
        .splice(0, end + 1)
        .slice(0, -1)
        .map((each) => each.getText())
        .join("");
    },
    render() {
      return this.text;
    },
  });
  addBlock(engine, "bold", function* (context) {
    return `<b>${yield this.liquid.renderer.renderTemplates(this.body, context)}</b>`;
  });
  const source =
    "{% layout 'frame' %}{% block a %}{% bold %}{{ block.super }}{% endbold %}{% endblock %}{% code %} {{- a | }} {% if %}{% nope %}{% endcode %}";
  return everyWay(engine, source, {});
});

agree("built-in tags can be replaced, renamed and extended", async ({ Liquid, IncludeTag, IfTag }) => {
  const engine = new Liquid({ templates: { p: "p{{ a }}" } });
  engine.registerTag("partial", engine.tags.render);
  engine.registerTag("echo", { render: () => "replaced" });
  for (const [name, Base] of [
    ["include", IncludeTag],
    ["if", IfTag],
  ]) {
    engine.registerTag(
      name,
      class extends Base {
        *render(context, emitter) {
          emitter.write(`<${this.name}>`);
          yield super.render(context, emitter);
        }
      },
    );
  }
  return everyWay(
    engine,
    "{% partial 'p', a: 1 %}{% if a %}{% include 'p' %}{% if b %}{% else %}e{% endif %}{% endif %}{% echo 1 %}",
    { a: 2 },
  );
});

agree("drops", ({ Liquid, Drop, toValue }) => {
  class Money extends Drop {
    #cents = 250;
    get cents() {
      return this.#cents;
    }
    async label() {
      return "label";
    }
    valueOf() {
      return this.#cents / 100;
    }
    liquidMethodMissing(key, context) {
      return `${key}:${context.get(["unit"])}`;
    }
  }
  const engine = new Liquid();
  engine.registerFilter("plain", (value) => `${value instanceof Money}${toValue(value)}`);
  const source =
    "{{ m }} {{ m.cents }} {{ m.label }} {{ m.other }} {{ m | plus: 1 }} {{ m | plain }}{% if m > 2 %}!{% endif %}";
  return untilCompiled(() => engine.parseAndRender(source, { m: new Money(), unit: "kr" }));
});

agree("the tokenizer", ({ Tokenizer, TokenKind }) => {
  const describe = (token) =>
    Array.isArray(token)
      ? token.map(describe)
      : typeof token !== "object" || token === null
        ? token
        : [
            TokenKind[token.kind],
            token.getText(),
            token.literal ?? token.content,
            describe(token.props ?? token.args ?? token.value),
          ];
  const values = [
    'a.b[0]["x"][c.d].size r',
    '"a\\n\\u0041\\101".size',
    "-1.5x",
    "1.",
    "1..3",
    "+3",
    "(1..a) ",
    "nil.x",
    "true?",
  ].concat(["a-b?.c", '["a"].b', "a.", "a..b", "a [0]", "a[]", " 12.a", "$a", "a/b", "é—x“"]);
  const filtered = ["a == 1 and not b or c contains d | f: 1,, k: 2 | g", "order", "a|f:k:"].map((source) => {
    const { initial, filters } = new Tokenizer(source).readFilteredValue();
    return describe([initial.postfix, filters]);
  });
  const topLevel = new Tokenizer('a {{- "}}" -}} b {% x  y z %}{% raw %} {{ {% endraw %}').readTopLevelTokens();
  return [
    values.map((source) => new Tokenizer(source)).map((reader) => [describe(reader.readValue()), reader.p]),
    filtered,
    describe(new Tokenizer('a:1,b c : "x" , ,d').readHashes().map(({ name, value }) => [name, value])),
    topLevel.map((token) => [describe(token), token.name, token.trimLeft, token.trimRight, token.getContent?.()]),
    describe([...new Tokenizer("a/{{ b }}.c, x: 1").readFileNameTemplate(liquidjs.defaultOptions)]),
  ];
});

agree("a plugin that imports its helpers from LiquidJS itself", ({ Liquid }) => {
  const { Tag, Value, Hash, Tokenizer, evalToken, toPromise, Drop } = liquidjs;
  const engine = new Liquid();
  engine.registerTag(
    "plugin",
    class extends Tag {
      async render(context) {
        const steps = [
          new Value("list | join: '+' | append: i", this.liquid).value(context),
          new Value("i > 0 and list contains 2", this.liquid).value(context),
          new Hash(this.token.args).render(context),
          evalToken(new Tokenizer("(1..list.size)").readValue(), context),
          evalToken(this.tokenizer.readHash().value, context),
        ];
        return JSON.stringify(await Promise.all(steps.map(toPromise)));
      }
    },
  );
  const drop = new (class extends Drop {
    name() {
      return "drop";
    }
  })();
  return engine.parseAndRender("{% for i in (1..1) %}{% plugin a: list[i], b: drop.name %}{% endfor %}", {
    list: [1, 2],
    drop,
  });
});

test("what is not supported fails at once, and names the way around", async () => {
  const engine = new Liquid();
  expect(() => engine.parse("{% if a %}{% endif %}")[0].branches).toThrow(/"branches".*analyze/);
  expect(() => engine.registerTag("t", {})).toThrow(/"t".*render/);
  expect(() => engine.registerFilter("f", {})).toThrow(/"f".*function/);
  expect(() => engine.parser.parseTokens(new liquidjs.Tokenizer("a").readTopLevelTokens())).toThrow(/import Tokenizer/);
  addBlock(engine, "wrap", () => "");
  expect(() => engine.parse("{% layout 'a' %}{% wrap %}{% block b %}{% endblock %}{% endwrap %}")).toThrow(
    /inside the block/,
  );
  engine.registerFilter("place", function () {
    return this.token.getPosition();
  });
  expect(() => engine.parseAndRenderSync("{{ 1 | place }}")).toThrow(/token.getPosition is not supported/);
  engine.registerTag("pop", { render: (context) => context.pop() });
  expect((await faultOf(() => engine.parseAndRender("{% pop %}"))).message).toMatch(/pop.*same tag/);
});
