// The shop's data and rules, for the server and the browser alike. The cart lives in the page's address.

const PRODUCTS = [
  {
    id: "kettle",
    title: "Stovetop kettle",
    price: 4900,
    was: 5900,
    stock: 3,
    description: "Enamelled steel, with a whistle that carries to the garden.",
  },
  {
    id: "teapot",
    title: "Teapot",
    price: 3450,
    stock: 5,
    description: "Stoneware for four cups. The strainer lifts out, so the last cup is as good as the first.",
  },
  { id: "mug", title: "Mug", price: 1205, stock: 12, description: "Thick walls and a handle for three fingers." },
  { id: "assam", title: "Assam, 100 g", price: 780, stock: 20, description: "Malty and strong enough for milk." },
  {
    id: "sencha",
    title: "Sencha, 100 g",
    price: 1140,
    stock: 0,
    description: "Steamed green tea from the spring harvest.",
  },
  { id: "tray", title: "Jug & tray", price: 2600, stock: 2, description: "A small milk jug on an oiled oak tray." },
];

/** The templates' data for a query such as `?cart=mug.mug&add=kettle`. */
export function shopData(query) {
  const ids = [...(query.get("cart") ?? "").split("."), query.get("add")];
  const products = PRODUCTS.map((product) => {
    const wanted = ids.filter((id) => id === product.id).length - (query.get("remove") === product.id ? 1 : 0);
    const quantity = Math.max(0, Math.min(wanted, product.stock));
    return { ...product, quantity, left: product.stock - quantity };
  });
  const lines = products.filter(({ quantity }) => quantity > 0);
  const items = lines.flatMap(({ id, quantity }) => Array(quantity).fill(id));
  return {
    shop: { name: "Kettle & Leaf", tagline: "Tea, and what to make it in." },
    products,
    cart: { lines, count: items.length, state: items.join("."), freeShippingFrom: 7500 },
  };
}
