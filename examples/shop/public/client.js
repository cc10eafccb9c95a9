// Without this script a button asks the server for the page again. With it, the browser renders the same templates.

import { shopData } from "./shop.js";
import { render } from "./templates.js";

const main = document.querySelector("main");

main.addEventListener("submit", (event) => {
  event.preventDefault();
  const { name, value } = event.submitter;
  const data = shopData(new URLSearchParams(new FormData(event.target, event.submitter)));
  main.innerHTML = render("store", data);
  main.querySelector(`[name="${name}"][value="${value}"]`)?.focus();
  history.replaceState(null, "", `?cart=${data.cart.state}`);
});
