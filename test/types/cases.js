// Templates by build, each with data that its type has to accept and to refuse, as TypeScript expressions.

import { liquidjs } from "liquid-compiler/dialects";

export const PRELUDE = `
import { Drop, float, safe } from "liquid-compiler";
interface User { name: string; age: number }
interface Unrelated { id: number }
interface Tree { name: string; children?: readonly Tree[] }
class Person { name = "Ada"; greet() { return "hi"; } }
class UserDrop extends Drop { get name() { return "Ada"; } address() { return { city: "Oslo" }; } }
class AnyDrop extends Drop { liquidMethodMissing(key: string) { return key; } }
class UsersDrop extends Drop { *[Symbol.iterator]() { yield { name: "Ada" }; } }
declare const user: User, users: readonly User[], unrelated: Unrelated, tree: Tree, maybeUser: User | null;
declare const page: { user: User; more: number }, stream: AsyncIterable<User>;
`;

const kindsOfData = {
  object: {
    source: "{{ user.name }}",
    accepts: [
      "{ user }",
      "page",
      "{ user: { name: 'a', further: { field: 1 } } }",
      "{ user: new Person() }",
      "{ user: new UserDrop() }",
      "{ user: new AnyDrop() }",
      "{ user: new Map([['name', 'a']]) }",
      "new Map([['user', user]])",
      "{ user: () => user }",
      "{ user: { toLiquid: () => user } }",
      "{ user: { name: null } } as const",
    ],
    refuses: ["", "{}", "{ usr: user }", "{ user, extra: 1 }", "{ user: { nmae: 'a' } }", "{ user: 'a' }"],
  },
  list: {
    source: "{% for u in users %}{{ u.name }}{{ forloop.index }}{% endfor %}{{ users.size }}",
    accepts: [
      "{ users }",
      "{ users: [] }",
      "{ users: new Set(users) }",
      "{ users: new Map([[1, user]]).values() }",
      "{ users: new UsersDrop() }",
      "{ users: [{ name: 'a', more: 1 }, new UserDrop(), new Map()] }",
    ],
    refuses: ["{ users: 1 }", "{ users: 'a' }", "{ users: user }", "{ users: [{ title: 'a' }] }", "{ users: [null] }"],
  },
  tested: {
    source: "{% if user.vip %}*{% endif %}{{ title | upcase | default: 'x' }}",
    accepts: ["", "{}", "{ user: unrelated }", "{ user: null, title: undefined }", "{ user: { other: 1 } }"],
    refuses: ["{ titel: 'a' }", "{ user: 1 }"],
  },
  guarded: {
    source: "{% if user and user != blank %}{{ user.name }}{% endif %}{% if show %}{{ title }}{% endif %}",
    accepts: ["{ title: 1 }", "{ title: 1, user: maybeUser }", "{ title: 1, user: false }"],
    refuses: ["{ show: true }", "{ title: 1, user: unrelated }"],
  },
  variants: {
    source: "{% case e.type %}{% when 'a' %}{{ e.id }}{{ e.a }}{% else %}{{ e.id }}{{ e.b }}{% endcase %}",
    accepts: ["{ e: { type: 'a', id: 1, a: 1 } }", "{ e: { id: 1, b: 1 } }"],
    refuses: ["{ e: { type: 'a', a: 1 } }", "{}"],
  },
  assigns: {
    source: "{% assign u = order.user %}{% assign n = u.name | upcase %}{{ n }}{% capture c %}x{% endcapture %}{{ c }}",
    accepts: ["{ order: { user } }"],
    refuses: ["{ order: { user: unrelated } }", "{ order: { user }, c: 1 }"],
  },
  filters: {
    source: `{% assign p = posts | where: "live" | sort: "date" | map: "author" | first %}{{ p.name }}`,
    accepts: ["{ posts: [{ date: 1, author: user }] }"],
    refuses: ["{ posts: [{ author: user }] }", "{ posts: [{ date: 1, author: unrelated }] }"],
  },
  partial: {
    source: "{% render 'card', who: owner %}{% render 'card' for members as who %}{% include 'card', who: guest %}",
    accepts: ["{ owner: user, members: users, guest: user }"],
    refuses: [
      "{ owner: unrelated, members: users, guest: user }",
      "{ owner: user, members: [unrelated], guest: user }",
      "{ owner: user, members: users }",
    ],
  },
  card: { source: "{{ who.name }}" },
};

const promises = (verdict) => ({
  promises: {
    source: "{{ user.name }}{% for u in users %}{{ u.name }}{% endfor %}",
    accepts: ["{ user, users }"],
    refuses: ["{ user: Promise.resolve(unrelated), users }"],
    [verdict]: [
      "{ user: Promise.resolve(user), users }",
      "{ user: async () => user, users }",
      "{ user, users: Promise.resolve([Promise.resolve(user)]) }",
      "{ user, users: stream }",
    ],
  },
});

const language = {
  pairs: {
    source: "{% for pair in prices %}{{ pair[0] }}{{ pair.last }}{% endfor %}{{ names[key].first }}",
    accepts: ["{ prices: user, names: unrelated, key: 1 }", "{ prices: new Map(), names: [], key: 1 }"],
    refuses: ["{ prices: 1, names: {}, key: 1 }", "{ prices: {}, names: {} }"],
  },
  nested: {
    source:
      "{% for a in l %}{% for b in a.l %}{% for c in b.l %}{% for d in c.l %}{{ d.name }}" + "{% endfor %}".repeat(4),
    accepts: ["{ l: [{ l: [{ l: [{ l: users }] }] }] }"],
    refuses: ["{ l: [{ l: [{ l: [{ l: [unrelated] }] }] }] }"],
  },
  positions: {
    source: "{{ a.first.name }}{{ b[0].name }}{{ s.first }}{{ s.size }}{{ who.first }} {{ who.middle }}",
    accepts: [
      "{ a: users, b: users, s: 'text', who: { first: 1, middle: 1 } }",
      "{ a: { first: user }, b: users, s: [], who: { first: 1, middle: 1 } }",
    ],
    refuses: ["{ a: [unrelated], b: users, s: '', who: { first: 1, middle: 1 } }"],
  },
  flattened: {
    source: "{{ teams | map: 'members' | map: 'name' | join }}",
    accepts: ["{ teams: [{ members: users }, { members: user }] }"],
    refuses: ["{ teams: [{ members: [unrelated] }] }"],
  },
  compacted: { source: "{{ rows | map: 'a' | compact | join }}", accepts: ["{ rows: [{}] }"], refuses: ["{}"] },
  either: {
    source: "{{ author.name | default: author }}",
    accepts: ["{ author: 'Ada' }", "{ author: user }"],
    refuses: ["{}"],
  },
  branches: {
    source: "{% if a %}{% assign x = p %}{% elsif b %}{% assign x = q %}{% endif %}{{ x.name }}",
    accepts: ["{ p: user, q: user }", "{ p: user, q: user, x: user }"],
    refuses: ["{ p: user, q: unrelated }"],
  },
  storedGuard: {
    source: "{% if p.image %}{% assign i = p.image %}{% endif %}{{ i.src }}{{ p.id }}",
    accepts: ["{ p: unrelated }"],
    refuses: ["{ p: { id: 1, image: {} } }"],
  },
  accumulator: {
    source: "{% for n in list %}{% assign sum = sum | plus: n %}{% endfor %}{{ sum }}",
    accepts: ["{ list: [1] }"],
  },
  skipped: {
    source: "{% for p in list %}{% unless p.image %}{% continue %}{% endunless %}{{ p.image.src }}{% endfor %}",
    accepts: ["{ list: [unrelated] }"],
    refuses: ["{ list: [{ image: {} }] }"],
  },
  expressions: {
    source: `{% assign gs = users | where_exp: "u", "u.age > min" | group_by: "age" %}
      {% for g in gs %}{{ g.name }}{% for u in g.items %}{{ u.name }}{% endfor %}{% endfor %}`,
    accepts: ["{ users, min: 1 }"],
    refuses: ["{ users: [{ age: 1 }] }", "{ users: [{ name: 1 }] }"],
  },
  included: { source: "{% include 'sets' %}{{ u.name }}", accepts: ["{ owner: user }"], refuses: ["{ owner: {} }"] },
  sets: { source: "{% assign u = owner %}" },
  computed: { source: "{% include name %}", accepts: ["{ name: 'a', other: 1 }"], refuses: ["{}"] },
  tree: {
    source: "{% render 'node', node: root %}",
    accepts: ["{ root: tree }", "{ root: { name: 1 } }"],
    refuses: [
      "{ root: { name: 1, children: [{ name: 1, children: [{ name: 1, children: [{ name: 1, children: [{}] }] }] }] } }",
    ],
  },
  node: {
    source: "{{ node.name }}{% for child in node.children %}{% render 'node', node: child %}{% endfor %}",
    accepts: ["{ node: tree }"],
    refuses: ["{ node: { name: 1, children: [{}] } }"],
  },
  child: {
    source:
      "{% extends 'base' %}{{ dropped }}{% block a %}{{ row.name }}{% endblock %}{% block b %}{{ block.super }}{% endblock %}",
    accepts: ["{ rows: users, inB: 1 }"],
    refuses: ["{ rows: [unrelated], inB: 1 }", "{ rows: users }"],
  },
  base: {
    source: "{% for row in rows %}{% block a %}{{ inA }}{% endblock %}{% endfor %}{% block b %}{{ inB }}{% endblock %}",
  },
  macro: {
    source: "{% macro m, a, b: other %}{{ a.name }}{{ b }}{% endmacro %}{% call m, owner %}",
    accepts: ["{ owner: user, other: 1 }"],
    refuses: ["{ owner: {}, other: 1 }", "{ owner: user }"],
  },
  globals: { source: "{{ site.name }}{{ 1 | money }}", accepts: ["", "{ site: user, currency_code: 'EUR' }"] },
  matter: { source: "---\ntitle: Hi\n---\n{{ title }}{{ body }}", accepts: ["{ body: 1 }"], refuses: ["{}"] },
  documented: {
    source: `{% doc %}
      @param {string} title - Shown first
      @param {number} [count]
      @param {'s' | "x}l"} [size]
      @param {boolean} [wide]
      @param {product[]} [items]
    {% enddoc %}{{ count }}{% for i in items %}{{ i.name }}{% endfor %}`,
    accepts: [
      "{ title: 'a' }",
      "{ title: safe('a'), count: float(2), size: 'x}l', wide: true, items: users }",
      "{ title: new URL('a:b'), count: 1n }",
    ],
    refuses: [
      "{}",
      "{ title: 1 }",
      "{ title: '', count: '1' }",
      "{ title: '', size: 'm' }",
      "{ title: '', wide: 1 }",
      "{ title: '', count: false }",
      "{ title: '', items: [unrelated] }",
    ],
  },
  passesDocumented: {
    source: "{% render 'documented', title: p.name, count: p.age, wide: p %}",
    accepts: ["{ p: user }", "{ p: { name: 'a' } }"],
    refuses: ["{ p: { name: 1 } }", "{ p: {} }"],
  },
  names: {
    source: `{{ a["*/ }; x"] }}{{ a['"\u2028\\'] }}{{ new }}{{ my-name }}{% if toString.a or constructor %}{% endif %}`,
    accepts: [`{ a: { "*/ }; x": 1, '"\\u2028\\\\': 1 }, new: 1, "my-name": 1 }`],
    refuses: [`{ a: { "*/ }; x": 1 }, new: 1, "my-name": 1 }`],
  },
};

export const BUILDS = {
  sync: { templates: { ...kindsOfData, ...promises("refuses") } },
  bytes: { options: { target: "bytes" }, templates: promises("refuses") },
  async: { options: { target: "async" }, templates: { ...kindsOfData, ...promises("accepts") } },
  stream: { options: { target: "stream" }, templates: promises("accepts") },
  language: { options: { extra: true, frontMatter: true, globals: { site: { name: "" } } }, templates: language },
  switches: {
    options: { instances: "json", syntax: { stringSequences: true } },
    templates: {
      letters: {
        source: "{% for c in word %}{{ c }}{% endfor %}",
        accepts: ["{ word: 'a' }"],
        refuses: ["{ word: 1 }"],
      },
      row: { source: "{{ row.name }}", accepts: ["{ row: { toJSON: () => ({}) } }"], refuses: ["{}"] },
    },
  },
  liquidjs: {
    options: { dialect: liquidjs({ jsTruthy: true, strictVariables: true, lenientIf: true }) },
    templates: {
      ...kindsOfData,
      paths: {
        source: "{{ posts | map: 'author.name' | join }}{{ text.length }}{% render 'card' %}",
        accepts: ["{ posts: [{ author: user }], text: '' }"],
        refuses: ["{ posts: [{ author: {} }], text: '' }"],
      },
      page: {
        source: "{% layout 'frame', who: owner %}{% block a %}{{ title }}{% endblock %}{{ body }}",
        accepts: ["{ owner: user, title: 1, body: 1 }"],
        refuses: ["{ owner: {}, title: 1, body: 1 }", "{ owner: user, body: 1 }"],
      },
      frame: { source: "{{ who.name }}{% block a %}{{ replaced }}{% endblock %}{% block %}{% endblock %}" },
    },
  },
  jekyllInclude: {
    options: { dialect: liquidjs({ jekyllInclude: true }) },
    templates: {
      page: { source: "{% include card who=owner %}", accepts: ["{ owner: user }"], refuses: ["{ owner: {} }"] },
      card: { source: "{{ include.who.name }}{{ include.other }}" },
    },
  },
  jekyll: {
    options: { dialect: "jekyll" },
    templates: {
      page: {
        source: `---\ntitle: Hi\n---\n{{ page.title }}{% assign found = authors | where: "age", 1 | first %}
          {% include card.liquid who=found %}{{ "/a" | relative_url }}`,
        accepts: ["{ authors: users }", "{ authors: { ada: user }, site: { baseurl: '/b' } }"],
        refuses: ["{ authors: [unrelated] }", "{ authors: { ada: unrelated } }"],
      },
      "_includes/card": { source: "{{ include.who.name }}" },
    },
  },
  theme: {
    options: { dialect: "shopify-theme" },
    templates: {
      ...kindsOfData,
      price: {
        source: "{{ product.price | money }}{% form 'product' %}{{ form.errors }}{% endform %}",
        accepts: ["{ product: { price: 1 }, shop: {} }"],
        refuses: ["{ product: {} }"],
      },
      section: { source: "{{ section.settings.a }}{% schema %}{}{% endschema %}", accepts: [""] },
    },
  },
};
