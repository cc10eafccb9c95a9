// An order e-mail in which nearly every value goes through filters.

import {
  capitalize,
  escape,
  longDate,
  price,
  rows,
  slug,
  stripHtml,
  title,
  truncate,
  upcase,
  word,
} from "./helpers.js";

export function makeData(scale) {
  return {
    customer: { name: "ADA", nickname: null },
    order: {
      reference: "hg-20417",
      placed: "2024-03-05T14:30:00Z",
      lines: rows(12 * scale, (index) => ({
        title: title(index),
        sku: `sku-${index}-a`,
        description: `<p>Made of <b>${word(index)}</b>, finished by hand and packed without plastic.</p>`,
        cents: 499 + index * 253,
        quantity: 1 + (index % 3),
        options: ["Large", word(index * 6)],
      })),
    },
  };
}

export const template = `<h1>Thank you, {{ customer.nickname | default: customer.name | capitalize | escape }}!</h1>
<p>Order {{ order.reference | upcase }}, placed on {{ order.placed | date: "%B %-d, %Y" }}.</p>
{%- assign total = 0 %}
<table>{% for line in order.lines %}
  {%- assign cents = line.cents | times: line.quantity -%}
  {%- assign total = total | plus: cents -%}
  {%- assign rest = cents | modulo: 100 %}
  <tr id="{{ line.title | downcase | replace: ' ', '-' | escape }}">
    <td>{{ line.title | escape }} ({{ line.sku | upcase }})</td>
    <td>{{ line.description | strip_html | truncate: 48 | escape }}</td>
    <td>{{ line.options | join: ", " | escape }}</td>
    <td>{{ line.quantity }}</td>
    <td>{{ cents | divided_by: 100 }}.{% if rest < 10 %}0{% endif %}{{ rest }}</td>
  </tr>{% endfor %}
</table>
{%- assign rest = total | modulo: 100 %}
<p>{{ order.lines | size }} lines, {{ total | divided_by: 100 }}.{% if rest < 10 %}0{% endif %}{{ rest }} in all.</p>
`;

export const partials = {};

export function handWritten({ customer, order }) {
  let total = 0;
  let out = `<h1>Thank you, ${escape(capitalize(customer.nickname || customer.name))}!</h1>
<p>Order ${upcase(order.reference)}, placed on ${longDate(order.placed)}.</p>
<table>`;
  for (const line of order.lines) {
    const cents = line.cents * line.quantity;
    total += cents;
    out += `
  <tr id="${escape(slug(line.title))}">
    <td>${escape(line.title)} (${upcase(line.sku)})</td>
    <td>${escape(truncate(stripHtml(line.description), 48))}</td>
    <td>${escape(line.options.join(", "))}</td>
    <td>${line.quantity}</td>
    <td>${price(cents)}</td>
  </tr>`;
  }
  return `${out}\n</table>\n<p>${order.lines.length} lines, ${price(total)} in all.</p>\n`;
}

export const handlebars = {
  page: `<h1>Thank you, {{capitalize (either customer.nickname customer.name)}}!</h1>
<p>Order {{{upcase order.reference}}}, placed on {{{longDate order.placed}}}.</p>
<table>{{#each order.lines}}
  <tr id="{{slug title}}">
    <td>{{title}} ({{{upcase sku}}})</td>
    <td>{{truncate (stripHtml description) 48}}</td>
    <td>{{join options ", "}}</td>
    <td>{{{quantity}}}</td>
    <td>{{{price (times cents quantity)}}}</td>
  </tr>{{/each}}
</table>
<p>{{{order.lines.length}}} lines, {{{price (total order.lines)}}} in all.</p>
`,
};

export const eta = {
  page: `<h1>Thank you, <%= this.helpers.capitalize(it.customer.nickname || it.customer.name) %>!</h1>
<p>Order <%~ this.helpers.upcase(it.order.reference) %>, placed on <%~ this.helpers.longDate(it.order.placed) %>.</p>
<table><% let total = 0; for (const line of it.order.lines) { const cents = line.cents * line.quantity; total += cents; %>
  <tr id="<%= this.helpers.slug(line.title) %>">
    <td><%= line.title %> (<%~ this.helpers.upcase(line.sku) %>)</td>
    <td><%= this.helpers.truncate(this.helpers.stripHtml(line.description), 48) %></td>
    <td><%= line.options.join(", ") %></td>
    <td><%~ line.quantity %></td>
    <td><%~ this.helpers.price(cents) %></td>
  </tr><% } %>
</table>
<p><%~ it.order.lines.length %> lines, <%~ this.helpers.price(total) %> in all.</p>
`,
};
