import { candidates, type Loader, type TemplateSource } from "./loader.js";

/** Templates in an object or a Map. Later changes to it are seen. `x` and `x.liquid` find each other. */
export class MapLoader implements Loader {
  readonly #get: (name: string) => string | undefined;

  /** Takes sources by name. */
  constructor(templates: Readonly<Record<string, string>> | ReadonlyMap<string, string>) {
    if (typeof templates !== "object" || templates === null)
      throw new TypeError("MapLoader takes an object or a Map of sources");
    const record = templates as Readonly<Record<string, string>>;
    const map = templates as ReadonlyMap<string, string>;
    this.#get =
      templates instanceof Map
        ? (name) => map.get(name)
        : (name) => (Object.hasOwn(record, name) ? record[name] : undefined);
  }

  /** Tries the name as written, then with `.liquid`, then without. */
  load(name: string): TemplateSource | undefined {
    const path = [...candidates(name), name.replace(/\.liquid$/, "")].find(
      (candidate) => this.#get(candidate) !== undefined,
    );
    if (path === undefined) return undefined;
    const source = this.#get(path)!;
    return {
      source,
      path,
      upToDate: () => this.#get(path) === source && (path === name || this.#get(name) === undefined),
    };
  }
}
