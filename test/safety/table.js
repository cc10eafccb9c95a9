import { beforeAll, expect, test } from "vitest";
import { agreed, everywhere } from "../support/everywhere.js";

/**
 * Makes a test of each row, `[source, expected, data?]`, in process and precompiled, in every target. An error is
 * expected as `"LimitError: valueSize"` or `"LiquidError: invalid-value"`.
 */
export function table({ partials = {}, around = (run) => run(), ...options }, rows) {
  let ways;
  beforeAll(async () => {
    ways = await everywhere(
      { ...partials, ...Object.fromEntries(rows.map(([source], index) => [`row${index}`, source])) },
      options,
    );
  });
  for (const [index, [source, expected, data]] of rows.entries()) {
    test(JSON.stringify(source.slice(0, 100)), async () => {
      expect(await around(() => agreed(ways, `row${index}`, data))).toBe(expected);
    });
  }
}
