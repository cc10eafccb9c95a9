import { textOf } from "../../values/primitive.js";

/** A call's keyword arguments. One that is left out takes the value of the variable of that name, if the signature lists it. */
export type Keywords = Readonly<Record<string, unknown>>;

export function keyword(keywords: Keywords, name: string): unknown {
  return Object.hasOwn(keywords, name) ? keywords[name] : undefined;
}

/** A page may use a name such as `locale` for an object of its own, so only text counts as a setting. */
export function setting(keywords: Keywords, name: string): string | undefined {
  return textOf(keyword(keywords, name)) || undefined;
}
