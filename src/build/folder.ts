import { readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative } from "node:path";
import { FileSystemLoader, isInside } from "../environment/loaders/file-system.js";
import { loadFrom, type Loader, type TemplateSource } from "../environment/loaders/loader.js";
import { loadError } from "../environment/cache/template-store.js";
import type { LiquidError } from "../runtime/errors/classes.js";
import { fileFault } from "./errors.js";
import { withSlashes } from "./paths.js";

/** A template as it was read. Its name is its path from the root, such as `cards/item.liquid`. */
export interface TemplateFile extends TemplateSource {
  name: string;
  path: string;
  /** It comes from the `loader` option, under the name that was asked for. */
  isForeign: boolean;
}

/** Packages and hidden files are not the project's templates, though a partial's name can still lead to one. */
export function isPassedOver(entryName: string): boolean {
  return entryName.startsWith(".") || entryName === "node_modules";
}

/** The templates of a build. It finds them as an environment with a `FileSystemLoader` would. */
export class TemplateFolder {
  readonly #files: FileSystemLoader;

  /** A name that `root` does not have is sought in the `fallbacks`, and then with the `loader`. */
  constructor(
    readonly root: string,
    encoding: string | undefined,
    private readonly loader: Loader | undefined,
    fallbacks: readonly string[] = [],
  ) {
    if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
      throw new TypeError(`there is no folder of templates at ${root}`);
    this.#files = new FileSystemLoader([root, ...fallbacks], { encoding });
  }

  /** A name is tried as written, then with `.liquid`. */
  read(name: string): TemplateFile | undefined {
    try {
      const file = this.#files.load(name);
      if (!file) return this.#load(name);
      return { ...file, path: file.path!, name: withSlashes(relative(this.root, file.path!)), isForeign: false };
    } catch (cause) {
      throw loadError(name, cause);
    }
  }

  #load(name: string): TemplateFile | undefined {
    const request = { from: undefined, context: undefined, args: undefined };
    const found = this.loader && (loadFrom(this.loader, name, request, false) as TemplateSource | undefined);
    if (!found) return undefined;
    const path = found.path !== undefined && isAbsolute(found.path) ? found.path : join(this.root, name);
    return { source: found.source, line: found.line, name, path, isForeign: true };
  }

  /** The names of all `.liquid` files, in an order that depends on neither the file system nor the locale. */
  list(warnings: LiquidError[]): string[] {
    const names: string[] = [];
    const realRoot = realpathSync.native(this.root);

    const visit = (prefix: string, ancestors: readonly string[]): void => {
      const folder = ancestors.at(-1)!;
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (isPassedOver(entry.name)) continue;
        const name = prefix + entry.name;
        const path = join(folder, entry.name);
        const real = entry.isSymbolicLink() ? targetOf(path) : path;
        const kind = real && entry.isSymbolicLink() ? statSync(real) : entry;
        if (!kind.isDirectory() && !name.endsWith(".liquid")) continue;
        if (!real || !isInside(realRoot, real))
          warnings.push(fileFault(`${name} is left out: it is a link that does not lead to anything in the root`));
        else if (kind.isFile()) names.push(name);
        else if (kind.isDirectory() && !ancestors.includes(real)) visit(`${name}/`, [...ancestors, real]);
      }
    };
    visit("", [realRoot]);
    return names.sort();
  }
}

function targetOf(link: string): string | undefined {
  try {
    return realpathSync.native(link);
  } catch {
    return undefined;
  }
}
