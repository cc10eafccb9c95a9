// Each result here is also Jekyll 4.3.1's. `null` stands for an error.

export const DATA = {
  site: { url: "HTTPS://Example.org:443", baseurl: "docs/" },
  a: 1,
  word: "tea",
  list: ["b", "a", "c"],
  tags: { tea: [1], bread: [2, 3] },
  rows: [
    { id: "a", rank: "10", tags: ["x", 1], by: { name: "Zoe" } },
    { id: "b", rank: 9, tags: "x" },
    { id: "c", rank: "007", tags: ["x", 1], by: { name: "Al" } },
    { id: "d", tags: [] },
    { id: "e", rank: "top" },
  ],
  condition: "row.tags contains 'x' and row.by['name'] != word or row.rank == -1.5",
  broken: "row.id | size",
};

export const INCLUDES = {
  "show.html": "{{ include | jsonify }}",
  "outer.html": "{% include show.html %}{% include show.html b=include.a %}{% include {{ include.a }} %}",
  "stop.html": "{{ i }}{% break %}",
};

const ids = (filter) => `{{ rows | ${filter} | map: "id" | join: "" }}`;

export const CASES = [
  ["{% if a==2 %}y{% else %}n{% endif %}{% if word=='tea' %}y{% endif %}", "ny"],
  ["{% for i in (1 .. 2) %}{{ i }}{% endfor %}{% if a && nope %}lax{% endif %}", "12lax"],
  ["{% if nope == blank %}1{% endif %}{% if '' != blank %}2{% endif %}{% if '' == empty %}3{% endif %}", "23"],
  ["{{ word.first }}{{ word | first }}{{ word | last }}|{{ list | last }}", "|c"],
  ["{{ word | sum | of_plugin: 1 | upcase }}", "TEA"],

  [ids('where: "tags", 1'), "ac"],
  [ids('where: "rank", 7'), "c"],
  [ids('where: "rank", "007"'), ""],
  [ids('where: "by.name", false'), "bde"],
  [ids('where: "rank", list'), "abcde"],
  [ids('where_exp: "row", condition'), "abc"],
  [ids('where_exp: "row", broken'), null],
  [ids('find_exp: "row", condition'), "a"],
  [ids('sort: "rank"'), "dcbae"],
  [ids('sort: "rank", "last"'), "cbaed"],
  [ids('sort: "rank", "middle"'), null],
  ["{{ word | where: 'a', 1 }}{{ word | group_by: 'a' }}{{ word | push: 1 }}", "teateatea"],
  ["{{ tags | sort | jsonify }}", '[["bread",[2,3]],["tea",[1]]]'],
  ["{{ nope | sort }}", null],
  ["{{ list | push: nil | sort }}", null],
  ["{{ rows | group_by_exp: 'row', 'row.tags' | map: 'size' | join }}", "2 1 1 1"],
  ["{{ tags | group_by_exp: 'tag', 'tag[1] | size' | first | jsonify }}", '{"name":1,"items":[["tea",[1]]],"size":1}'],
  ["{{ list | pop: 5 | size }}{{ list | unshift: 1 | shift: '2' }}", "0ac"],
  ["{{ list | pop: -1 }}", null],

  ["{{ 'Łódź × Привет' | slugify: 'latin' }} {{ ' É_x ' | slugify: 'raw' }}", "lodz-x é_x"],
  ["{{ 5 | slugify }}", null],
  ["{{ 'a\u00a0b 日本' | number_of_words }}{{ 'a\u00a0b 日本' | number_of_words: 'auto' }}", "23"],
  ["{{ '\\u003c<' | jsonify }}{{ (1..2) | jsonify }}{{ 2.0 | jsonify }}", '"\\\\u003c<""1..2"2.0'],
  ["{{ '2024-03-22 23:30 -0500' | date_to_long_string: 'ordinal', 'US' }}", "March 23rd, 2024"],
  ["{{ word | date_to_string }}", null],

  ["{{ 'a/../b c/%7e%2f?q=é;+%2b#x y' | absolute_url }}", "https://example.org/docs/b%20c/~%2F?q=%C3%A9%3B+%2B#x%20y"],
  ["{{ 'mailto:a b' | relative_url }} {{ '#top' | relative_url }}", "mailto:a b /docs/#top"],
  ["{{ 'a b:c' | relative_url }}", null],
  ["{% assign site = word %}{{ '/a/index.htm' | strip_index | relative_url }}", "/docs/a/"],
  ["{{ '100% [a]%2F' | uri_escape }}", "100%25%20[a]/"],

  ["{% include outer.html a='show.html' %}", '{"a":"show.html"}{"b":"show.html"}{}'],
  ["{% include /show.html a=1 b-c=nope a=2.0 q='it\\'s' %}", '{"a":2.0,"b-c":null,"q":"it\'s"}'],
  ["{% for i in (1..3) %}{% include stop.html %}{% endfor %}", "1"],
  ["{% assign name = '../show.html' %}{% include {{ name }} %}", null],
];
