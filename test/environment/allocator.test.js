import { Environment } from "liquid-compiler";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

// The count of output belongs to the process, so no other test may share this file.
test.runIf(process.platform === "linux")("one large block is made, and only after megabytes of output", () => {
  const sizes = [];
  const construct = (target, [size]) => (sizes.push(size), new target(size));
  vi.stubGlobal("ArrayBuffer", new Proxy(ArrayBuffer, { construct }));
  const page = new Environment().fromString("x".repeat(1e6));
  const counts = Array.from({ length: 6 }, () => (page.renderBytes(), sizes.length));
  expect(counts).toEqual([0, 0, 0, 1, 1, 1]);
  expect(sizes[0]).toBeGreaterThan(2 ** 24);
  expect(sizes[0]).toBeLessThan(2 ** 25);
});
