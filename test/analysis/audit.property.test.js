import fc from "fast-check";
import { Environment, LiquidSyntaxError, MapLoader } from "liquid-compiler";
import { expect, test } from "vitest";
import { settings, templates } from "./generate.js";

const SYNTAX_CODES = ["syntax-error", "unknown-tag", "unclosed-tag", "unexpected-tag", "duplicate-block"];
const DEBRIS = [..."'\"|:,.[]()-=#\n\r🍋", "", "", "{{", "}}", "{%", "%}", "{#", "end", "\ud83c", " not ", " if "];
const TAGS = ["if a", "else", "endif", "endfor", "when 1", "raw", "comment", "doc", "liquid", "iff", "end", "box"];
const EXTRAS = ["block a", "endblock", "layout 'p0'", "endbox", "lid", "macro m", "endmacro"];

const ENVIRONMENTS = [
  {},
  { grammar: "legacy" },
  { extra: true, templateComments: true, syntax: { ternary: true, logicalNot: true, logicalParentheses: true } },
].map((options) =>
  new Environment({ ...options, cacheSize: 0, loader: new MapLoader({ p0: "" }) }).addBlock("box", {
    clauses: ["lid"],
    render: (tag) => tag.body(),
  }),
);

const edit = fc.record({
  at: fc.nat(),
  cut: fc.constantFrom(0, 0, 1, 1, 2, 5, 20),
  paste: fc.oneof(
    fc.constantFrom(...DEBRIS),
    fc.constantFrom(...TAGS, ...EXTRAS).map((tag) => `{% ${tag} %}`),
  ),
});

function damage(source, { at, cut, paste }) {
  const start = at % (source.length + 1);
  return source.slice(0, start) + paste + source.slice(start + cut);
}

function checkRange(source, { start, end }) {
  expect(0 <= start.offset && start.offset <= end.offset && end.offset <= source.length).toBe(true);
  for (const { line, column, offset } of [start, end]) {
    // Between CR and LF, or the halves of an emoji, there is no column to compare with.
    if (offset > 0 && /^(\r\n|\p{Any})$/u.test(source.slice(offset - 1, offset + 1)) && offset < source.length)
      continue;
    const lines = source.slice(0, offset).split(/\r\n|\r|\n/);
    expect([line, column]).toEqual([lines.length, [...lines.at(-1)].length + 1]);
  }
}

test("audit agrees with fromString on damaged templates, and stays inside them", { timeout: 0 }, () => {
  const seen = new Set();
  const inputs = [templates(["p0", "p1"]), fc.array(edit, { maxLength: 4 }), fc.constantFrom(0, 1, 2)];
  const property = fc.property(...inputs, (valid, edits, choice) => {
    const env = ENVIRONMENTS[choice];
    const source = edits.reduce(damage, valid);
    const { diagnostics } = env.audit(source);
    env.analyzeTagsFromString(source);

    for (const { range, markup, related } of diagnostics) {
      for (const each of [range, ...related.map((note) => note.range)]) checkRange(source, each);
      expect(markup).toBe(source.slice(range.start.offset, range.end.offset));
    }
    const offsets = diagnostics.map(({ range }) => range.start.offset);
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));

    const fault = diagnostics.find(({ code }) => SYNTAX_CODES.includes(code));
    seen.add(fault !== undefined);
    if (edits.length === 0) expect(fault).toBeUndefined();
    if (!fault) return void env.fromString(source).code;
    const { line, column } = fault.range.start;
    expect(() => env.fromString(source)).toThrow(
      expect.objectContaining({ name: LiquidSyntaxError.name, code: fault.code, detail: fault.message, line, column }),
    );
  });
  fc.assert(property, settings(2000));
  expect(seen.size, "both sound and faulty templates were tried").toBe(2);
});
