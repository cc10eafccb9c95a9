import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isAnything, isString, validate } from "../../source/validate.js";
import { FileSystemLoader, isUrl, type FileSystemLoaderOptions } from "./file-system.js";

/** The options of a `PackageLoader`. */
export interface PackageLoaderOptions extends FileSystemLoaderOptions {
  /** The folder of templates inside the package. Default: `"templates"`. */
  directory?: string;
  /** A folder, or a module's URL, from which the package is sought. Default: the working directory. */
  from?: string | URL;
}

/** Templates in a folder of an installed npm package. */
export class PackageLoader extends FileSystemLoader {
  /** @internal */
  static override readonly liquidClassId: string = "PackageLoader";

  /** Throws a `TypeError` if the package is not installed, or lacks the folder. */
  constructor(packageName: string, options?: PackageLoaderOptions) {
    const schema = {
      directory: isString,
      from: isAnything,
      extension: isAnything,
      encoding: isAnything,
      frontMatter: isAnything,
    };
    const { directory = "templates", from, ...rest } = validate(options, schema);
    const folder = join(findPackage(packageName, from), directory);
    if (!existsSync(folder)) {
      throw new TypeError(`the package "${packageName}" has no folder "${directory}"; set the option "directory"`);
    }
    super(folder, rest);
  }
}

/** Searches the folders that Node would. Resolving would fail on a package whose `exports` hide its files. */
function findPackage(name: string, from: string | URL | undefined): string {
  const start =
    isUrl(from) || from?.startsWith("file:") ? fileURLToPath(String(from)) : resolve(from ?? ".", "index.js");
  // In an application that is bundled as CommonJS, this module has no URL.
  const folders = [start, ...(from || !import.meta.url ? [] : [import.meta.url])].flatMap(
    (module) => createRequire(module).resolve.paths(name) ?? [],
  );
  const found = folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, "package.json")));
  if (found === undefined) throw new TypeError(`the package "${name}" is not installed`);
  return found;
}
