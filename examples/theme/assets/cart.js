import { render } from "./cart-line.js";

document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-quantity]");
  if (!button) return;
  const line = button.closest(".cart-line");
  const { key } = line.dataset;
  const response = await fetch("/cart/change.js", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ id: key, quantity: Number(button.dataset.quantity) }),
  });
  const { items } = await response.json();
  line.outerHTML = render("snippets/cart-line", { item: items.find((item) => item.key === key) }).trim();
});
