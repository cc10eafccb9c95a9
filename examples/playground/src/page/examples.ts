import type { DialectName, Project } from "../project.js";

export interface Example {
  title: string;
  project: Project;
}

/** Each text begins with a line break, which is dropped. */
function example(title: string, dialect: DialectName, template: string, data: string, partials = {}): Example {
  const files = Object.entries<string>(partials).map(([name, source]) => ({ name, source: source.slice(1) }));
  return { title, project: { dialect, template: template.slice(1), partials: files, data: data.slice(1) } };
}

const products = example(
  "Product list",
  "shopify",
  `
<h2>{{ shop.name | escape }}</h2>

{% assign in_stock = products | where: "stock" %}
<p>
  Hello {{ customer.name | default: "stranger" | escape }},
  {{ in_stock.size }} of {{ products.size }} are in stock.
</p>

<div class="cards">
  {% for product in in_stock %}
    {% render "card", product: product %}
  {% endfor %}
</div>

{% render "styles" %}
`,
  `
{
  "shop": { "name": "Salt & Clay" },
  "customer": { "name": "Ada" },
  "products": [
    { "title": "Dish", "price": 32, "hue": 185, "stock": true },
    { "title": "Cup", "price": 14, "was": 18, "hue": 25, "stock": true },
    { "title": "Vase", "price": 62, "hue": 320, "stock": false },
    { "title": "Bowl", "price": 22, "hue": 250, "stock": true }
  ]
}
`,
  {
    card: `
<article style="--hue: {{ product.hue }}">
  <b>{{ product.title | escape }}</b>
  €{{ product.price }}
  {% if product.was %}
    <em>Save €{{ product.was | minus: product.price }}</em>
  {% endif %}
</article>
`,
    styles: `
<style>
  h2, p { margin: 0 0 4px }
  .cards { display: flex; gap: 12px; margin-top: 14px }
  article { flex: 1; padding: 12px; border-radius: 10px; background: hsl(var(--hue) 60% 94%) }
  article::before {
    content: ""; display: block; width: 64px; height: 44px; margin: 8px auto 14px;
    border-radius: 4px 4px 32px 32px; background: hsl(var(--hue) 45% 55%);
  }
  b { display: block }
  em { color: #b4380d; font-style: normal; white-space: nowrap }
</style>
`,
  },
);

const hello = example(
  "Hello",
  "shopify",
  `\nHello {{ user.name | capitalize }}!\n`,
  `\n{ "user": { "name": "ada" } }\n`,
);

const mistakes = example(
  "Mistakes to fix",
  "shopify",
  `
{% # Choose a diagnostic to go to its place. %}
<h2>Order {{ order.number | prepnd: "#" }}</h2>

{% if order.paid %}
  <p>Thank you, {{ order.name | truncate: 20, "…", 3 }}.</p>
{% endfor %}

{% render "foter" %}
`,
  `\n{ "order": { "number": 1042, "name": "Ada", "paid": true } }\n`,
  { footer: `\n<small>Salt & Clay, {{ "now" | date: "%Y" }}</small>\n` },
);

const runaway = example(
  "A runaway loop",
  "shopify",
  `
{% # The limits stop this loop. Lower the count in the data to let it finish. %}
{% assign sum = 0 %}
{% for i in (1..count) %}
  {%- assign sum = sum | plus: i -%}
{% endfor %}
The numbers up to {{ count }} add up to {{ sum }}.
`,
  `\n{ "count": 1000000000000 }\n`,
);

const blog = example(
  "LiquidJS layout",
  "liquidjs",
  `
{% layout "base" %}
{% block content %}
  {% assign newest = posts | sort: "data.date" | reverse %}
  {% for post in newest %}
    <p>
      <b>{{ post.data.title }}</b><br>
      {{ post.data.date | date: "%B %-d%q, %Y" }},
      {{ post.words | divided_by: 200 }} minutes to read
    </p>
  {% endfor %}
{% endblock %}
`,
  `
{
  "site": { "title": "Notes from the kiln" },
  "posts": [
    { "words": 500, "data": { "title": "Centring", "date": "2024-03-01" } },
    { "words": 1300, "data": { "title": "Ash glazes", "date": "2024-05-22" } }
  ]
}
`,
  { base: `\n<h2>{{ site.title }}</h2>\n{% block content %}Nothing here yet.{% endblock %}\n` },
);

const site = example(
  "Jekyll page",
  "jekyll",
  `
---
title: Archive
---
<h2>{{ page.title }}</h2>

{% assign years = site.posts | group_by_exp: "post", "post.date | date: '%Y'" %}
{% for year in years %}
  <h3>{{ year.name }}</h3>
  {% for post in year.items %}
    {% include post.html post=post %}
  {% endfor %}
{% endfor %}
`,
  `
{
  "site": {
    "posts": [
      { "title": "Ash glazes", "date": "2024-05-22", "tags": ["glaze", "wood", "fire"] },
      { "title": "First firing", "date": "2023-11-09", "tags": ["kiln"] }
    ]
  }
}
`,
  {
    "_includes/post.html": `
<p>
  <a href="{{ include.post.title | slugify | relative_url }}">{{ include.post.title }}</a>,
  {{ include.post.date | date_to_string }}, on {{ include.post.tags | array_to_sentence_string }}
</p>
`,
  },
);

const cart = example(
  "Theme cart",
  "shopify-theme",
  `
<h2>{{ cart.item_count }} {{ cart.item_count | pluralize: "item", "items" }}</h2>

{% for item in cart.items %}
  {% render "line", item: item %}
{% endfor %}

<p><b>Total: {{ cart.total_price | money_with_currency }}</b></p>
`,
  `
{
  "cart": {
    "item_count": 3,
    "total_price": 7600,
    "items": [
      { "title": "Teapot", "quantity": 1, "line_price": 4800, "grams": 900 },
      { "title": "Mug", "quantity": 2, "line_price": 2800, "grams": 350 }
    ]
  }
}
`,
  {
    "snippets/line": `
{% doc %}
  @param {object} item - A line of the cart.
{% enddoc %}
<p>
  {{ item.quantity }} × {{ item.title | escape }} ({{ item.grams | weight_with_unit }}):
  {{ item.line_price | money }}
</p>
`,
  },
);

export const EXAMPLES = [products, hello, mistakes, runaway, blog, site, cart];
