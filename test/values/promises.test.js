import { expect, test } from "vitest";
import { failure, renderAsync } from "../support/render.js";

const later = (value) => Promise.resolve(value);
const data = () => ({
  a: [later(1)],
  b: [1],
  deep: { k: [{ v: later([later(1)]) }] },
  flat: { k: [{ v: [1] }] },
  fresh: [() => later(1), () => later(2)],
  lists: [[later(2)], [later(1)], [2]],
  rows: [
    { id: 1, tags: [later(2)] },
    { id: 2, tags: [later(1)] },
    { id: 3, tags: [2] },
  ],
  sets: [new Set([later(1), 2])],
});

test.each([
  ["{% if a == b and b == a and deep == flat %}y{% endif %}{% if a != b %}n{% endif %}", "y"],
  ["{% case a %}{% when lists[0] %}n{% when b %}y{% endcase %}", "y"],
  ["{% if lists contains b %}y{% endif %}", "y"],
  ["{{ a | append: '' }} {{ 'x' | append: a }} {{ fresh | upcase }} {{ a | escape }}", "[1] x[1] [1, 2] [1]"],
  ["{{ deep | strip }} {{ deep | url_encode | size }}", '{"k"=>[{"v"=>[1]}]} 51'],
  ["{{ rows | first | join }} {{ sets | join }} {{ lists | join: a }}", '{"id"=>1, "tags"=>[2]} [1, 2] 2[1]1[1]2'],
  ["{{ rows | where: 'tags', b | map: 'id' }} {{ rows | find_index: 'tags', a }} {{ lists | index: b }}", "2 1 1"],
  ["{{ rows | uniq: 'tags' | map: 'id' }} {{ rows | sort: 'tags' | map: 'id' }}", "12 213"],
  ["{{ rows | sort_natural: 'tags' | map: 'id' }} {% translate %}{{ a }}{% endtranslate %}", "213 1"],
])("an async render waits for the promises inside a list: %s", async (source, expected) => {
  expect(await renderAsync(source, data, { extra: true })).toBe(expected);
});

test("a comparison of cyclic data goes no further than it has to", async () => {
  const ring = (id) => {
    const node = { id };
    return Object.assign(node, { next: node });
  };
  const source = "{% if a == b %}same{% endif %}{{ list | uniq | size }}";
  expect(await renderAsync(source, { a: ring(1), b: ring(2), list: [ring(1), ring(2)] })).toBe("2");
});

test("a message that quotes a long value is shortened", async () => {
  const error = await failure("{{ 'a' | truncate: s }}", { s: `start${"x".repeat(3_000_000)}end` });
  expect(error.message).toMatch(/^Liquid error \(.*\): expected an integer, got "startx{200,400}…x{200,400}end"$/);
});
