import { statSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { FileSystemLoader, isInside } from "../environment/loaders/file-system.js";
import { candidates, loadFrom, type Loader, type TemplateSource } from "../environment/loaders/loader.js";
import { loadError } from "../environment/cache/template-store.js";
import type { LiquidError } from "../runtime/errors/classes.js";
import { fileFault } from "./errors.js";
import type { Inputs } from "./inputs.js";
import { listTemplates } from "./listing.js";
import { withSlashes } from "./paths.js";

/** A template as it was read. Its name is its path from the root, such as `cards/item.liquid`. */
export interface TemplateFile extends TemplateSource {
  name: string;
  path: string;
  /** It comes from the `loader` option, under the name that was asked for. */
  isForeign: boolean;
}

/** A missing root is noted in `inputs`, so that its return is seen. */
export function checkRoot(root: string, inputs?: Inputs): void {
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return;
  inputs?.addFolder(root);
  throw new TypeError(`there is no folder of templates at ${root}`);
}

/** The templates of a build. It finds them as an environment with a `FileSystemLoader` would. */
export class TemplateFolder {
  readonly #roots: readonly string[];
  readonly #files: FileSystemLoader;

  /** A name that `root` does not have is sought in the `fallbacks`, and then with the `loader`. `inputs` notes all that is read. */
  constructor(
    readonly root: string,
    encoding: string | undefined,
    private readonly loader: Loader | undefined,
    fallbacks: readonly string[] = [],
    private readonly inputs?: Inputs,
  ) {
    checkRoot(root, inputs);
    this.#roots = [root, ...fallbacks];
    this.#files = new FileSystemLoader(this.#roots, { encoding });
  }

  /** A name is tried as written, then with `.liquid`. */
  read(name: string): TemplateFile | undefined {
    this.noteInputs(name);
    try {
      const file = this.#files.load(name);
      if (!file) return this.#load(name);
      return { ...file, path: file.path!, name: withSlashes(relative(this.root, file.path!)), isForeign: false };
    } catch (cause) {
      throw loadError(name, cause);
    }
  }

  /** Notes the file that a name leads to, and those that would hide it if they were created. */
  noteInputs(name: string): void {
    const { inputs } = this;
    if (!inputs) return;
    for (const root of this.#roots) {
      for (const path of candidates(name).map((candidate) => resolve(root, candidate)))
        if (this.#roots.some((any) => isInside(any, path)) && inputs.addFile(path)) return;
    }
  }

  #load(name: string): TemplateFile | undefined {
    const request = { from: undefined, context: undefined, args: undefined };
    const found = this.loader && (loadFrom(this.loader, name, request, false) as TemplateSource | undefined);
    if (!found) return undefined;
    const path = found.path !== undefined && isAbsolute(found.path) ? found.path : join(this.root, name);
    this.inputs?.addFile(path);
    return { source: found.source, line: found.line, name, path, isForeign: true };
  }

  /** The names of all `.liquid` files, sorted. */
  list(warnings: LiquidError[]): string[] {
    this.inputs?.addFolder(this.root);
    const { names, badLinks } = listTemplates(this.root);
    for (const name of badLinks)
      warnings.push(fileFault(`${name} is left out: it is a link that does not lead to anything in the root`));
    return names;
  }
}
