import type { Environment } from "../../environment/environment.js";

// To put `eleventyComputed` values in order, Eleventy asks its own engine which variables each one prints. A custom engine
// is rendered with markers for data instead, and the output is searched for them. A filter such as `slugify` destroys a
// marker, so the plugin recognises that render and answers it from the source.

const PREFIX = "(((11ty(((";
const SUFFIX = ")))11ty)))";

/** Real data has an `eleventy` key, and a probe has nothing but markers. */
export function isProbe(data: object): boolean {
  if (Object.hasOwn(data, "eleventy")) return false;
  let value: unknown = data;
  for (let depth = 0; depth < 20 && typeof value === "object" && value; depth++) value = Object.values(value)[0];
  return typeof value === "string" && value.startsWith(PREFIX);
}

export function answerProbe(environment: Environment, source: string): string {
  return environment
    .tokenize(source)
    .map((token) => (token.type === "output" ? PREFIX + token.markup.split("|", 1)[0]!.trim() + SUFFIX : ""))
    .join("");
}
