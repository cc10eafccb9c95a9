// The tests of the language and the library, without the files that take several seconds each.

import { normalizePath } from "vite";
import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

const FOLDERS = ["lexer", "parser", "analysis", "language", "values", "extras", "codegen", "environment", "liquidjs"];
const SLOW = [
  "*/*.property",
  "parser/large",
  "codegen/splitting",
  "environment/types",
  "environment/cache-memory",
  "liquidjs/browser",
  "liquidjs/servers",
];

const ROOT = normalizePath(import.meta.dirname);
const escapeGlob = (path) => path.replace(/[()[\]{}*?!+@|]/g, "\\$&");

export default defineConfig({
  // Each run writes dist, which would otherwise start the next one.
  server: { watch: { ignored: [(path) => normalizePath(path).startsWith(`${ROOT}/dist`)] } },
  test: {
    ...base.test,
    include: FOLDERS.map((folder) => `test/${folder}/**/*.test.js`),
    exclude: SLOW.map((name) => `test/${name}.test.js`),
    globalSetup: "test/support/build-first.js",
    // No test imports src, so Vitest cannot tell that they all depend on it.
    forceRerunTriggers: [`${escapeGlob(ROOT)}/src/**`],
  },
});
