import { readFileSync, realpathSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isString, validate } from "../validate.js";
import { decodeText, isEncoding } from "./decode.js";
import { candidates, type Loader, type TemplateSource } from "./loader.js";

/** The options of a `FileSystemLoader`. */
export interface FileSystemLoaderOptions {
  /** Tried after the name as written. Default: `".liquid"`. */
  extension?: string;
  /** For files without a byte-order mark. Default: UTF-8. */
  encoding?: string;
}

interface FoundFile {
  path: string;
  /** With symbolic links resolved. This is what was checked, so this is what is read. */
  real: string;
  /** Changes whenever the file does. */
  version: string;
}

/** The codes that mean "no such file here". Any other failure, such as a lack of permission, is an error. */
const ABSENT = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP", "ERR_INVALID_ARG_VALUE"]);

/** Templates in one or more folders. No name, and no symbolic link, leads to a file outside them. */
export class FileSystemLoader implements Loader {
  readonly #roots: readonly string[];
  readonly #extension: string;
  readonly #encoding: string | undefined;

  constructor(roots: string | URL | readonly (string | URL)[], options?: FileSystemLoaderOptions) {
    const { extension = ".liquid", encoding } = validate(options, { extension: isString, encoding: isEncoding });
    this.#roots = [roots]
      .flat()
      .map((root) => (root instanceof URL ? fileURLToPath(root) : resolve(isString(root, "root") as string)));
    this.#extension = extension.replace(/^(?=[^.])/, ".");
    this.#encoding = encoding;
  }

  load(name: string): TemplateSource | undefined {
    const file = this.#find(name);
    return file && this.#toSource(name, file, readFileSync(file.real));
  }

  async loadAsync(name: string): Promise<TemplateSource | undefined> {
    const file = this.#find(name);
    return file && this.#toSource(name, file, await readFile(file.real));
  }

  #toSource(name: string, { path, version }: FoundFile, bytes: Uint8Array): TemplateSource {
    // Searching again also notices a new file that hides this one.
    return {
      source: decodeText(bytes, path, this.#encoding),
      path,
      upToDate: () => this.#find(name)?.version === version,
    };
  }

  #find(name: string): FoundFile | undefined {
    for (const root of this.#roots) {
      for (const candidate of candidates(name, this.#extension)) {
        const path = resolve(root, candidate);
        const file = this.#roots.some((any) => isInside(any, path)) ? this.#examine(path) : undefined;
        if (file) return file;
      }
    }
    return undefined;
  }

  #examine(path: string): FoundFile | undefined {
    const stats = unlessAbsent(() => statSync(path, { throwIfNoEntry: false }));
    const real = stats?.isFile() ? realPath(path) : undefined;
    if (!stats || real === undefined || !this.#roots.some((root) => isInside(realPath(root) ?? root, real)))
      return undefined;
    return { path, real, version: `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${real}` };
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function realPath(path: string): string | undefined {
  return unlessAbsent(() => realpathSync.native(path));
}

function unlessAbsent<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}
