import { Drop, safe } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { render, renderAsync } from "../support/render.js";

class Label extends Drop {
  toString() {
    return "<d>";
  }
}

const data = {
  x: "<&>",
  quotes: `"'`,
  list: ["<", safe("<i>")],
  hash: { "<": ">" },
  bold: safe("<b>"),
  lines: "<\n>",
  drop: new Label(),
  bytes: Uint8Array.of(60),
};
const partials = { p: "<p>{{ v }}</p>" };
const X = "&lt;&amp;&gt;";

describe("for HTML", () => {
  test.each([
    ["<a>{{ x }}{{ quotes }}</a>", `<a>${X}&quot;&#39;</a>`],
    ["{{ '<' }}{{ '<' | append: '>' }}", "&lt;&lt;&gt;"],
    ["{% echo x %}{% cycle x %}{% liquid echo x %}{% ifchanged %}{{ x }}{% endifchanged %}", X.repeat(4)],
    ["{% raw %}<{{ x }}>{% endraw %}", "<{{ x }}>"],
    ["{% tablerow i in (1..1) %}{{ x }}{% endtablerow %}", `<tr class="row1">\n<td class="col1">${X}</td></tr>\n`],
    ["{{ list }}{{ drop }}{{ bytes }}", "&lt;<i>&lt;d&gt;&lt;"],
    ["{{ hash }}", "{&quot;&lt;&quot;=&gt;&quot;&gt;&quot;}"],
    ["{{ bold }}{{ x | safe }}{{ nil | safe }}{{ 1 | safe }}", "<b><&>1"],
    ["{{ x | escape }}|{{ x | h }}|{{ x | escape_once }}", [X, X, X].join("|")],
    ["{{ x | escape | escape }}|{{ x | escape | escape_once }}|{{ '&amp;<' | escape_once }}", `${X}|${X}|&amp;&lt;`],
    ["{{ lines | newline_to_br }}", "&lt;<br />\n&gt;"],
    ["{{ lines | escape | newline_to_br }}", "&lt;<br />\n&gt;"],
    ["{{ lines | newline_to_br | append: x }}", `&lt;<br />\n&gt;${X}`],
    ["{% assign e = x | escape %}{{ e }}", X],
    ["{{ bold | append: x }}{{ x | prepend: bold }}", `<b>${X}<b>${X}`],
    ["{{ bold | replace: 'b', x }}", `<${X}>`],
    ["{{ list | join: '&' }}", "&lt;&amp;<i>"],
    ["{{ x | split: '&' | join: bold }}", "&lt;<b>&gt;"],
    ["{{ nil | default: x }}{{ nil | default: bold }}{{ list | last }}", `${X}<b><i>`],
    ["{{ '<b>a</b> & <' | strip_html }}", "a &amp; &lt;"],
    ["{{ '%3C' | safe | url_decode }}{{ 'PA==' | safe | base64_decode }}", "&lt;&lt;"],
    ["{{ 0 | date: '<%Y' }}", "&lt;1970"],
    ["{% capture c %}<b>{{ x }}</b>{% endcapture %}{{ c }}{{ c | strip }}", `<b>${X}</b>`.repeat(2)],
    ["{% capture c %}{{ x }}{% endcapture %}{% capture d %}{{ c }}{% endcapture %}{{ d }}{{ d | escape }}", X + X],
    ["{% capture c %}<b>{% endcapture %}{% render 'p', v: c %}{% include 'p', v: x %}", `<p><b></p><p>${X}</p>`],
    ["{% capture c %}{% render 'p', v: x %}{% endcapture %}{{ c }}", `<p>${X}</p>`],
  ])("%s", async (source, output) => {
    expect(await render(source, data, { autoescape: true, partials })).toBe(output);
  });

  test("safe text is a string in every other way", async () => {
    const source =
      "{% capture c %}b{% endcapture %}{% capture e %}{% endcapture %}{% capture n %}2{% endcapture %}" +
      "{% if c == 'b' and 'abc' contains c and letters contains c and e == empty and c > 'a' %}y{% endif %}" +
      "{% case c %}{% when 'b' %}y{% endcase %}{{ h[c] }}{{ c.size }}{{ n | plus: 1 }}{{ e | default: 'd' }}{{ rows | map: c }}";
    expect(await render(source, { letters: ["b"], h: { b: "B" }, rows: [{ b: 7 }] }, { autoescape: true })).toBe(
      "yyB13d7",
    );
  });

  test("promised values are escaped too", async () => {
    const late = { x: Promise.resolve("<"), list: [Promise.resolve("<"), Promise.resolve(safe("<"))] };
    expect(await renderAsync("{{ x }}|{{ list }}|{{ list | join }}", late, { autoescape: true })).toBe(
      "&lt;|&lt;<|&lt; <",
    );
  });
});

describe("for JSON", () => {
  const text = 'a"b\\c\n\u0001\u2028</script>&';

  test.each([
    ["{{ text }}", text],
    ["{% echo text %}{% cycle text %}", text + text],
    ["{% capture c %}{{ text }}{% endcapture %}{{ c }}{{ c | append: text }}", text.repeat(3)],
    ["{% render 'p', v: text %}", `<p>${text}</p>`],
    ["{{ hash }}", '{"<"=>">"}'],
    ["{{ lines | newline_to_br }}", "<<br />\n>"],
    ["{{ lines | escape }}", "&lt;\n&gt;"],
  ])("%s", async (source, parsed) => {
    const output = await render(`"${source}"`, { ...data, text }, { autoescape: "json", partials });
    expect(JSON.parse(output)).toBe(parsed);
    expect(output).not.toContain("</script");
  });

  test("safe text is left alone", async () => {
    expect(await render("{{ a }}{{ b | safe }}", { a: safe('"'), b: '"' }, { autoescape: "json" })).toBe('""');
  });
});

test("without autoescape, safe changes nothing and escape always escapes", async () => {
  expect(await render("{{ x }}{{ x | safe }}{{ bold }}{{ bold | escape }}{{ '&' | escape | escape }}", data)).toBe(
    "<&><&><b>&lt;b&gt;&amp;amp;",
  );
});
