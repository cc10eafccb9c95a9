import { loadYaml } from "#yaml";
import { readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { readFile } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isInstanceInAnyCopy } from "../../runtime/copies.js";
import { splitFrontMatter } from "../../source/data/front-matter.js";
import { isBoolean, isString, validate } from "../../source/validate.js";
import { unlessAbsent } from "./absent.js";
import { decodeText, isEncoding } from "./decode.js";
import { candidates, markTriesExtension, originOfLoaded, type Loader, type TemplateSource } from "./loader.js";

/** The options of a `FileSystemLoader`. */
export interface FileSystemLoaderOptions {
  /** Tried after the name as written. Default: `".liquid"`. */
  extension?: string;
  /** For files without a byte-order mark. Default: UTF-8. */
  encoding?: string;
  /** A leading block of YAML between `---` lines is the template's `matter`, and is not printed. Default: false. */
  frontMatter?: boolean;
}

interface FoundFile {
  path: string;
  /** The path with symbolic links resolved. It was checked to be inside a root, so it is the one that is read. */
  real: string;
  stats: Stats;
  seenAt: number;
  /** The paths that were tried before it. */
  missing: string[];
}

const VERSION_FIELDS = ["dev", "ino", "size", "mtimeMs", "ctimeMs"] as const;

/** In milliseconds. FAT keeps times to two seconds, and others to a second or a few milliseconds. */
const COARSEST_TIMESTAMP = 2000;

/** Templates in one or more folders. No name, and no symbolic link, leads to a file outside them. */
export class FileSystemLoader implements Loader {
  /** @internal */
  static readonly liquidClassId: string = "FileSystemLoader";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

  readonly #roots: readonly string[];
  readonly #extension: string;
  readonly #encoding: string | undefined;
  readonly #frontMatter: boolean;

  /** A relative folder is resolved now, against the working directory. */
  constructor(roots: string | URL | readonly (string | URL)[], options?: FileSystemLoaderOptions) {
    const schema = { extension: isString, encoding: isEncoding, frontMatter: isBoolean };
    const { extension = ".liquid", encoding, frontMatter = false } = validate(options, schema);
    this.#roots = [roots]
      .flat()
      .map((root) => (isUrl(root) ? fileURLToPath(root.href) : resolve(isString(root, "root") as string)));
    this.#extension = extension.replace(/^(?=[^.])/, ".");
    markTriesExtension(this);
    this.#encoding = encoding;
    this.#frontMatter = frontMatter;
  }

  /** Reads the first file of that name, or of that name with the extension, in the order of the folders. */
  load(name: string): TemplateSource | undefined {
    const file = this.#find(name);
    return file && this.#toSource(name, file, readFileSync(file.real));
  }

  /** `load`, without blocking while the file is read. */
  async loadAsync(name: string): Promise<TemplateSource | undefined> {
    const file = this.#find(name);
    return file && this.#toSource(name, file, await readFile(file.real));
  }

  #toSource(name: string, file: FoundFile, bytes: Buffer): TemplateSource {
    const { path } = file;
    const found = { source: decodeText(bytes, path, this.#encoding), path, upToDate: freshnessCheck(file, bytes) };
    if (!this.#frontMatter) return found;
    return { ...found, ...splitFrontMatter(found.source, originOfLoaded(name, { path }), loadYaml) };
  }

  #find(name: string): FoundFile | undefined {
    const missing: string[] = [];
    for (const root of this.#roots) {
      for (const candidate of candidates(name, this.#extension)) {
        const path = resolve(root, candidate);
        if (!this.#roots.some((any) => isInside(any, path))) continue;
        const seenAt = Date.now();
        const stats = statFile(path);
        const real = stats && realPath(path);
        if (!real) missing.push(path);
        else if (this.#roots.some((any) => isInside(realPath(any) ?? any, real))) {
          return { path, real, stats, seenAt, missing };
        }
      }
    }
    return undefined;
  }
}

/**
 * Makes the check that a file is unchanged, and that no new one hides it. Two writes in quick succession can
 * get the same timestamp, so a file that was written recently is also compared by its bytes.
 */
function freshnessCheck({ path, real, stats, seenAt, missing }: FoundFile, bytes: Buffer): () => boolean {
  const isRecent = (time: number): boolean => Math.abs(time - stats.ctimeMs) < COARSEST_TIMESTAMP;
  let recentBytes = isRecent(seenAt) ? bytes : undefined;
  return () => {
    const now = statFile(path);
    if (!now || VERSION_FIELDS.some((field) => now[field] !== stats[field]) || missing.some(statFile)) return false;
    if (!recentBytes) return true;
    const checkedAt = Date.now();
    if (realPath(path) !== real || !unlessAbsent(() => readFileSync(real))?.equals(recentBytes)) return false;
    if (!isRecent(checkedAt)) recentBytes = undefined;
    return true;
  };
}

/** Not `instanceof`, because a test runner may have replaced the global `URL`. */
export function isUrl(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === "[object URL]";
}

function statFile(path: string): Stats | undefined {
  const stats = unlessAbsent(() => statSync(path, { throwIfNoEntry: false }));
  return stats?.isFile() ? stats : undefined;
}

export function isInside(folder: string, path: string): boolean {
  const relativePath = relative(folder, path);
  return relativePath !== ".." && !relativePath.startsWith(`..${sep}`) && !isAbsolute(relativePath);
}

function realPath(path: string): string | undefined {
  return unlessAbsent(() => realpathSync.native(path));
}
