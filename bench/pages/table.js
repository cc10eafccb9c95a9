// A large table with little but look-ups.

import { escape, rows, title, word } from "./helpers.js";

export function makeData(scale) {
  return {
    rows: rows(1000 * scale, (index) => ({
      sku: `A-${index}`,
      name: title(index),
      supplier: { city: word(index * 3).slice(0, 4) },
      stock: (index * 37) % 120,
      status: index % 5 === 0 ? "paused" : "active",
    })),
  };
}

export const template = `<table>{% for row in rows %}
  <tr class="{% cycle 'odd', 'even' %}">
    <td>{{ forloop.index }}</td><td>{{ row.sku }}</td><td>{{ row.name | escape }}</td><td>{{ row.supplier.city }}</td>
    <td{% if row.stock < 10 %} class="low"{% endif %}>{{ row.stock }}</td>
    <td>{% if row.status == "active" %}On sale{% else %}Paused{% endif %}</td>
  </tr>{% endfor %}
</table>
`;

export const partials = {};

export function handWritten({ rows }) {
  let out = "<table>";
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    out += `
  <tr class="${index % 2 ? "even" : "odd"}">
    <td>${index + 1}</td><td>${row.sku}</td><td>${escape(row.name)}</td><td>${row.supplier.city}</td>
    <td${row.stock < 10 ? ' class="low"' : ""}>${row.stock}</td>
    <td>${row.status === "active" ? "On sale" : "Paused"}</td>
  </tr>`;
  }
  return `${out}\n</table>\n`;
}

export const handlebars = {
  page: `<table>{{#each rows}}
  <tr class="{{{parity @index}}}">
    <td>{{{plus @index 1}}}</td><td>{{{sku}}}</td><td>{{name}}</td><td>{{{supplier.city}}}</td>
    <td{{#if (below stock 10)}} class="low"{{/if}}>{{{stock}}}</td>
    <td>{{#if (same status "active")}}On sale{{else}}Paused{{/if}}</td>
  </tr>{{/each}}
</table>
`,
};

export const eta = {
  page: `<table><% for (let index = 0; index < it.rows.length; index++) { const row = it.rows[index]; %>
  <tr class="<%~ index % 2 ? "even" : "odd" %>">
    <td><%~ index + 1 %></td><td><%~ row.sku %></td><td><%= row.name %></td><td><%~ row.supplier.city %></td>
    <td<% if (row.stock < 10) { %> class="low"<% } %>><%~ row.stock %></td>
    <td><% if (row.status === "active") { %>On sale<% } else { %>Paused<% } %></td>
  </tr><% } %>
</table>
`,
};
