import { Environment, MapLoader } from "liquid-compiler";
import { jekyll, shopifyTheme } from "liquid-compiler/dialects";
import { describe, expect, test } from "vitest";
import { DIALECT_FILTERS, DIALECT_TAGS } from "../../dist/parser/dialect-names.js";
import { liquidc } from "../cli/liquidc.js";

const loader = new MapLoader({ footer: "", p: "" });
const audit = (source, options) => new Environment({ loader, ...options }).audit(source).diagnostics;
const warnings = (source, options) =>
  audit(source, options).map(({ severity, code, markup }) => `${severity} ${code} ${markup}`);

describe("a syntax error names what an editor left in the markup", () => {
  test.each([
    ["{% if n &gt; 5 %}x{% endif %}", '"&gt;" is the HTML entity for ">"'],
    ["{% if n &lt;= 5 %}x{% endif %}", '"&lt;" is the HTML entity for "<"'],
    ["{% if n &amp;gt; 5 %}x{% endif %}", '"&amp;gt;" is the HTML entity for ">"'],
    ["{% if a &amp;&amp; b %}x{% endif %}", 'writes "and"'],
    ["{{ a | append: &quot;x&quot; }}", `"&quot;" is the HTML entity for '"'`],
    ["{{ a | append &quot;x&quot; }}", `"&quot;" is the HTML entity for '"'`],
    ["{% render &#39;p&#39; %}", `"&#39;" is the HTML entity for "'"`],
    ["{{ a &#x7C; upcase }}", '"&#x7C;" is the HTML entity for "|"'],
    ["{{&nbsp;a }}", '"&nbsp;" is the HTML entity for a space'],
    ["{%&nbsp;echo a %}", '"&nbsp;" is the HTML entity for a space'],
    ["{{ <b>a</b> }}", '"<b>" is an HTML tag'],
    ["{{ a\u200b }}", 'unexpected "<U+200B>"; that is a zero-width space (U+200B), so delete it'],
    ["{%\ufeffecho a %}", "U+FEFF"],
    ["{% ec\u00adho a %}", "a soft hyphen (U+00AD)"],
    ["{% if a\u2003== 1 %}x{% endif %}", "(U+2003), so replace it with a plain space"],
    ["{{ a ｜ upcase }}", 'U+FF5C, so write "|"'],
    ["{% include icons/cup.svg %}", "in quotes"],
    ["{% include ./cup.svg %}", "in quotes"],
    ['{% render "p" for [1, 2] %}', 'expected "]", found ","'],
  ])("%j", (source, advice) => {
    const [{ severity, message }] = audit(source);
    expect(severity).toBe("error");
    expect(message).toContain(advice);
    expect(message).not.toContain("legacy");
  });
});

describe("under the legacy grammar, audit warns", () => {
  test.each([
    ["{% if n &gt; 5 %}x{% endif %}", "&gt; 5"],
    ["{% if a>b %}x{% endif %}", ">"],
    ["{% if a && b %}x{% endif %}", "&& b"],
    ["{% if (a or b) and c %}x{% endif %}", "("],
    ["{% if a = 1 %}x{% endif %}", "="],
    ["{% if a == %}x{% endif %}", "=="],
    ["{% if a | size > 1 %}x{% endif %}", "| size > 1"],
    ["{{ a + 1 }}", "+ 1"],
    ["{{ -a }}", "-a"],
    ["{{ a | upcase b }}", "b"],
    ["{{ a || upcase }}", "|"],
    ["{{ a\u200b }}", "\u200b"],
    ["{% assign a.b = 1 %}", "a.b"],
    ["{% assign a = b c %}", "c"],
    ["{% case a %}{% when 1 and 2 %}x{% endcase %}", "and 2"],
    ["{% for a in b limit: 1 reversed %}x{% endfor %}", "reversed"],
    ["{% for a in b step: 2 %}x{% endfor %}", "step: 2"],
    ["{% liquid\n echo a b\n%}", "b"],
    ["{% render 'p' for [1, 2] %}", "["],
  ])("of %j", (source, markup) => {
    expect(warnings(source, { grammar: "legacy" })).toEqual([`warning ignored-markup ${markup}`]);
  });

  test.each([
    "{{ a.b[c['d']] | append: 'x', | truncate: 1.5, k: (1..n) | }}",
    "{% if a == 'b' and c contains d or e, %}x{% endif %}",
    "{% assign 1a = b | upcase %}{% capture 'c' %}{% endcapture %}",
    "{% for a in (1..3) reversed limit: 1, offset: continue, %}x{% endfor %}",
    "{% tablerow 1a in b cols: 2 limit: 1 offset: 1 %}x{% endtablerow %}",
    "{% include 'p' with a as b,, c: 1 %}{% cycle 'g': 1, 2,, 3 %}",
    "{% case a %}{% when 1 or 2, 3, %}x{% endcase %}",
  ])("not of %j", (source) => expect(warnings(source, { grammar: "legacy" })).toEqual([]));
});

describe("audit warns of a likely mistake", () => {
  test.each([
    ["{{ a.length }}", "a.length", '"size"'],
    ["{% if a[0].b.length > 1 %}x{% endif %}", "a[0].b.length", '"size"'],
    ['{{ a | sort: "data.rank" }}', '"data.rank"', "liquidjs"],
    ['{{ a | map: "tags[0]" }}', '"tags[0]"', "liquidjs"],
    ["{% include cup.svg %}", "cup.svg", 'write "cup.svg" in quotes'],
    ["{% include footer %}", "footer", 'write "footer" in quotes'],
    ["{{ a\ufe0f }}", "a\ufe0f", "U+FE0F"],
  ])("in %j", (source, markup, advice) => {
    expect(warnings(source)).toEqual([`warning likely-mistake ${markup}`]);
    expect(audit(source)[0].message).toContain(advice);
  });

  test.each([
    "{{ length }}{{ a['length'] }}{{ a.length.unit }}{{ forloop.length }}{{ forloop.parentloop.length }}",
    "{{ a | split: 'a.b' | where: 'k', 'a.b' }}",
    "{% include page.layout %}{% for footer in a %}{% include footer %}{% include footer.html %}{% endfor %}",
  ])("not in %j", (source) => expect(warnings(source)).toEqual([]));
});

test("a partial's name without quotes suggests them when it is rendered", () => {
  expect(() => new Environment({ loader }).render("{% include cup.svg %}")).toThrow(/not nil.*quotes/);
});

test("an unknown money filter names both the theme's and the extra one", () => {
  expect(audit("{{ 1999 | money }}")[0].message).toMatch(/"shopify-theme" has it and takes cents.*extra: true/);
});

test.each([
  ["jekyll", jekyll],
  ["shopify-theme", shopifyTheme],
])("a tag or filter of %s is said to be there", (name, dialect) => {
  const { filters, tags } = new Environment({ dialect: dialect() });
  for (const filter of DIALECT_FILTERS[name].split(/\s+/)) {
    expect([...filters.keys()]).toContain(filter);
    expect(audit(`{{ a | ${filter} }}`)[0].message).toContain(`dialect: "${name}" has it`);
  }
  for (const tag of DIALECT_TAGS[name].split(/\s+/)) {
    expect([...tags.keys()]).toContain(tag);
    expect(audit(`{% ${tag} %}`)[0].message).toContain(`dialect: "${name}" has it`);
  }
});

test("the command names flags where the library names options", async () => {
  const files = {
    "a.liquid": Buffer.from("caf\xe9", "latin1"),
    "b.liquid": "{% render 'a' %}{{ 1 | money }}{% if not a %}x{% endif %}",
  };
  const { stdout, stderr } = await liquidc("check .", { files });
  expect(stdout.match(/--\w+( logicalNot)?/g)).toEqual(["--encoding", "--encoding", "--extra", "--syntax logicalNot"]);
  expect(stderr).toContain("--dialect shopify-theme");
  expect((await liquidc("a.liquid", { files })).stderr).toMatch(/name its encoding with --encoding\n$/);
});
