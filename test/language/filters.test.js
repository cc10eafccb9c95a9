import { Environment } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { fails } from "../support/cases.js";
import { failure, render } from "../support/render.js";

const data = {
  numbers: [10, 9, 2.5],
  words: ["pear", "Plum", "fig"],
  gaps: [1, null, 1, "1"],
  nested: [[1, [2]], 3],
  none: [],
  hash: { a: 1 },
  rows: [
    { id: 2, kind: "b", on: true },
    { id: 1, kind: "A", on: false },
    { id: 3, kind: "b" },
  ],
  spaced: " \t a \n b\r\n",
};

const ERROR = fails("filter-error");

/** By filter: `[input, arguments, output]`. The arguments may go on with more filters, to show the result. */
const FILTERS = {
  abs: [
    ["-3", "", "3"],
    ["'-2.50'", "", "2.5"],
    ["-2.0", "", "2.0"],
    ["'x'", "", "0"],
  ],
  append: [
    ["'a'", ": 'b'", "ab"],
    ["1", ": 2.0", "12.0"],
    ["nil", ": nil", ""],
  ],
  at_least: [
    ["1", ": 2.5", "2.5"],
    ["'7'", ": 2", "7"],
    ["nil", ": -1", "0"],
  ],
  at_most: [
    ["3", ": 2.0", "2.0"],
    ["-1", ": 'x'", "-1"],
  ],
  base64_decode: [
    ["'w6k/'", "", "é?"],
    ["''", "", ""],
    ["'w6k'", "", ERROR],
    ["'w6k_'", "", ERROR],
  ],
  base64_encode: [
    ["'é?'", "", "w6k/"],
    ["1", "", "MQ=="],
    ["nil", "", ""],
  ],
  base64_url_safe_decode: [
    ["'w6k_'", "", "é?"],
    ["'MQ'", "", "1"],
    ["'!'", "", ERROR],
  ],
  base64_url_safe_encode: [
    ["'é?'", "", "w6k_"],
    ["1", "", "MQ=="],
  ],
  capitalize: [
    ["'éCLAIR AU'", "", "Éclair au"],
    ["' a'", "", " a"],
    ["nil", "", ""],
  ],
  ceil: [
    ["1.1", "", "2"],
    ["'-1.9'", "", "-1"],
    ["-0.5", "", "0"],
  ],
  compact: [
    ["gaps", " | size", "3"],
    ["rows", ": 'on' | map: 'id' | join", "2 1"],
    ["nil", " | size", "0"],
  ],
  concat: [
    ["nested", ": words | join", "1 2 3 pear Plum fig"],
    ["nil", ": words | size", "3"],
    ["words", ": 'a'", ERROR],
  ],
  date: [
    ["0", ": '%F'", "1970-01-01"],
    ["'86400'", ": '%e'", " 2"],
    ["'soon'", ": '%F'", "soon"],
    ["'2024-03-05'", ": ''", "2024-03-05"],
  ],
  default: [
    ["nil", ": 1", "1"],
    ["false", ": 1", "1"],
    ["''", ": 1", "1"],
    ["none", ": 1", "1"],
    ["0", ": 1", "0"],
    ["' '", ": 1", " "],
    ["false", ": 1, allow_false: true", "false"],
    ["nil", "", ""],
  ],
  divided_by: [
    ["7", ": 2", "3"],
    ["-7", ": 2", "-4"],
    ["7", ": 2.0", "3.5"],
    ["1", ": 3.0", "0.3333333333333333"],
    ["'6'", ": '1.5'", "4.0"],
    ["1", ": 0", ERROR],
  ],
  downcase: [
    ["'ÀB'", "", "àb"],
    ["true", "", "true"],
  ],
  escape: [
    [`'<a b="&amp;">'`, "", "&lt;a b=&quot;&amp;amp;&quot;&gt;"],
    [`"'"`, "", "&#39;"],
    ["nil", "", ""],
  ],
  escape_once: [["'<&amp;&#39;& x;'", "", "&lt;&amp;&#39;&amp; x;"]],
  find: [
    ["rows", ": 'kind', 'b' | map: 'id'", "2"],
    ["rows", ": 'on', false | map: 'id'", "1"],
    ["rows", ": 'id', 9", ""],
  ],
  find_index: [
    ["rows", ": 'id', 3", "2"],
    ["rows", ": 'on'", "0"],
    ["rows", ": 'gone'", ""],
  ],
  first: [
    ["words", "", "pear"],
    ["(4..6)", "", "4"],
    ["hash", " | join", "a 1"],
    ["'ab'", "", "a"],
    ["none", "", ""],
    ["5", "", ""],
  ],
  floor: [
    ["1.9", "", "1"],
    ["'-1.1'", "", "-2"],
    ["nil", "", "0"],
  ],
  h: [["'<'", "", "&lt;"]],
  has: [
    ["rows", ": 'id', 3", "true"],
    ["rows", ": 'id', '3'", "false"],
    ["rows", ": 'on'", "true"],
    ["none", ": 'on'", "false"],
  ],
  join: [
    ["words", "", "pear Plum fig"],
    ["nested", ": ','", "1,2,3"],
    ["gaps", ": 0", "100101"],
    ["(1..3)", ": ''", "123"],
    ["'a'", ": ','", "a"],
  ],
  last: [
    ["words", "", "fig"],
    ["(4..6)", "", "6"],
    ["'ab'", "", "b"],
    ["hash", "", ""],
  ],
  lstrip: [
    ["spaced", "", "a \n b\r\n"],
    ["'\u00a0a'", "", "\u00a0a"],
  ],
  map: [
    ["rows", ": 'on' | join: ','", "true,false,"],
    ["hash", ": 'a'", "1"],
    ["nil", ": 'a' | size", "0"],
    ["numbers", ": 'a'", ERROR],
  ],
  minus: [
    ["1", ": 3", "-2"],
    ["1", ": 0.9", "0.1"],
    ["2.5", ": '0.5'", "2.0"],
  ],
  modulo: [
    ["7", ": 3", "1"],
    ["-7", ": 3", "2"],
    ["7", ": -3", "-2"],
    ["1.1", ": 0.5", "0.1"],
    ["1", ": 0", ERROR],
  ],
  newline_to_br: [["spaced", "", " \t a <br />\n b<br />\n"]],
  plus: [
    ["1", ": 2", "3"],
    ["0.1", ": 0.2", "0.3"],
    ["1", ": 1.0", "2.0"],
    ["'3 pears'", ": nil", "3"],
    ["'1.5x'", ": 1", "2"],
  ],
  prepend: [
    ["'a'", ": 1", "1a"],
    ["nil", ": 'b'", "b"],
  ],
  reject: [
    ["rows", ": 'on' | map: 'id' | join", "1 3"],
    ["rows", ": 'kind', 'b' | map: 'id' | join", "1"],
  ],
  remove: [
    ["'a.b.c'", ": '.'", "abc"],
    ["101", ": 1", "0"],
  ],
  remove_first: [
    ["'a.b.c'", ": '.'", "ab.c"],
    ["'a'", ": 'x'", "a"],
  ],
  remove_last: [
    ["'a.b.c'", ": '.'", "a.bc"],
    ["'a'", ": 'x'", "a"],
  ],
  replace: [
    ["'a.b.'", ": '.', '$&'", "a$&b$&"],
    ["'a.b'", ": '.'", "ab"],
    ["'a🍋'", ": '', '-'", "-a-🍋-"],
    ["'ab'", ": 'b', '[\\0]'", "a[b]"],
  ],
  replace_first: [
    ["'a.b.'", ": '.', '$&'", "a$&b."],
    ["'a'", ": '', '-'", "-a"],
  ],
  replace_last: [
    ["'a.b.'", ": '.', '$&'", "a.b$&"],
    ["'a'", ": '', '-'", "a-"],
  ],
  reverse: [
    ["nested", " | join", "3 2 1"],
    ["(1..3)", "", "321"],
    ["'ab'", "", "ab"],
  ],
  round: [
    ["2.5", "", "3"],
    ["-2.5", "", "-3"],
    ["2.675", ": 2", "2.68"],
    ["2.0", ": 2", "2.0"],
    ["2", ": 2", "2"],
    ["1250", ": -2", "1300"],
    ["'1.55'", ": '1'", "1.6"],
  ],
  rstrip: [["spaced", "", " \t a \n b"]],
  safe: [["'<'", "", "<"]],
  size: [
    ["words", "", "3"],
    ["'é🍋'", "", "2"],
    ["hash", "", "1"],
    ["(2..5)", "", "4"],
    ["nil", "", "0"],
  ],
  slice: [
    ["'plum'", ": 1", "l"],
    ["'plum'", ": -3, 2", "lu"],
    ["'plum'", ": 2, 9", "um"],
    ["'plum'", ": -9, 2", ""],
    ["words", ": 1, 2 | join", "Plum fig"],
    ["'plum'", ": 'x'", ERROR],
  ],
  sort: [
    ["numbers", " | join", "2.5 9 10"],
    ["words", " | join", "Plum fig pear"],
    ["rows", ": 'id' | map: 'id'", "123"],
    ["gaps", "", ERROR],
  ],
  sort_natural: [
    ["words", " | join", "fig pear Plum"],
    ["numbers", " | join", "10 2.5 9"],
    ["rows", ": 'on' | map: 'id'", "123"],
  ],
  split: [
    ["',a,,b,,'", ": ',' | join: '/'", "/a//b"],
    ["spaced", ": ' ' | join: '/'", "a/b"],
    ["'a🍋'", ": '' | size", "2"],
    ["''", ": ',' | size", "0"],
    ["'a.b'", ": '.' | size", "2"],
  ],
  squish: [
    ["spaced", "", "a b"],
    ["nil", "", ""],
  ],
  strip: [
    ["spaced", "", "a \n b"],
    ["1", "", "1"],
  ],
  strip_html: [
    ["'<p a=1>x</p><!-- > -->y'", "", "xy"],
    ["'<script>1</script><style>2</style>&amp; <'", "", "&amp; <"],
  ],
  strip_newlines: [["spaced", "", " \t a  b"]],
  sum: [
    ["numbers", "", "21.5"],
    ["gaps", "", "3"],
    ["nested", "", "6"],
    ["rows", ": 'id'", "6"],
    ["none", "", "0"],
  ],
  times: [
    ["3", ": -2", "-6"],
    ["1.1", ": 1.1", "1.21"],
    ["'2'", ": 1.5", "3.0"],
    ["0", ": -1", "0"],
    ["4294967296", ": 4294967297", "18446744078004518912"],
  ],
  truncate: [
    ["'blackberry'", ": 8", "black..."],
    ["'plum'", ": 4", "plum"],
    ["'plum'", ": 2", "..."],
    ["'plum'", ": 3, ''", "plu"],
    [`'${"a".repeat(51)}'`, "", `${"a".repeat(47)}...`],
    ["'plum'", ": 'x'", ERROR],
  ],
  truncatewords: [
    ["'a  b c'", ": 2", "a b..."],
    ["'a  b'", ": 2", "a  b"],
    ["'a b'", ": 0, '!'", "a!"],
    [`'${"a ".repeat(16)}'`, " | size", "32"],
  ],
  uniq: [
    ["gaps", " | size", "3"],
    ["rows", ": 'kind' | map: 'id'", "21"],
    ["rows", " | concat: rows | uniq | size", "3"],
  ],
  upcase: [
    ["'àß'", "", "ÀSS"],
    ["nil", "", ""],
  ],
  url_decode: [
    ["'a+b%20%C3%A9%zz'", "", "a b é%zz"],
    ["'%FF'", "", ERROR],
  ],
  url_encode: [
    ["'a b&é/~-_.!'", "", "a+b%26%C3%A9%2F~-_.%21"],
    ["nil", "", ""],
  ],
  where: [
    ["rows", ": 'kind', 'b' | map: 'id'", "23"],
    ["rows", ": 'on' | map: 'id'", "2"],
    ["rows", ": 'on', false | map: 'id'", "1"],
    ["hash", ": 'a', 1.0 | size", "1"],
  ],
};

describe.each(Object.keys(FILTERS))("%s", (name) => {
  test.each(FILTERS[name])(`%j | ${name}%s`, async (input, rest, expected) => {
    // A constant is folded at compile time, so the input also goes in through a partial's argument.
    const options = { partials: { p: `{{ input | ${name}${rest} }}` } };
    const source = `{{ ${input} | ${name}${rest} }}¦{% render 'p', input: ${input} %}`;
    if (typeof expected === "string") expect(await render(source, data, options)).toBe(`${expected}¦${expected}`);
    else expect(await failure(source, data, options)).toMatchObject(expected);
  });
});

test("every standard filter has cases", () => {
  expect(Object.keys(FILTERS).sort()).toEqual([...new Environment().filters.keys()].sort());
});

test.each(["upcase: 1", "append", "replace: 1, 2, 3"])("%s has the wrong number of arguments", async (call) => {
  expect((await failure(`{{ 'a' | ${call} }}`)).code).toBe("filter-arguments");
});
