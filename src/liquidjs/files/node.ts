import { LruCache } from "../../environment/cache/lru.js";
import { unlessAbsent } from "../../environment/loaders/absent.js";
import type { FS } from "./fs.js";

/** Node's own modules are asked for at run time, so that a bundler for the browser finds no import of them. */
export const nodeModule: NodeJS.Process["getBuiltinModule"] | undefined = (
  globalThis.process as NodeJS.Process | undefined
)?.getBuiltinModule?.bind(process);

/** What tells one version of a file from another. */
const VERSION = ["dev", "ino", "size", "mtimeMs", "ctimeMs"] as const;
/** In milliseconds. Two writes within one tick of a file system's clock look alike, and FAT's tick is this long. */
const COARSEST_TICK = 2000;
const MAX_KEPT_FILES = 1024;
const MAX_KEPT_BYTES = 256 * 1024;

interface KeptFile {
  version: Record<(typeof VERSION)[number], number>;
  /** The folder that it was found to be inside. */
  folder: string;
  text: string;
}

/** The disk. No name, and no symbolic link, leads out of a folder. */
export interface Disk extends FS {
  /** `containsSync`, `existsSync` and `readFileSync` in one. For a file that is unchanged it takes one system call. */
  readInside(folders: readonly string[], path: string): string | undefined;
}

/** `undefined` outside Node. */
export const disk = /* @__PURE__ */ openDisk();

function openDisk(): Disk | undefined {
  const [fs, paths] = [nodeModule?.("node:fs"), nodeModule?.("node:path")];
  if (!fs || !paths) return undefined;
  const kept = new LruCache<KeptFile>(MAX_KEPT_FILES);
  const realPath = (path: string): string | undefined => unlessAbsent(() => fs.realpathSync.native(path));

  const statFile = (path: string): KeptFile["version"] | undefined => {
    const stats = unlessAbsent(() => fs.statSync(path, { throwIfNoEntry: false }));
    return stats?.isFile() ? stats : undefined;
  };

  const containsSync = (folder: string, path: string): boolean => {
    const [outer, inner] = [realPath(folder), realPath(path)];
    if (outer === undefined || inner === undefined) return false;
    return inner.startsWith(outer.endsWith(paths.sep) ? outer : outer + paths.sep);
  };

  return {
    sep: paths.sep,
    resolve: (folder, name, extension) => paths.resolve(folder, paths.extname(name) ? name : name + extension),
    dirname: (path) => paths.dirname(path),
    existsSync: (path) => statFile(path) !== undefined,
    containsSync,
    readFileSync: (path) => fs.readFileSync(path, "utf8"),
    exists: async (path) => statFile(path) !== undefined,
    contains: async (folder, path) => containsSync(folder, path),
    readFile: (path) => fs.promises.readFile(path, "utf8"),

    /** A template in an installed package. It still has to be inside one of the folders. */
    fallback(name) {
      try {
        return nodeModule!("node:module").createRequire(paths.resolve("index.js")).resolve(name);
      } catch {
        return undefined;
      }
    },

    readInside(folders, path) {
      const version = statFile(path);
      if (!version) return undefined;
      const known = kept.get(path);
      const isUnchanged = known && VERSION.every((field) => known.version[field] === version[field]);
      if (isUnchanged && folders.some((folder) => paths.resolve(folder) === known.folder)) return known.text;

      const folder = folders.find((each) => containsSync(each, path));
      if (folder === undefined) return undefined;
      const isSettled = Date.now() - version.ctimeMs > COARSEST_TICK;
      const text = fs.readFileSync(path, "utf8");
      if (isSettled && version.size <= MAX_KEPT_BYTES) kept.set(path, { version, folder: paths.resolve(folder), text });
      return text;
    },
  };
}
