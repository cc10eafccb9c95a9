import { expect, test } from "vitest";
import { liquidc } from "./liquidc.js";

test("a polluted Object.prototype does not make a build pass for a watcher", async () => {
  const files = {
    "site/a.liquid": "a",
    "liquid.config.js": 'Object.defineProperty(Object.prototype, "close", { writable: true }); export default {};',
    "package.json": '{ "type": "module" }',
  };
  const { status, stdout } = await liquidc("build site --out out", { files });
  expect(stdout).toMatch(/^Built 1 template into out: .*\n$/);
  expect(status).toBe(0);
});
