// Templates of one line, such as subject lines and permalinks, where the cost of starting is all that there is.

const data = {
  user: { name: "Ada", admin: false },
  order: { id: 1042, items: ["kettle", "lamp", "rug"] },
  title: "Why Pots Boil Over",
};

export const ONE_LINERS = [
  ["greeting", "Hello {{ user.name }}!", "Hello Ada!"],
  ["subject line", "Order #{{ order.id }} for {{ user.name | upcase }} has shipped", "Order #1042 for ADA has shipped"],
  ["permalink", "/posts/{{ title | downcase | replace: ' ', '-' }}/", "/posts/why-pots-boil-over/"],
  ["condition", "{% if user.admin %}Manage{% else %}View{% endif %} order {{ order.id }}", "View order 1042"],
  ["list", "{% for item in order.items %}{{ item | capitalize }} {% endfor %}", "Kettle Lamp Rug "],
].map(([name, template, output]) => ({ name, template, data, output }));
