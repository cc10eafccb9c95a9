import { test } from "vitest";
import { PROPERTIES } from "./properties.js";

for (const { name, check, share } of PROPERTIES)
  test(name, () => check({ runs: Math.max(5000 * share, 500), seed: 1 }));
