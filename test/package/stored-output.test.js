import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import {
  Drop,
  expose,
  FilterError,
  float,
  keyedMap,
  LimitError,
  LiquidError,
  safe,
  TemplateNotFoundError,
} from "liquid-compiler/runtime";
import { describe, expect, test } from "vitest";

const require = createRequire(import.meta.url);
const FOLDER = "../fixtures/stored/generated/";

class Order extends Drop {
  get buyer() {
    return "Ada";
  }
  note() {
    return safe("<i>");
  }
  liquidMethodMissing(key, { timeZone }) {
    return key === "total" ? undefined : `${key}@${timeZone}`;
  }
}

class Basket {
  get count() {
    return 3;
  }
}
expose(Basket, ["count"]);

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

test("the output of the bytes target gives UTF-8, and takes today's drops, safe strings and floats", () => {
  const { render } = require("../fixtures/stored/bytes/generated/0.2.0.js");
  const data = { order: new Order(), price: float(2), html: safe("<b>"), text: "é<", stock: keyedMap({ pear: 1 }) };
  const bytes = render("order", { ...data, basket: new Basket(), wrapped: { toLiquid: () => float(1) } });
  expect(bytes).toEqual(new TextEncoder().encode("Ada <i> missing_key@UTC 3 2.0 3.5 <b> é&lt; pear 1.0 "));
});

const releases = readdirSync(new URL(FOLDER, import.meta.url)).filter((name) => name.endsWith(".js"));

describe.each(releases)("the output in %s", (file) => {
  const { render } = require(FOLDER + file);

  test("takes today's drops, safe strings and floats", () => {
    const data = {
      order: new Order(),
      basket: new Basket(),
      price: float(2),
      html: safe("<b>"),
      text: "<b>",
      stock: keyedMap({ pear: 1, fig: 2 }),
      wrapped: { toLiquid: () => float(1) },
    };
    expect(render("order", data)).toBe("Ada <i> missing_key@UTC 3 2.0 3.5 <b> &lt;b&gt; pear fig 1.0 ");
  });

  test("throws errors that today's classes recognise", () => {
    const error = thrownBy(() => render("order", { price: 0 }));
    expect([LiquidError, FilterError, LimitError].map((type) => error instanceof type)).toEqual([true, true, false]);
    expect(error).toMatchObject({ code: "filter-error", templateName: "order.liquid", line: 1 });
    expect(thrownBy(() => render("gone"))).toBeInstanceOf(TemplateNotFoundError);
  });

  test("places today's errors, and passes them on", () => {
    const error = new FilterError("no total");
    const order = {
      get buyer() {
        throw error;
      },
    };
    expect(thrownBy(() => render("order", { order }))).toBe(error);
    expect(error.message).toBe("Liquid error (order.liquid:1:4): no total");
  });
});
