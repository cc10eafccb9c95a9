import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const PUBLIC_SUITES = ["golden-liquid", "liquid-spec"];

/** The public test data lives beside the checkout, never in it. */
export const SHARED = fileURLToPath(new URL("../../../shared/", import.meta.url));

export const CLOCK = "2024-01-01T00:01:58Z";

/**
 * The JSON of a file or the names in a folder of the public test data. Without that data this says what is skipped and
 * gives nothing. With it, a suite that is missing or empty is an error, so that no run passes by running nothing.
 */
export function readShared(path) {
  if (!existsSync(SHARED)) {
    console.log(`skipped: ${path}, because the public test data is not at ${SHARED}`);
    return [];
  }
  const entries = path.endsWith("/") ? readdirSync(SHARED + path) : JSON.parse(readFileSync(SHARED + path, "utf8"));
  if (Object.keys(entries).length === 0) throw new Error(`${SHARED}${path} is empty`);
  return entries;
}

/** Generated programs with Shopify Liquid's results. They are the project's own, so every clone has them. */
export function readPrograms() {
  return JSON.parse(readFileSync(new URL("programs.json", import.meta.url), "utf8"));
}

export function readCases() {
  return [...PUBLIC_SUITES.flatMap((suite) => readShared(`conformance/${suite}.json`)), ...readPrograms()];
}

/** Turns the cases' spellings of floats and big integers into values. */
export function revive(value, float) {
  if (Array.isArray(value)) return value.map((item) => revive(item, float));
  if (typeof value !== "object" || value === null) return value;
  if ("$float" in value) return float(Number(value.$float));
  if ("$int" in value) return BigInt(value.$int);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item, float)]));
}

/** Says how an outcome, `{ output }` or `{ error, stage }`, differs from what a case expects. */
export function mismatch(testCase, { output, error, stage }) {
  if (!testCase.error) {
    const expected = testCase.outputs ?? [testCase.output];
    if (!error && expected.includes(output)) return undefined;
    return `expected ${JSON.stringify(expected[0])}, got ${error ? error.stack : JSON.stringify(output)}`;
  }
  if (!error) return `expected a ${testCase.error} error, got ${JSON.stringify(output)}`;
  const isRight =
    testCase.error === "parse"
      ? stage === "parse" && error.name === "LiquidSyntaxError"
      : /^Liquid (syntax )?error/.test(error.message);
  return isRight && error.code !== "host-error" ? undefined : `expected a ${testCase.error} error, got ${error.stack}`;
}

/** Prints the failures and the totals, and sets the exit code. A run of no cases fails. */
export function report(label, total, failures) {
  for (const failure of failures.slice(0, 40)) console.log(`FAIL ${failure}\n`);
  console.log(`${label}: ${total - failures.length} passed, ${failures.length} failed`);
  if (failures.length > 0 || total === 0) process.exitCode = 1;
}
