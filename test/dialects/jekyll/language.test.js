import { Environment, MapLoader } from "liquid-compiler";
import { jekyll } from "liquid-compiler/dialects";
import { beforeAll, describe, expect, test } from "vitest";
import { stopClock } from "../../support/clock.js";
import { agreed, everywhere } from "../../support/everywhere.js";
import { CASES, DATA, INCLUDES } from "./cases.js";

const open = (templates = INCLUDES, options) =>
  new Environment({ dialect: jekyll(), loader: new MapLoader(templates), ...options });

describe("in every back end", () => {
  let ways;
  beforeAll(async () => {
    const pages = CASES.map(([template], index) => [`case-${index}`, template]);
    const includes = Object.entries(INCLUDES).map(([name, source]) => [`_includes/${name}`, source]);
    ways = await everywhere(Object.fromEntries([...pages, ...includes]), { dialect: jekyll() });
  });

  test.each(CASES.map((each, index) => [...each, `case-${index}`]))("%s", async (_, output, name) => {
    if (output !== null) return expect(await agreed(ways, name, DATA)).toBe(output);
    for (const render of Object.values(ways)) await expect(async () => render(name, DATA)).rejects.toThrow(/^Liquid /);
  });

  test("an async render waits for the promises in the data", async () => {
    const deferred = (value) =>
      typeof value !== "object"
        ? Promise.resolve(value)
        : Promise.resolve(
            Array.isArray(value)
              ? value.map(deferred)
              : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, deferred(item)])),
          );
    const data = await deferred(DATA);
    for (const [index, [template, output]] of CASES.entries()) {
      if (output === null) continue;
      for (const way of ["async", "compiled async", "precompiled async"])
        expect(await ways[way](`case-${index}`, data), `${way}: ${template}`).toBe(output);
    }
  });
});

test.each([
  ['{% include "a.html" %}', "1:12): the name of an included file takes no quotes"],
  ["{% include ../a.html %}", 'cannot have ".."'],
  ["{% include %}", "the name of the file to include is empty"],
  [
    "{% include a.html b: 1 %}",
    '1:19): expected a parameter such as name="text" or name=variable, but found "b:"; write',
  ],
  ["{% include a.html b=c[0] %}", "assign the value to a variable"],
  ['{% include a.html b="1", c="2" %}', "parameters take no commas"],
  ['{% include a.html b="{{ c }}" %}', "1:21): a parameter cannot hold an output"],
  ["{% render 'a' %}", 'unknown tag "render"'],
])("%s is a syntax error", (source, message) => expect(() => open().fromString(source)).toThrow(message));

test("include_relative starts at the page, also from a layout", () => {
  const tag = "{% include_relative b.md %}";
  const env = open({ "docs/a.md": tag, "_layouts/c.html": tag, "docs/b.md": "docs", "b.md": "root" });
  expect(env.getTemplate("docs/a.md").render()).toBe("docs");
  expect(env.getTemplate("_layouts/c.html").render({ page: { path: "docs/a.md" } })).toBe("docs");
  expect(env.getTemplate("_layouts/c.html").render()).toBe("root");
});

test("a page or a post stands for its URL", () => {
  expect(open().render("{{ post | relative_url }}", { post: { url: "/a b/" }, site: { baseurl: "/x" } })).toBe(
    "/x/a%20b/",
  );
});

test.each([
  "{% link a.md %}",
  "{% post_url 2020-01-02-a %}",
  "{% highlight js linenos %}{{ a }}{% endhighlight %}",
  "{% seo title=false %}",
  "{{ 'a' | markdownify }}",
  "{{ 'a' | scssify }}",
])("%s passes an audit, and fails a render until it is supplied", (source) => {
  const env = open();
  expect(env.audit(source).diagnostics).toEqual([]);
  expect(() => env.render(source)).toThrow(expect.objectContaining({ code: "needs-host", line: 1 }));
  const [, method, name] = /(add\w+)\("(\w+)"/.exec(messageOf(() => env.render(source)));
  expect(env[method](name, () => "mine").render(source)).toBe("mine");
});

function messageOf(run) {
  try {
    run();
  } catch (error) {
    return error.message;
  }
}

test("autoescape escapes once, and the limits hold", () => {
  const escaping = open({ "a.html": "{{ include.a }}" }, { autoescape: true });
  expect(escaping.render("{{ s | xml_escape }} {% include a.html a=s %}", { s: "<'" })).toBe("&lt;&apos; &lt;&#39;");
  const small = open({}, { limits: { valueSize: 1000 } });
  for (const filter of ["uri_escape", "relative_url"])
    expect(() => small.render(`{{ s | ${filter} }}`, { s: "ﷺ".repeat(100) })).toThrow("more than 1000 characters");
  const doubling = "{% assign a = '' | split: '' %}{% for i in (1..60) %}{% assign a = a | push: a %}{% endfor %}";
  stopClock();
  expect(() => open({}, { limits: "untrusted" }).render(doubling)).toThrow(
    expect.objectContaining({ limit: "valueSize" }),
  );
});
