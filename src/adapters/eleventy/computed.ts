import type { Environment } from "../../environment/environment.js";

// To put `eleventyComputed` values in order, Eleventy asks its own engine which variables each one prints. A custom engine
// cannot be asked, so Eleventy probes it: it renders the value with a marker in place of each variable, and searches the
// output for markers. A filter such as `slugify` would destroy one, so the plugin answers a probe from the source.

const PREFIX = "(((11ty(((";
const SUFFIX = ")))11ty)))";

/** Real data has an `eleventy` key, while the data of a probe holds nothing but markers. */
export function isDependencyProbe(data: object): boolean {
  if (Object.hasOwn(data, "eleventy")) return false;
  let value: unknown = data;
  for (let depth = 0; depth < 20 && typeof value === "object" && value; depth++) value = Object.values(value)[0];
  return typeof value === "string" && value.startsWith(PREFIX);
}

export function answerDependencyProbe(environment: Environment, source: string): string {
  return environment
    .tokenize(source)
    .map((token) => (token.type === "output" ? PREFIX + token.markup.split("|", 1)[0]!.trim() + SUFFIX : ""))
    .join("");
}
