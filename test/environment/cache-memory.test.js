import { execFileSync } from "node:child_process";
import { Environment, MapLoader } from "liquid-compiler";
import { expect, test } from "vitest";

const MEBIBYTE = 1024 * 1024;
const dense = (index) => `${"{{1}}".repeat(2000)}${index}`;

/** How many of the sources, newest first, the environment still has. */
function countKept(env, sources) {
  const templates = sources.map((source) => env.fromString(source));
  const firstGone = sources.findLastIndex((source, index) => env.fromString(source) !== templates[index]);
  return sources.length - 1 - firstGone;
}

test("cacheMemory drops the least recently used templates, long before cacheSize would", () => {
  const sources = Array.from({ length: 12 }, (_, index) => dense(index));
  expect(countKept(new Environment(), sources)).toBe(12);
  expect(countKept(new Environment({ cacheMemory: 2 * MEBIBYTE }), sources)).toBe(2);
  expect(countKept(new Environment({ cacheMemory: 0 }), sources)).toBe(0);
});

test("a template that could never fit renders, and leaves the others in the cache", () => {
  const env = new Environment({ cacheMemory: 100_000, loader: new MapLoader({ large: dense(".") }) });
  const small = env.fromString("{% render 'large' %}");
  expect(small.render()).toBe(`${"1".repeat(2000)}.`);
  expect(env.fromString("{% render 'large' %}")).toBe(small);
});

test("compiled code counts too", () => {
  const env = new Environment({ cacheMemory: 200_000, execution: "compile" });
  const source = "text ".repeat(10_000);
  const template = env.fromString(source);
  expect(env.fromString(source)).toBe(template);
  template.render();
  expect(env.fromString(source)).not.toBe(template);
});

test("a wrong cacheMemory is refused", () => {
  expect(() => new Environment({ cacheMemory: "1MB" })).toThrow('option "cacheMemory" must be a whole number');
});

/** Runs in a process of its own, and prints the heap that `count` sources leave behind. */
function heapAfter(options, count, makeSource) {
  const script = `
    import { Environment } from "liquid-compiler";
    const sourceOf = ${makeSource};
    const env = new Environment({ ...${JSON.stringify(options)}, loader: { load: (name) => ({ source: sourceOf(name) }) } });
    const page = env.fromString("{% include name %}{% include name %}");
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const before = heap();
    for (let index = 0; index < ${count}; index++) for (const _ of [1, 2]) page.render({ name: "p" + index, a: 1 });
    console.log(heap() - before, page.name);`;
  return parseInt(execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script]));
}

test.each([
  ["outputs", (name) => "{{1}}".repeat(5000) + name],
  ["comments", (name) => "{%#%}x".repeat(4000) + name],
  ["loops", (name) => "{%for a in b%}{%endfor%}".repeat(1000) + name],
])("the heap stays under cacheMemory with partials of dense %s", (_, makeSource) => {
  expect(heapAfter({ cacheMemory: 8 * MEBIBYTE }, 40, makeSource)).toBeLessThan(10 * MEBIBYTE);
});
