// A product listing with partials.

import { escape, rows, title, word } from "./helpers.js";

export function makeData(scale) {
  return {
    shop: { name: "Harbour Goods", links: rows(6, (index) => ({ url: `/pages/${index}`, label: word(index) })) },
    heading: "New this season",
    products: rows(48 * scale, (index) => ({
      id: 1000 + index,
      title: title(index),
      url: `/products/item-${index}`,
      image: `/images/item-${index}.jpg`,
      price: 20 + ((index * 7) % 90),
      was: index % 4 === 0 ? 120 : null,
      available: index % 7 !== 0,
      tags: rows(1 + (index % 3), (tag) => `tag-${index + tag}`),
    })),
  };
}

export const template = `{% render 'header', shop: shop %}<main>
  <h1>{{ heading | escape }}</h1>
  <section class="grid">{% for product in products %}{% render 'card', product: product %}{% endfor %}
  </section>
</main>
`;

export const partials = {
  header: `<header>
  <a class="logo" href="/">{{ shop.name | escape }}</a>
  <nav>{% for link in shop.links %}<a href="{{ link.url }}">{{ link.label | escape }}</a>{% endfor %}</nav>
</header>
`,
  card: `
    <article class="card{% unless product.available %} sold-out{% endunless %}" data-id="{{ product.id }}">
      <a href="{{ product.url }}"><img src="{{ product.image }}" alt="" loading="lazy"></a>
      <h2>{{ product.title | escape }}</h2>
      <p class="price">{% if product.was %}<s>{{ product.was }}</s> {% endif %}{{ product.price }}</p>
      <ul>{% for tag in product.tags %}<li>{{ tag }}</li>{% endfor %}</ul>
      {% if product.available %}<button>Add to cart</button>{% else %}<p>Sold out</p>{% endif %}
    </article>`,
};

function header(shop) {
  let out = `<header>\n  <a class="logo" href="/">${escape(shop.name)}</a>\n  <nav>`;
  for (const link of shop.links) out += `<a href="${link.url}">${escape(link.label)}</a>`;
  return `${out}</nav>\n</header>\n`;
}

function card(product) {
  let out = `
    <article class="card${product.available ? "" : " sold-out"}" data-id="${product.id}">
      <a href="${product.url}"><img src="${product.image}" alt="" loading="lazy"></a>
      <h2>${escape(product.title)}</h2>
      <p class="price">${product.was ? `<s>${product.was}</s> ` : ""}${product.price}</p>
      <ul>`;
  for (const tag of product.tags) out += `<li>${tag}</li>`;
  return `${out}</ul>
      ${product.available ? "<button>Add to cart</button>" : "<p>Sold out</p>"}
    </article>`;
}

export function handWritten({ shop, heading, products }) {
  let out = `${header(shop)}<main>\n  <h1>${escape(heading)}</h1>\n  <section class="grid">`;
  for (const product of products) out += card(product);
  return `${out}\n  </section>\n</main>\n`;
}

export const handlebars = {
  page: `{{> header shop}}<main>
  <h1>{{heading}}</h1>
  <section class="grid">{{#each products}}{{> card}}{{/each}}
  </section>
</main>
`,
  header: `<header>
  <a class="logo" href="/">{{name}}</a>
  <nav>{{#each links}}<a href="{{{url}}}">{{label}}</a>{{/each}}</nav>
</header>
`,
  card: `
    <article class="card{{#unless available}} sold-out{{/unless}}" data-id="{{{id}}}">
      <a href="{{{url}}}"><img src="{{{image}}}" alt="" loading="lazy"></a>
      <h2>{{title}}</h2>
      <p class="price">{{#if was}}<s>{{{was}}}</s> {{/if}}{{{./price}}}</p>
      <ul>{{#each tags}}<li>{{{this}}}</li>{{/each}}</ul>
      {{#if available}}<button>Add to cart</button>{{else}}<p>Sold out</p>{{/if}}
    </article>`,
};

export const eta = {
  page: `<%~ include("@header", it.shop) %><main>
  <h1><%= it.heading %></h1>
  <section class="grid"><% for (const product of it.products) { %><%~ include("@card", product) %><% } %>
  </section>
</main>
`,
  header: `<header>
  <a class="logo" href="/"><%= it.name %></a>
  <nav><% for (const link of it.links) { %><a href="<%~ link.url %>"><%= link.label %></a><% } %></nav>
</header>
`,
  card: `
    <article class="card<% if (!it.available) { %> sold-out<% } %>" data-id="<%~ it.id %>">
      <a href="<%~ it.url %>"><img src="<%~ it.image %>" alt="" loading="lazy"></a>
      <h2><%= it.title %></h2>
      <p class="price"><% if (it.was) { %><s><%~ it.was %></s> <% } %><%~ it.price %></p>
      <ul><% for (const tag of it.tags) { %><li><%~ tag %></li><% } %></ul>
      <% if (it.available) { %><button>Add to cart</button><% } else { %><p>Sold out</p><% } %>
    </article>`,
};
