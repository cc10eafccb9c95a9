import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { rollup } from "rollup";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Environment } from "liquid-compiler";

afterEach(() => vi.unstubAllGlobals());

const recording = (sizes, allocate) =>
  new Proxy(ArrayBuffer, { construct: (_, [size]) => (sizes.push(size), allocate(size)) });

describe.runIf(process.platform === "linux")("the large block", () => {
  // The count of output belongs to the process, so no other test in this file may render.
  test("is asked for once, after megabytes of output, and a refusal fails no render", () => {
    const sizes = [];
    const refuse = () => {
      throw new RangeError("Array buffer allocation failed");
    };
    vi.stubGlobal("ArrayBuffer", recording(sizes, refuse));
    const page = new Environment().fromString("x".repeat(1e6));
    const counts = Array.from({ length: 6 }, () => (page.renderBytes(), sizes.length));
    expect(counts).toEqual([0, 0, 0, 1, 1, 1]);
    expect(sizes[0]).toBeGreaterThan(2 ** 24);
    expect(sizes[0]).toBeLessThan(2 ** 25);
  });

  test("is not removed by a bundler", async () => {
    const input = fileURLToPath(new URL("../../dist/portable/runtime/bytes/allocator.js", import.meta.url));
    const { output } = await (await rollup({ input })).generate({ format: "iife", name: "allocator" });
    const sizes = [];
    const globals = { process, ArrayBuffer: recording(sizes, () => ({})) };
    runInNewContext(`${output[0].code}allocator.keepFreedMemoryWhenBusy(1e7);`, globals);
    expect(sizes).toHaveLength(1);
  });
});
