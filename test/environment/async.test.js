import { setImmediate as turn } from "node:timers/promises";
import { Drop, Environment, LiquidError, MapLoader, template } from "liquid-compiler";
import { describe, expect, test, vi } from "vitest";
import { chunksOf, failure, failureAsync, renderAsync } from "../support/render.js";

const later = (value) => turn(value);
const never = () => new Promise(() => undefined);
const text = ({ value }) => new TextDecoder().decode(value);

async function* each(...items) {
  for (const item of items) yield await later(item);
}

/** An endless async iterable that records how it is used. */
function endless() {
  const state = { given: 0, closed: false };
  state.rows = (async function* () {
    try {
      for (;;) yield await later(++state.given);
    } finally {
      state.closed = true;
    }
  })();
  return state;
}

async function turns(count) {
  for (let done = 0; done < count; done++) await turn();
}

class Account extends Drop {
  get balance() {
    return later(5);
  }
  async owner() {
    return { name: later("Ada") };
  }
  async liquidMethodMissing(key) {
    return key === "gone" ? undefined : key.toUpperCase();
  }
}

describe("waiting", () => {
  const data = () => ({
    n: later(2),
    no: later(false),
    key: later("b"),
    name: later("p"),
    a: later({ b: later({ c: later("deep") }) }),
    list: later([later(3), later(1), 2]),
    rows: [{ id: later(2), on: later(false) }, later({ id: later(1), on: later(true) })],
    thenable: { then: (resolve) => resolve("T") },
    call: async () => "F",
    liquid: { toLiquid: () => later({ v: "L" }) },
    map: new Map([["k", later("M")]]),
    hash: { k: later("H") },
    account: new Account(),
    feed: each("x", "y", "z"),
  });

  test.each([
    ["{{ a.b.c }} {{ a[key].c }} {{ a.b.c.size }}", "deep deep 4"],
    ["{{ thenable }}{{ call }}{{ liquid.v }}{{ map.k }}", "TFLM"],
    ["{{ account.balance }} {{ account.owner.name }} {{ account.x }}[{{ account.gone }}]", "5 Ada X[]"],
    ["{{ list }} {{ list[0] }} {{ list.first }} {{ list.size }} {{ list | last }}", "312 3 3 3 2"],
    ["{{ hash }} {% for pair in hash %}{{ pair[1] }}{% endfor %}", '{"k"=>"H"} H'],
    ["{{ 1 | plus: n }} {{ no | default: n }}", "3 2"],
    ["{{ list | sort | join }}, {{ list | sum }}, {{ list | reverse | uniq | compact | join }}", "1 2 3, 6, 2 1 3"],
    ["{{ list | concat: list | slice: 2, 2 | join }}", "2 3"],
    [
      "{{ rows | sort: 'id' | map: 'id' | join }} {{ rows | where: 'on' | map: 'id' }} {{ rows | sum: 'id' }}",
      "1 2 1 3",
    ],
    ["{{ rows | find_index: 'id', 1 }} {{ rows | has: 'id', 2 }} {{ rows | reject: 'on' | size }}", "1 true 1"],
    ["{% if no %}1{% elsif n == 2 and a.b %}2{% endif %}{% unless no %}3{% endunless %}", "23"],
    ["{% if list contains 3 %}y{% endif %}{% if feed contains 'y' %}y{% endif %}", "yy"],
    ["{% case n %}{% when 1 %}1{% when n %}2{% endcase %}", "2"],
    ["{% for i in list limit: n %}{{ i }}{% endfor %} {% for i in (1..n) %}{% cycle key, n %}{% endfor %}", "31 b2"],
    [
      "{% tablerow i in list cols: n limit: 1 %}{{ i }}{% endtablerow %}",
      '<tr class="row1">\n<td class="col1">3</td></tr>\n',
    ],
    ["{% assign v = a.b %}{% capture c %}<{{ v.c }}>{% endcapture %}{{ c }}", "<deep>"],
    [
      "{% render 'p', v: n %}{% include name, v: key %}{% render 'p' for list as v %}{% include 'p' with n as v %}",
      "(2)(b)(3)(1)(2)(2)",
    ],
    ["{% for i in feed %}{{ forloop.index }}{{ i }}{% endfor %}", "1x2y3z"],
    ["{% for i in feed %}{{ i }}{{ forloop.length }}{% if forloop.last %}.{% endif %}{% endfor %}", "x3y3z3."],
    ["{% for i in feed reversed %}{{ i }}{% endfor %}", "zyx"],
    ["{% for i in feed offset: 1 limit: 1 %}{{ i }}{% endfor %}", "y"],
    ["{% for i in feed offset: 5 %}{{ i }}{% else %}none{% endfor %}", "none"],
    ["{% for i in feed limit: 1 %}{{ i }}{% endfor %}|{% for i in feed offset: continue %}{{ i }}{% endfor %}", "x|yz"],
    [
      "{{ feed.size }} {{ feed | join: '-' }} {{ feed[1] }} {{ feed }} {% for i in feed %}{{ i }}{% endfor %}",
      "3 x-y-z y xyz xyz",
    ],
    ["{% render 'p' for feed as v %}", "(x)(y)(z)"],
  ])("%s", async (source, output) => {
    expect(await renderAsync(source, data, { partials: { p: "({{ v }})" } })).toBe(output);
  });

  test.each([
    "{{ n }}",
    "{{ rows[0].id }}",
    "{{ rows | map: 'id' }}",
    "{% if no %}{% endif %}",
    "{% for i in feed %}{% endfor %}",
    "{{ account.balance }}",
    "{{ hash }}",
    "{{ call }}",
  ])("a sync render of %s points to renderAsync", (source) => {
    expect(() => template(source).render(data())).toThrow(/:1:\d+\): .*renderAsync/);
  });

  test("the data itself may be a promise", async () => {
    expect(await renderAsync("{{ a }}", later({ a: 1 }))).toBe("1");
  });

  test("a branch that is not taken is not waited for", async () => {
    expect(await renderAsync("{% if true or slow %}y{% else %}{{ slow }}{% endif %}", { slow: never() })).toBe("y");
  });

  test("only promises are waited for", () => {
    const last = vi.fn();
    const env = new Environment({ loader: new MapLoader({ p: "{{ i }}" }) });
    void env.renderAsync("{% for i in (1..3) %}{% render 'p', i: i %}{% endfor %}{{ last }}", { last });
    expect(last).toHaveBeenCalledOnce();
  });

  test("a rejection is located, with its cause", async () => {
    const cause = new Error("offline");
    const failing = async function* () {
      yield 1;
      throw cause;
    };
    const errors = [
      await failureAsync("\n{{ a.b }}", { a: { b: () => Promise.reject(cause) } }),
      await failureAsync("\n{% for i in a %}\n{{ i }}{% endfor %}", { a: failing }),
    ];
    for (const error of errors) {
      expect(error).toBeInstanceOf(LiquidError);
      expect(error).toMatchObject({ cause, line: 2 });
    }
  });

  test("concurrent renders share no state", async () => {
    const page = template(
      "{% assign v = id %}{% for i in (1..2) %}{{ tick }}{% increment n %}{% cycle 'a', 'b' %}{{ v }}{% endfor %}",
    );
    const outputs = await Promise.all([7, 8].map((id) => page.renderAsync({ id, tick: () => later("") })));
    expect(outputs).toEqual(["0a71b7", "0a81b8"]);
  });

  test.each([
    ["{% break %}", "1"],
    ["{{ 1 | divided_by: 0 }}", "filter-error"],
  ])("an iterator is closed after %s", async (body, outcome) => {
    const source = endless();
    const rendering = template(`{% for i in rows %}{{ i }}${body}{% endfor %}`).renderAsync(source);
    expect(await rendering.catch(({ code }) => code)).toBe(outcome);
    await turns(2);
    expect(source).toMatchObject({ given: 1, closed: true });
  });
});

describe("a stream", () => {
  test("is a web stream of UTF-8", async () => {
    const response = new Response(template("é{{ a }}").stream({ a: "🍋" }));
    expect(await response.text()).toBe("é🍋");
    expect(await chunksOf(template("").stream())).toEqual([]);
  });

  test.each([
    "head{{ slow }}",
    "{% if true %}head{{ 1 | plus: slow }}{% endif %}",
    "he{% render 'p' %}",
    "he{% include 'p' %}",
    "head{% render 'slow' %}",
    "head{% wait %}",
    "head{{ 1 | wait }}",
  ])("sends what it has before it waits in %s", async (source) => {
    const loader = { load: (name) => (name === "p" ? { source: "ad{{ slow }}" } : never()) };
    const env = new Environment({ loader }).addTag("wait", never).addFilter("wait", never);
    const reader = env.fromString(source).stream({ slow: never() }).getReader();
    expect(text(await reader.read())).toBe("head");
    await reader.cancel();
  });

  test("does not send a capture early", async () => {
    const page = template("a{% capture c %}b{{ slow }}{% endcapture %}c{{ c }}");
    expect(await chunksOf(page.stream({ slow: later("!") }))).toEqual(["a", "cb!"]);
  });

  test("sends each row of an async iterable as it comes", async () => {
    const page = template("{% for i in rows %}<{{ i }}>{% endfor %}");
    expect(await chunksOf(page.stream({ rows: each(1, 2, 3) }))).toEqual(["<1>", "<2>", "<3>"]);
  });

  test("keeps a surrogate pair whole across a wait", async () => {
    const page = template("a{{ high }}{{ low }}");
    expect((await chunksOf(page.stream({ high: "\ud83c", low: later("\udf4b") }))).join("")).toBe("a🍋");
  });

  test.each([
    "{% for i in (1..100000000) %}{{ row.text }}{% endfor %}",
    "{% for i in (1..100000000) %}{% render 'p' %}{% endfor %}",
    "{% render 'p' for (1..1000000) %}",
    "{% tablerow i in (1..1000000) %}{{ row.text }}{% endtablerow %}",
  ])("does not run ahead of its reader in %s", async (source) => {
    let rows = 0;
    const row = { text: () => (rows++, "x".repeat(1000)) };
    const reader = template(source, { loader: new MapLoader({ p: "{{ row.text }}" }) })
      .stream({ row })
      .getReader();
    await reader.read();
    await turns(5);
    const seen = rows;
    expect(seen).toBeLessThan(100);
    await reader.cancel();
    await turns(5);
    expect(rows).toBe(seen);
  });

  test("closes its iterators when cancelled", async () => {
    const source = endless();
    const reader = template("{% for i in rows %}{{ i }}{% endfor %}").stream(source).getReader();
    await reader.read();
    await reader.cancel();
    await turns(5);
    expect(source.closed).toBe(true);
    expect(source.given).toBeLessThan(3);
  });

  test("does no more work once cancelled during a wait", async () => {
    const after = vi.fn();
    const reader = template("{{ slow }}{{ after }}", { tolerance: "lax" })
      .stream({ slow: () => turns(3), after })
      .getReader();
    const reading = reader.read();
    await turn();
    await reader.cancel();
    await turns(6);
    expect((await reading).done).toBe(true);
    expect(after).not.toHaveBeenCalled();
  });

  test("sends the text before an error, then fails", async () => {
    const reader = template("a{{ 1 | divided_by: n }}b").stream({ n: 0 }).getReader();
    expect(text(await reader.read())).toBe("a");
    await expect(reader.read()).rejects.toBeInstanceOf(LiquidError);
  });
});

describe("a signal", () => {
  const reason = new Error("gone away");
  const TARGETS = {
    async: (page, ...args) => page.renderAsync(...args),
    stream: (page, ...args) => chunksOf(page.stream(...args)),
  };

  test("keeps a value that arrives too late from being read", async () => {
    const [controller, work] = [new AbortController(), vi.fn()];
    let arrive;
    const late = new Promise((resolve) => (arrive = resolve));
    const rendering = new Environment()
      .fromString("{{ order.late }}")
      .renderAsync({ order: { late } }, { signal: controller.signal });
    controller.abort(reason);
    await expect(rendering).rejects.toBe(reason);
    arrive([work]);
    await new Promise((resolve) => setImmediate(resolve));
    expect(work).not.toHaveBeenCalled();
  });

  test("that has aborted stops a render before it starts", async () => {
    const work = vi.fn();
    expect(await failure("{{ work }}", { work }, { render: { signal: AbortSignal.abort(reason) } })).toBe(reason);
    expect(work).not.toHaveBeenCalled();
  });

  describe.each(Object.keys(TARGETS))("in the %s target", (target) => {
    test.each([
      "{{ slow }}",
      "{% block %}{{ slow }}{% endblock %}",
      "{% for i in rows %}{% endfor %}",
      "{{ rows | size }}",
    ])("ends the wait in %s, whatever the tolerance", async (source) => {
      const controller = new AbortController();
      const [after, feed] = [vi.fn(), endless()];
      const env = new Environment({ tolerance: "lax" }).addBlock("block", (tag) => tag.bodyAsync());
      const data = { slow: never(), after, rows: feed.rows };
      const running = TARGETS[target](env.fromString(`${source}{{ after }}`), data, { signal: controller.signal });
      await turns(2);
      controller.abort(reason);
      await expect(running).rejects.toBe(reason);
      await turns(3);
      expect(after).not.toHaveBeenCalled();
      expect(feed.closed).toBe(source.includes("rows"));
    });
  });

  test("closes the iterators of a stream that nobody is reading", async () => {
    const [controller, source] = [new AbortController(), endless()];
    const reader = template("{% for i in rows %}{{ i }}{% endfor %}")
      .stream(source, { signal: controller.signal })
      .getReader();
    await reader.read();
    controller.abort(reason);
    await turns(5);
    expect(source.closed).toBe(true);
    await expect(reader.read()).rejects.toBe(reason);
  });
});
