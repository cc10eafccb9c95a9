import { LiquidError } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { failure, render } from "./render.js";

/** In place of an output: the template fails with this code. */
export const fails = (code) => ({ code });

/** Declares a test for each `[source, expected]` of each named group. */
export function testCases(groups, data, options) {
  describe.each(Object.keys(groups))("%s", (name) => {
    test.each(groups[name])("%j", async (source, expected) => {
      if (typeof expected === "string") return expect(await render(source, data, options)).toBe(expected);
      const error = await failure(source, data, options);
      expect(error).toBeInstanceOf(LiquidError);
      expect(error).toMatchObject(expected);
    });
  });
}
