import type { Template } from "../api.js";
import type { Fragment } from "./fragment.js";

const WHOLE = Symbol("whole");

/**
 * LiquidJS's `parse` gives an array with a template for each top-level tag. Nearly every application only passes it to
 * `render`, which runs the code for the whole source. So the array is filled when it is first read, and rendered
 * template by template only once it has been changed.
 */
class ListHandler implements ProxyHandler<Template[]> {
  #whole: Fragment | undefined;
  #fill: (() => Template[]) | undefined;

  constructor(whole: Fragment, fill: () => Template[]) {
    this.#whole = whole;
    this.#fill = fill;
  }

  get(list: Template[], key: string | symbol): unknown {
    if (key === WHOLE) return this.#whole;
    // `await` asks every value for `then`.
    return key === "then" ? undefined : Reflect.get(this.#filled(list), key);
  }

  has(list: Template[], key: string | symbol): boolean {
    return Reflect.has(this.#filled(list), key);
  }

  ownKeys(list: Template[]): (string | symbol)[] {
    return Reflect.ownKeys(this.#filled(list));
  }

  getOwnPropertyDescriptor(list: Template[], key: string | symbol): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.#filled(list), key);
  }

  preventExtensions(list: Template[]): boolean {
    return Reflect.preventExtensions(this.#filled(list));
  }

  set(list: Template[], key: string | symbol, value: unknown): boolean {
    this.#whole = undefined;
    return Reflect.set(this.#filled(list), key, value);
  }

  deleteProperty(list: Template[], key: string | symbol): boolean {
    this.#whole = undefined;
    return Reflect.deleteProperty(this.#filled(list), key);
  }

  #filled(list: Template[]): Template[] {
    for (const template of this.#fill?.() ?? []) list.push(template);
    this.#fill = undefined;
    return list;
  }
}

export function templateList(whole: Fragment, fill: () => Template[]): Template[] {
  return new Proxy([], new ListHandler(whole, fill));
}

/** The whole source behind a list, unless the application has made or changed the list. */
export function wholeOf(templates: readonly Template[]): Fragment | undefined {
  return (templates as { [WHOLE]?: Fragment } | undefined)?.[WHOLE];
}
