import { Liquid, LiquidError } from "liquid-compiler/liquidjs";
import { expect, onTestFinished, test, vi } from "vitest";
import { agree, faultOf, untilCompiled } from "./both.js";

function engineOf({ Liquid }, options) {
  const templates = { part: "x\n{{ gone.b }}", broken: "\n{% nope %}" };
  const engine = new Liquid({ strictVariables: true, strictFilters: true, templates, ...options });
  engine.registerFilter("boom", () => {
    throw Object.assign(new TypeError("bang"), { status: 404 });
  });
  engine.registerFilter("late_boom", () => Promise.reject(new Error("late")));
  engine.registerTag("no_parse", {
    parse() {
      throw new Error("cannot parse");
    },
    render() {},
  });
  engine.registerTag("no_render", { render: () => Promise.reject(new RangeError("cannot render")) });
  engine.registerTag("value", {
    render(context) {
      return this.liquid.evalValue(this.token.args, context);
    },
  });
  engine.registerTag("wrap", {
    parse(token, remaining) {
      this.body = [];
      const stream = this.liquid.parser.parseStream(remaining);
      stream.on("tag:endwrap", () => stream.stop()).on("template", (template) => this.body.push(template));
      stream.start();
    },
    render(context) {
      return this.liquid.renderer.renderTemplates(this.body, context);
    },
  });
  return engine;
}

function fieldsOf(library, error) {
  const { name, context, token, originalError: original } = error;
  // LiquidJS leaves out the file of a missing variable.
  const hasFile = name !== "UndefinedVariableError";
  const [message, stack] = [error.message, error.stack].map((text) =>
    hasFile ? text : text.replace(/, file:[^,]*/, ""),
  );
  const classes = ["LiquidError", "ParseError", "RenderError", "TokenizationError", "UndefinedVariableError"];
  return {
    name,
    message,
    context,
    classes: classes.filter((each) => error instanceof library[each]),
    is: library.LiquidError.is(error),
    token: [token.getText(), token.getPosition(), hasFile && token.file, token.input],
    original: [original?.name, original?.message, original?.variableName, original?.status],
    stack: stack.slice(0, message.length + context.length + name.length + 3),
  };
}

for (const source of [
  "1\n2\n3\n4\n {{ q.r.s }}\n6\n7\n8\n9\n10",
  "{{ o.r.s | upcase }}",
  "{{ o.list[0].a.size }}",
  "{{ o['a b'].first.c }}",
  "é🍋 {% if o.gone %}{% endif %}",
  "a {{ 1 | nope }}",
  "{% if false %}{{ 1 | nope }}{% endif %}",
  "{% nope 1 %}",
  "{% endif %}",
  "\n{% if o %}",
  "{% if o %} {{ 1 | plus: 1 | boom }}{% endif %}",
  "{% assign a = 1 | late_boom %}",
  " {% no_parse %}",
  "{% for i in (1..2) %}{% no_render a %}{% endfor %}",
  "{% include 'part' %}",
  "{% include 'broken' %}",
  " {% render 'missing' %}",
  "{% value o.gone %}",
  "{% wrap %}\n{{ 1 | boom }}{% endwrap %}",
  "{% wrap %}{% if o %}{% nope %}{% endif %}{% endwrap %}",
  "{% wrap %}{% if o %}{% endwrap %}",
]) {
  agree(`the error of ${JSON.stringify(source)}`, async (library) => {
    const engine = engineOf(library);
    return fieldsOf(library, await faultOf(() => engine.render(engine.parse(source, "dir/page"), { o: { list: [] } })));
  });
}

for (const source of ["a\n {{ x", "{% if x", "{{ }}", "{% raw %}x", "{{ a | f 1 }}", "{% assign %}"]) {
  agree(`the class and the line for ${JSON.stringify(source)}`, async (library) => {
    const error = await faultOf(() => engineOf(library).parse(source));
    return [error.name, error.token.getPosition()[0], /, line:\d+, col:\d+$/.test(error.message)];
  });
}

for (const source of ["{{ a }}-{{ 1 | boom }}{% if true %}{{ b }}{% endif %}", "{{ 1 | nope }}{% nope %}"]) {
  agree(`catchAllErrors on ${source}`, async (library) => {
    const engine = engineOf(library, { catchAllErrors: true });
    const { name, errors } = await faultOf(() => engine.parseAndRender(source));
    const flatten = (list) => list.flatMap((error) => (error.errors ? flatten(error.errors) : error.message));
    return [name, flatten(errors), engine.parseAndRenderSync("{{ 1 }}")];
  });
}

agree("compiled code names the first missing part of a path too", ({ Liquid }) => {
  const engine = new Liquid({ strictVariables: true });
  const nameFor = async (data) =>
    (await faultOf(() => engine.parseAndRender("{{ a.b.c.d }}", data))).originalError.variableName;
  return untilCompiled(async () =>
    [await nameFor({}), await nameFor({ a: {} }), await nameFor({ a: { b: { c: {} } } })].join(),
  );
});

agree("the limits", async ({ Liquid }) => {
  vi.useFakeTimers({ toFake: ["Date", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const slow = () => void vi.advanceTimersByTime(100);
  const faults = [
    await faultOf(() => new Liquid({ parseLimit: 3 }).parse("abcd")),
    await faultOf(() => new Liquid({ memoryLimit: 3 }).parseAndRender("{{ (1..10) | join }}")),
    await faultOf(() =>
      new Liquid({ renderLimit: 1000 }).parseAndRender("{% for i in (1..5000) %}{{ o.slow }}{% endfor %}", {
        o: { slow },
      }),
    ),
  ];
  return faults.map(({ name, message }) => [name, message.replace(/, line.*/, "")]);
});

test("a promise in a synchronous render is an error that names the remedy", async () => {
  const error = await faultOf(() => new Liquid().parseAndRenderSync("{{ a }}", { a: Promise.resolve(1) }));
  expect(error).toBeInstanceOf(LiquidError);
  expect(error.message).toMatch(/promise.*without "Sync".*line:1/);
});
