import * as ours from "liquid-compiler/liquidjs";
import * as theirs from "liquidjs";
import { expect, test } from "vitest";
import { compilingAfter } from "../support/back-ends.js";

/** Runs the same application code against both packages. It has to succeed, and to give the same result. */
export function agree(title, application) {
  test(title, async () => {
    const expected = await application(theirs);
    expect(expected).toBeDefined();
    expect(await application(ours)).toEqual(expected);
  });
}

export async function faultOf(run) {
  try {
    await run();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

export async function textOf(stream) {
  const chunks = [];
  stream.on("data", (chunk) => chunks.push(chunk));
  await new Promise((resolve, reject) => stream.on("end", resolve).on("error", reject));
  return Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))).toString();
}

/** Renders with the interpreter, while the code is being compiled, and after that. */
export async function untilCompiled(render) {
  return [await render(), ...(await compilingAfter(1, async () => [await render(), await render()]))];
}
