import { closest, didYouMean } from "./suggest.js";

/** Throws a `TypeError` that names the option. Gives the value, copied if it is a group of options. */
export type Check = (value: unknown, name: string) => unknown;

/** A check for each option of a group. */
export type Schema<Options> = Record<keyof Options, Check>;

export function rule(expected: string, accepts: (value: unknown) => boolean): Check {
  return (value, name) => {
    if (accepts(value)) return value;
    throw new TypeError(`option "${name}" must be ${expected}, not ${describe(value)}`);
  };
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  return value && typeof value === "object" ? "this object" : String(value);
}

export function oneOf(...choices: readonly (string | boolean)[]): Check {
  const listed = choices.map((choice) => JSON.stringify(choice));
  return rule(`${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}`, (value) => choices.includes(value as string));
}

export const isBoolean = oneOf(true, false);
export const isString = rule("a string", (value) => typeof value === "string");
export const isStrings = rule(
  "an array of strings",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
);
export const isFunction = rule("a function", (value) => typeof value === "function");
export const isObject = rule(
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
);
export const isCount = rule(
  "a whole number, 0 or more",
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
);
export const isAnything: Check = (value) => value;

export function group(schema: Record<string, Check>): Check {
  return (value, name) => validate(value as object, schema, name);
}

/** Gives the options that are set, in an object that inherits nothing. */
export function validate<Options extends object>(
  options: Options | undefined,
  schema: Schema<Options>,
  groupName?: string,
): Options {
  const valid = Object.create(null) as Record<string, unknown>;
  if (options !== undefined) isObject(options, groupName ?? "options");
  for (const [key, value] of Object.entries(options ?? {})) {
    const name = groupName ? `${groupName}.${key}` : key;
    if (!Object.hasOwn(schema, key)) {
      throw new TypeError(`unknown option "${name}"${didYouMean(closest(key, Object.keys(schema)))}`);
    }
    if (value !== undefined) valid[key] = schema[key as keyof Options](value, name);
  }
  return valid as Options;
}
