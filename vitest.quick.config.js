// The tests of the language and the library, without the files that take several seconds each.

import { normalizePath } from "vite";
import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

const FOLDERS = ["lexer", "parser", "analysis", "language", "values", "extras", "codegen", "environment", "liquidjs"];
const SLOW = [
  "analysis/*.property",
  "parser/large",
  "codegen/splitting",
  "environment/{bytes,cache-memory,front-matter,loaders,types}",
  "extras/{liquidjs,precompiled}",
  "liquidjs/{browser,servers}",
  "values/orm-rows",
];
/** It bars `new Function`, which the library remembers for the rest of the process. */
const NEEDS_ISOLATION = "environment/tiers";

const ROOT = normalizePath(import.meta.dirname);
const escapeGlob = (path) => path.replace(/[()[\]{}*?!+@|]/g, "\\$&");

export default defineConfig({
  // Each run writes dist, which would otherwise start the next one.
  server: { watch: { ignored: [(path) => normalizePath(path).startsWith(`${ROOT}/dist`)] } },
  test: {
    ...base.test,
    include: FOLDERS.map((folder) => `test/${folder}/**/*.test.js`),
    exclude: [...SLOW, NEEDS_ISOLATION].map((name) => `test/${name}.test.js`),
    // Loading the package and warming it up for each file would take half of the time.
    isolate: false,
    globalSetup: "test/support/build-first.js",
    // No test imports src, so Vitest cannot tell that they all depend on it.
    forceRerunTriggers: [`${escapeGlob(ROOT)}/src/**`],
  },
});
