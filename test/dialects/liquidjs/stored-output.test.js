import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { Drop as LiquidjsDrop } from "liquid-compiler/liquidjs";
import { Drop, FilterError, float, safe } from "liquid-compiler/runtime";
import { describe, expect, test } from "vitest";

const require = createRequire(import.meta.url);
const FOLDER = "../../fixtures/stored/liquidjs/generated/";

class Order extends LiquidjsDrop {
  get buyer() {
    return "Ada";
  }
  note() {
    return "<i>";
  }
  liquidMethodMissing(key) {
    return key === "total" ? undefined : `${key}?`;
  }
}

class Shop extends Drop {
  get name() {
    return "Acme";
  }
}

const releases = readdirSync(new URL(FOLDER, import.meta.url)).filter((name) => name.endsWith(".js"));

describe.each(releases)("the liquidjs dialect's output in %s", (file) => {
  const { render } = require(FOLDER + file);

  test("takes today's drops of both kinds, safe strings and floats", () => {
    const data = { order: new Order(), shop: new Shop(), price: float(2), html: safe("<b>"), lines: [1, 2] };
    expect(render("order", data)).toBe("Ada: <i> missing_key? 2.5 true <b> Acme a1 b2 0.5");
  });

  test("throws errors that today's classes recognise", () => {
    expect(() => render("order", { code: "%E9" })).toThrow(FilterError);
  });
});
