import { expect, test } from "vitest";
import { inChild } from "../../bench/support/child.js";
import { RUNAWAYS } from "./runaways.js";

test('limits: "untrusted" stops every runaway within a 256 MB heap, in each back end and precompiled', async () => {
  const script = new URL("runaways.js", import.meta.url);
  const results = await inChild(script, ["--max-old-space-size=256"], "--simulated-clock");
  const ways = [...new Set(results.map(({ way }) => way))];
  expect(ways).toEqual(expect.arrayContaining(["sync", "compiled sync", "precompiled sync"]));
  expect(results).toMatchObject(
    Object.entries(RUNAWAYS).flatMap(([name, [, limit]]) =>
      ways.map((way) => ({ name, way, error: "LimitError", limit, message: expect.stringContaining(limit) })),
    ),
  );
});
