import { Environment } from "liquid-compiler";
import { expect, onTestFinished, test } from "vitest";
import { STRETCH_CALLS } from "../../dist/codegen/splitting.js";
import { backEndsAgree, inliningAgrees } from "../fuzz/back-ends.js";
import { failure, render } from "../support/render.js";

const LONG = "{% assign n = n | plus: 1 %}{% if n > 2 %}a{% endif %}{% cycle 'x', 'y' %}\n".repeat(400);

test("a long template is split, and its parts share its variables and its waiting text", async () => {
  expect(new Environment().fromString(LONG).code).toContain("function stretch1(");
  expect(await render(`${LONG}{{ n }}`)).toBe(`x\ny\n${"ax\nay\n".repeat(199)}400`);
});

test("an error in a part that was split off has its own place", async () => {
  expect(await failure(`${LONG}{{ n | divided_by: 0 }}${LONG}`)).toMatchObject({ line: 401, column: 8, trace: [] });
});

test.each(Object.entries({ backEndsAgree, inliningAgrees }))("%s when every node is split off", async (_, property) => {
  const usual = { ...STRETCH_CALLS };
  onTestFinished(() => void Object.assign(STRETCH_CALLS, usual));
  Object.assign(STRETCH_CALLS, { generator: 1, plain: 1 });
  await property({ runs: 200, seed: 1 });
});
