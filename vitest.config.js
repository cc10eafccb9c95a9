import { defineConfig } from "vitest/config";
import { TEST_TIMEOUT } from "./test/support/timeouts.js";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: TEST_TIMEOUT,
    hookTimeout: TEST_TIMEOUT,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    // The tests run the built package as Node would, without Vite's transforms.
    server: { deps: { external: [/\/dist\//] } },
  },
});
