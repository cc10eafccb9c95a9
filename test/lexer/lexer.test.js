import { Environment } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { readExpressionToken } from "../../dist/lexer/expression-lexer.js";
import { originOf, Source } from "../../dist/source/source.js";

function tokens(source, options) {
  return new Environment(options).tokenize(source).map((token) => {
    const content = token.type === "text" ? token.value : [token.name, token.markup].filter(Boolean).join("|");
    return `${token.type}${token.closed === false ? "!" : ""}:${content}`;
  });
}

describe("the template lexer", () => {
  test.each([
    ["", []],
    ["a {{ b }} {% if c %}", ["text:a ", "output:b", "text: ", "tag:if|c"]],
    ["a \n{{- b -}}\t c", ["text:a", "output:b", "text:c"]],
    ["{{-}} a", ["output:", "text:a"]],
    ["{%#note%}", ["tag:#|note"]],
    ["{%\u00a0if\u00a0a\u00a0%}", ["tag:if|a"]],
    ["{% größe 1 %}", ["tag:größe|1"]],
    ["{% raw %} {{ a }} {% b {%- endraw %}", ["tag:raw", "text: {{ a }} {% b ", "tag:endraw"]],
    [
      "{% comment %}{% comment %}{% endcomment %}{% endcomment %}",
      ["tag:comment", "text:{% comment %}{% endcomment %}", "tag:endcomment"],
    ],
    ["{# a #}", ["text:{# a #}"]],
    ["{{ '{{' }}", ["output:'{{'"]],
    ["{{ a {{ b }}", ["output!:a", "output:b"]],
    ["{{ a } b", ["output!:a } b"]],
    ["{% if a {% endif %}", ["tag!:if|a", "tag:endif"]],
    ["{% if {{ a }} %}", ["tag:if|{{ a }}"]],
    ["{% raw %}a", ["tag:raw", "text:a"]],
  ])("%j", (source, expected) => expect(tokens(source)).toEqual(expected));

  test("template comments", () => {
    expect(tokens("a {#- {{ b }} -#} c", { templateComments: true })).toEqual(["text:a", "comment:{{ b }}", "text:c"]);
  });

  test("the longer of two delimiters that begin alike wins", () => {
    const delimiters = { tagStart: "<%", tagEnd: "%>", outputStart: "<%=", outputEnd: "%>" };
    expect(tokens("{{ <%=- a %><% b -%> ", { delimiters })).toEqual(["text:{{", "output:a", "tag:b", "text:"]);
  });

  test("tokens cover the source without gaps", () => {
    const source = "a\r\n{{- b -}} 🍋{% raw %}x{% endraw %}{{ c";
    const pieces = new Environment().tokenize(source).map(({ start, end }) => source.slice(start.offset, end.offset));
    expect(pieces).toEqual(["a\r\n", "{{- b -}}", " 🍋", "{% raw %}", "x", "{% endraw %}", "{{ c"]);
  });
});

describe("the expression lexer", () => {
  function lex(markup) {
    const found = [];
    for (let token = { end: 0 }; (token = readExpressionToken(markup, token.end)).type !== "end";)
      found.push(`${token.type} ${token.text}`);
    return found;
  }

  test.each([
    ["a-b? _c 名前", ["name a-b?", "name _c", "name 名前"]],
    ["1 -2 3.5 4.", ["number 1", "number -2", "number 3.5", "number 4", "punctuation ."]],
    ["1..2", ["number 1", "punctuation ..", "number 2"]],
    [`'a"' "b\\"`, [`string 'a"'`, 'string "b\\"']],
    ["== != <> <= >= < >", ["==", "!=", "<>", "<=", ">=", "<", ">"].map((text) => `operator ${text}`)],
    ["=|,||", ["punctuation =", "punctuation |", "punctuation ,", "punctuation ||"]],
    ["🍋 - ! 'a b", ["invalid 🍋", "invalid -", "invalid !", "invalid 'a b"]],
  ])("%s", (markup, expected) => expect(lex(markup)).toEqual(expected));
});

describe("positions", () => {
  test("count lines and code points, in whatever order they are asked for", () => {
    const text = "a\r\n🍋b\rc\n\td";
    const expected = { 0: "7:1", 3: "8:1", 5: "8:2", 7: "9:1", 10: "10:2", 11: "10:3" };
    for (const offsets of [Object.keys(expected), Object.keys(expected).reverse()]) {
      const source = new Source(text, originOf("t", undefined, 7));
      for (const offset of offsets) {
        const { line, column } = source.position(Number(offset));
        expect(`${line}:${column}`).toBe(expected[offset]);
      }
    }
  });

  function frame(text, fault) {
    const source = new Source(text, originOf("t"));
    return source.frame({ start: text.indexOf(fault), end: text.indexOf(fault) + fault.length });
  }

  test("an underline allows for tabs and wide characters", () => {
    expect(frame("x\r\n\t🍋 名 bad\r\ny", "bad")).toBe("2 | \t🍋 名 bad\n  | \t      ^^^");
  });

  test("a long line is cut around the fault", () => {
    const [line, carets] = frame(`${"a".repeat(999)}bad${"c".repeat(999)}`, "bad").split("\n");
    expect(line).toMatch(/^1 \| …a{60}badc{97}…$/);
    expect(carets.indexOf("^^^")).toBe(line.indexOf("bad"));
  });

  test("control codes do not reach the terminal", () => {
    expect(frame("\x1b[2Jbad", "bad")).toMatch(/^1 \| [^\p{Cc}]\[2Jbad\n {2}\| {5}\^{3}$/u);
  });
});
