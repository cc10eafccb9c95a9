import { describe, expect, it } from "vitest";
import { failure } from "../support/render.js";

const within = (outputSize, more) => ({ limits: { outputSize }, ...more });

describe("outputSize is met at the node that exceeds it", () => {
  it.each([
    ["text", "ab{% if x %}cd{% endif %}ef", 3, 13],
    ["text after a branch", "ab{% if x %}cd{% endif %}ef", 5, 26],
    ["a constant", "ab{{ 'cd' }}ef", 3, 6],
    ["a value", "ab{{ x }}ef", 3, 6],
    ["the text that ends an iteration", "{% for i in (1..3) %}{{ i }}--{% endfor %}", 5, 29],
    ["a counter", "ab{% for i in (1..1) %}c{% endfor %}{% increment n %}", 3, 37],
    ["a tablerow's own markup", "a{% tablerow i in (1..3) %}{% endtablerow %}", 5, 2],
    ["captured text", "a{% capture c %}bcdef{% endcapture %}", 5, 17],
  ])("%s", async (_, source, limit, column) => {
    expect(await failure(source, { x: "cd" }, within(limit))).toMatchObject({ limit: "outputSize", column });
  });

  it("calls nothing that comes after it", async () => {
    const calls = [];
    const data = { before: () => void calls.push("before"), after: () => void calls.push("after") };
    await failure("{{ before }}abcd{% assign a = after %}", data, within(3));
    expect(new Set(calls)).toEqual(new Set(["before"]));
  });
});
