// Guarantee 6: under a time limit, an async or streaming render gives the event loop turns. Here each reading of a clock
// takes one millisecond, so no test depends on the speed of the machine.

import { Environment, MapLoader } from "liquid-compiler";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { chunksOf } from "../support/render.js";

const realNow = Date.now;
let clock;

beforeEach(() => {
  clock = 0;
  Date.now = () => ++clock;
  performance.now = () => clock;
});

afterEach(() => {
  Date.now = realNow;
  delete performance.now;
});

/** How a render ends, and the longest time for which they kept the event loop from running. */
async function watching(start) {
  let [last, longest, isDone] = [clock, 0, false];
  const tick = () => {
    longest = Math.max(longest, clock - last);
    last = clock;
    if (!isDone) setImmediate(tick);
  };
  setImmediate(tick);
  const outcome = await start().then(
    () => "finished",
    (error) => error.limit ?? error,
  );
  isDone = true;
  tick();
  return { outcome, longest };
}

const nextTurn = (value) => new Promise((resolve) => setImmediate(resolve, value));
const ENDLESS = "{% for i in (1..1000000000) %}{% endfor %}";
const PARTIALS = Object.fromEntries(
  Array.from({ length: 40 }, (_, level) => [`p${level}`, level ? `{% render 'p${level - 1}' %}`.repeat(2) : ""]),
);
const DATA = {
  s: "a".repeat(20_000),
  texts: Array.from({ length: 300 }, (_, index) => `${index}`.padStart(20_000)),
  numbers: Array.from({ length: 20_000 }, (_, index) => (index * 7919) % 20_011),
  rows: Array.from({ length: 5000 }, (_, id) => ({ id })),
  *endless() {
    for (;;) yield 1;
  },
};

describe.each(["interpret", "compile"])("execution: %s", (execution) => {
  const open = (time) => new Environment({ execution, extra: true, loader: new MapLoader(PARTIALS), limits: { time } });

  test.each([
    ["a loop", ENDLESS],
    ["partials", "{% render 'p39' %}"],
    ["many outputs", "{{ s.size }}".repeat(150)],
    ["a chain of filters", `{{ s${" | upcase".repeat(150)} }}`],
    ["a chain of conditions", `{% if ${"s contains 'b' or ".repeat(150)}false %}{% endif %}`],
    ["where", "{{ texts | where: s }}"],
    ["find", "{{ texts | find: s }}"],
    ["contains", "{% if texts contains s %}{% endif %}"],
    ["sort", "{{ numbers | sort }}"],
    ["uniq", "{{ rows | uniq }}"],
    ["json", "{{ texts | json }}"],
    ["where_exp", "{{ numbers | where_exp: 'n', 'n' }}"],
    ["an offset into an iterator", "{% for i in endless offset: 1000000000 %}{% endfor %}"],
  ])("the event loop runs during %s", async (_, source) => {
    const template = open(50).fromString(source);
    for (const start of [() => template.renderAsync(DATA), () => chunksOf(template.stream(DATA))]) {
      const { outcome, longest } = await watching(start);
      expect(outcome).toBe("time");
      expect(longest).toBeLessThanOrEqual(20);
    }
  });

  test("a render that pauses gives the same output", async () => {
    const source =
      "{{ numbers | sort | join }}{{ rows | uniq | where_exp: 'r', 'r.id > 9' | json }}{{ numbers | sum }}";
    const env = open(1e9);
    expect(await env.renderAsync(source, DATA)).toBe(env.render(source, DATA));
  });

  test("the time that a render spends behind others is not its own", async () => {
    const env = open(100);
    const harmless = "{% for i in (1..6000) %}{% endfor %}{{ late }}";
    const busy = Array.from({ length: 20 }, () => env.renderAsync(ENDLESS).catch((error) => error.limit));
    const start = clock;
    expect(await env.renderAsync(harmless, { late: () => nextTurn("done") })).toBe("done");
    expect(clock - start).toBeGreaterThan(100);
    expect(new Set(await Promise.all(busy))).toEqual(new Set(["time"]));
  });

  test("a signal stops a busy render", async () => {
    const controller = new AbortController();
    setImmediate(() => controller.abort(new Error("stop")));
    await expect(open(1e9).renderAsync(ENDLESS, {}, { signal: controller.signal })).rejects.toThrow("stop");
  });

  test("a tag that cannot wait is never given a pause", async () => {
    const env = open(1e9);
    env.addTag("twice", { block: true, render: (tag) => tag.body() + tag.evaluate("numbers | sort | first") });
    const source = "{% twice %}{% for i in (1..30000) %}{% endfor %}a{% endtwice %}";
    expect(await env.renderAsync(source, DATA)).toBe("a0");
  });
});
