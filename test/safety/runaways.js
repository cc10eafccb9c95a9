// Templates that would run for ever or fill the memory. Run directly, this renders each of them under
// `limits: "untrusted"` and prints how it was stopped, so that a parent process can set the size of the heap.

import { everywhere } from "../support/everywhere.js";

const repeat = (count, body) => `{% for i in (1..${count}) %}${body}{% endfor %}`;
/** Leaves a string of 2^19 characters in `s`. */
const long = (seed = "ab") => `{% assign s = "${seed}" %}${repeat(18, "{% assign s = s | append: s %}")}`;
/** Enough variables to overfill the heap if each keeps a megabyte. */
const assignMany = (expression) =>
  Array.from({ length: 400 }, (_, index) => `{% assign v${index} = ${expression} %}`).join("");
const fanOut = Object.fromEntries(
  Array.from({ length: 40 }, (_, level) => [`fan${level}`, level ? `{% render 'fan${level - 1}' %}`.repeat(2) : ""]),
);

const PARTIALS = {
  ...fanOut,
  again: "{% render 'again' %}",
  included: "{% include 'included' %}{% include 'included' %}",
  layout: "{% layout 'layout' %}",
  empty: "",
};

const wideHash = (last) => ({
  ...Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`k${index}`, 1])),
  last,
});

const DATA = {
  h: wideHash(1),
  other: wideHash(2),
  rows: Array(20_000).fill({ h: wideHash(1) }),
  longKeys: Array(4096).fill({ k: "AB".repeat(2 ** 18) }),
  hashes: Array(20_000).fill(wideHash(1)),
};

/** By name: the source, and the limit that stops it. */
export const RUNAWAYS = {
  "empty loop": [repeat(1e15, ""), "loopIterations"],
  "nested loops": [repeat(1000, repeat(1000, repeat(1000, ""))), "loopIterations"],
  "table row": ["{% tablerow i in (1..1000000000) %}{% endtablerow %}", "outputSize"],
  "render for": ["{% render 'empty' for (1..1000000000) %}", "loopIterations"],
  "endless output": [repeat(1e9, "{{ i }}{{ i }}{{ i }}{{ i }}{{ i }}"), "outputSize"],
  "one character at a time": [`{% assign c = "c" %}${repeat(1e9, "{{ c }}".repeat(50))}`, "outputSize"],
  "doubling string": [`{% assign s = "x" %}${repeat(100, "{% assign s = s | append: s %}")}`, "valueSize"],
  "doubling capture": [
    `{% assign s = "x" %}${repeat(100, "{% capture s %}{{ s }}{{ s }}{% endcapture %}")}`,
    "valueSize",
  ],
  "doubling array": [`{% assign a = "x" | split: "" %}${repeat(100, "{% assign a = a | concat: a %}")}`, "valueSize"],
  "array of itself": [
    `{% assign a = "x" | split: "" %}${repeat(100, "{% assign a = a | push: a %}")}{{ a | json }}`,
    "valueSize",
  ],
  "array of long strings": [
    `${long("AB")}{% assign a = s | split: "," %}${repeat(16, "{% assign a = a | concat: a %}")}{{ a | sort_natural | size }}`,
    "valueSize",
  ],
  "many long strings": [long() + assignMany("s | upcase"), "localNamespace"],
  "replace with itself": [`${long()}{{ s | replace: "", s }}`, "valueSize"],
  "replace by reference": [`${long()}{{ s | replace: "a", "\\'" }}`, "valueSize"],
  "join with a long glue": [`${long()}{{ (1..50000) | join: s }}`, "valueSize"],
  "slices of long strings": [
    long("āb") + assignMany('s | prepend: "x" | slice: 0, 20') + repeat(1e15, ""),
    "loopIterations",
  ],
  "range of big integers": [
    `{% assign n = ${"9".repeat(19_000)} %}{% assign m = n | plus: 99990 %}{{ (n..m) | reverse | size }}`,
    "valueSize",
  ],
  "one long key many times, sorted": ['{{ longKeys | sort_natural: "k" | size }}', "valueSize"],
  "one hash many times": [
    `${long("AB")}{% assign e = "" | split: "" %}{% assign a = nil | default: k: s | concat: e %}${repeat(12, "{% assign a = a | concat: a %}")}`,
    "localNamespace",
  ],
  "loops that each take a window": [
    `{% assign a = (1..99999) | reverse %}{% macro m a %}${"{% for x in a offset: 1 %}".repeat(20)}{% call m a %}${"{% endfor %}".repeat(20)}{% endmacro %}{% call m a %}`,
    "contextDepth",
  ],
  "long argument used often": [
    `{% with a: "${"x".repeat(100_000)}" %}${"{{ a }}".repeat(2000)}{% endwith %}`,
    "outputSize",
  ],
  "text before a capture": [repeat(200, `${"x".repeat(100_000)}{% capture c %}{% endcapture %}`), "outputSize"],
  "long date format": [`${long("%c")}${repeat(1e6, "{{ 0 | date: s | size }}")}`, "valueSize"],
  "squared integer": [`{% assign n = 9 %}${repeat(100, "{% assign n = n | times: n %}")}`, "valueSize"],
  "range to a filter": ["{{ (1..10000000000) | reverse | first }}", "valueSize"],
  "date padding": ["{{ 0 | date: '%9999999999Y' }}", "valueSize"],
  "slow filter in a loop": [repeat(1e6, "{{ (1..99999) | reverse | sort_natural | size }}"), "time"],
  "slow filters in a row": [long("🍋") + "{{ s | slice: -1 | size }}".repeat(4000), "time"],
  "slow search": [long("aa") + repeat(1e6, "{% if s contains 'ab' %}{% endif %}"), "time"],
  "long argument for each item": [
    `{% assign s = "a" %}${repeat(14, "{% assign s = s | append: s %}")}${repeat(100, '{{ s | split: "" | where: s | size }}')}`,
    "time",
  ],
  "wide hash for each row": ['{{ rows | where: "h", h | size }}', "time"],
  "wide hash in a long list": ["{% if hashes contains other %}{% endif %}", "time"],
  "bytes as a key": [`${long("//")}{% assign b = s | base64_decode %}${repeat(1e6, "{{ h[b] }}")}`, "time"],
  "big integer and a float": [`{% assign n = ${"9".repeat(19_000)} %}${repeat(1e6, "{{ n | modulo: 0.7 }}")}`, "time"],
  "cycle groups": [
    `{% assign n = ${"9".repeat(19_000)} %}{% assign m = n | plus: 900000 %}{% for i in (n..m) %}{% cycle i: "" %}{% endfor %}`,
    "localNamespace",
  ],
  "long strings inside groups": [long() + assignMany('s | upcase | group_by: "size"'), "localNamespace"],
  "long strings inside parsed JSON": [
    `${long()}{% assign s = '{"a":["' | append: s | append: '"]}' %}${assignMany("s | parse_json")}`,
    "localNamespace",
  ],
  "many decoded bytes": [long("//") + assignMany("s | base64_decode"), "localNamespace"],
  "chain of keyword hashes": [
    repeat(1e6, `{% assign h = nil | default: h: h, ${Array.from({ length: 5000 }, (_, index) => `k${index}: 1`)} %}`),
    "localNamespace",
  ],
  "repeated when": [`${"{% case 1 %}{% when 1, 1, 1, 1 %}".repeat(40)}${"{% endcase %}".repeat(40)}`, "time"],
  "recursive render": ["{% render 'again' %}", "contextDepth"],
  "recursive include": ["{% include 'included' %}", "contextDepth"],
  "recursive macro": ["{% macro m %}{% call m %}{% call m %}{% endmacro %}{% call m %}", "contextDepth"],
  "recursive layout": ["{% layout 'layout' %}", "contextDepth"],
  "partials that fan out": ["{% render 'fan39' %}", "time"],
};

/**
 * Makes the outcome the same on every machine. For a runaway that only time can stop, each reading of the clock takes
 * 20 ms. For any other, the clock stands still.
 */
function simulateClock(limit) {
  let now = 0;
  Date.now = () => (now += limit === "time" ? 20 : 0);
}

if (process.argv[1] === import.meta.filename) {
  const isSimulated = process.argv.includes("--simulated-clock");
  const sources = Object.fromEntries(Object.entries(RUNAWAYS).map(([name, [source]]) => [name, source]));
  const ways = Object.entries(await everywhere({ ...PARTIALS, ...sources }, { limits: "untrusted", extra: true }));
  let turn = 0;
  for (const [name, [, limit]] of Object.entries(RUNAWAYS)) {
    if (isSimulated) simulateClock(limit);
    // On the real clock those that only time can stop take a second each, so they take turns over the ways.
    const takesTurns = limit === "time" && !isSimulated;
    for (const [way, render] of takesTurns ? [0, 1].map(() => ways[turn++ % ways.length]) : ways) {
      const start = performance.now();
      const error = await (async () => render(name, DATA))().then(
        () => undefined,
        (thrown) => thrown,
      );
      const milliseconds = performance.now() - start;
      console.log(
        JSON.stringify({ name, way, error: error?.name, limit: error?.limit, message: error?.message, milliseconds }),
      );
    }
  }
}
