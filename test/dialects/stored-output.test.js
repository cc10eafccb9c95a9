import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { Drop, float, LiquidError } from "liquid-compiler/runtime";
import { describe, expect, test } from "vitest";

const require = createRequire(import.meta.url);

class Order extends Drop {
  get buyer() {
    return "Ada & Co";
  }
}

const DATA = { order: new Order(), lines: [1, 2], price: float(2), cents: 1999, count: 1, site: { baseurl: "/shop" } };

describe.each([
  ["jekyll", "order.html", "your-order: Ada &amp; Co [2] 3.0 /shop/a 1"],
  ["shopify-theme", "snippets/order", "2 lines: ada-co $19.99 3.0 1"],
])("the %s dialect's stored output", (dialect, page, output) => {
  const folder = `../fixtures/stored/${dialect}/generated/`;

  describe.each(readdirSync(new URL(folder, import.meta.url)))("in %s", (file) => {
    const { render } = require(folder + file);

    test("takes today's drops and floats", () => {
      expect(render(page, DATA)).toBe(output);
    });

    test("throws errors that today's classes recognise", () => {
      expect(() => render(page, { ...DATA, count: 0 })).toThrow(LiquidError);
    });
  });
});
