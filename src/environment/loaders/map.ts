import { isInstanceInAnyCopy } from "../../runtime/copies.js";
import { candidates, type Loader, type TemplateSource, markTriesExtension } from "./loader.js";

/** Templates in an object or a Map. Later changes to it are seen. `x` and `x.liquid` find each other. */
export class MapLoader implements Loader {
  /** @internal */
  static readonly liquidClassId: string = "MapLoader";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

  readonly #templates: Readonly<Record<string, string>> | ReadonlyMap<string, string>;

  /** Takes sources by name. */
  constructor(templates: Readonly<Record<string, string>> | ReadonlyMap<string, string>) {
    if (typeof templates !== "object" || templates === null) {
      throw new TypeError("MapLoader takes an object or a Map of sources");
    }
    markTriesExtension(this);
    this.#templates = templates;
  }

  /** Tries the name as written, then with `.liquid`, then without. */
  load(name: string): TemplateSource | undefined {
    const path = [...candidates(name), name.replace(/\.liquid$/, "")].find(
      (candidate) => this.#get(candidate) !== undefined,
    );
    if (path === undefined) return undefined;
    const source = this.#get(path)!;
    const templates = this.#templates;
    // This runs on every render, and the usual case takes one look-up.
    if (path === name && !(templates instanceof Map)) {
      return { source, path, upToDate: () => (templates as Record<string, string>)[name] === source };
    }
    return {
      source,
      path,
      upToDate: () => this.#get(path) === source && (path === name || this.#get(name) === undefined),
    };
  }

  #get(name: string): string | undefined {
    const templates = this.#templates;
    if (templates instanceof Map) return templates.get(name) as string | undefined;
    return Object.hasOwn(templates, name) ? (templates as Record<string, string>)[name] : undefined;
  }
}
