import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Dialect } from "../analysis/dialect.js";
import type { DialectFolder, FolderFiles } from "../dialects/folder-rules.js";
import { decodeText } from "../environment/loaders/decode.js";
import { isInside } from "../environment/loaders/file-system.js";
import { LiquidSyntaxError, type LiquidError } from "../runtime/errors/classes.js";
import { locate } from "../runtime/errors/locate.js";
import { originOf, Source, spanOf } from "../source/source.js";
import { folderRulesOf } from "./dialects.js";
import type { Inputs } from "./inputs.js";
import { withSlashes } from "./paths.js";

/** A project of a dialect's own kind, such as a theme, on disk. */
export interface OpenFolder extends DialectFolder {
  root: string;
}

export interface ReadOptions {
  /** Notes the files that are read, and those that are sought in vain. */
  inputs?: Inputs;
  encoding: string | undefined;
  /** A build's own output, which may lie among the project's files but must not become its input. */
  output?: string;
}

/** The root of the dialect's project around a folder. Without one, it is `fallback`. */
export function projectRootOf(dialect: Dialect | undefined, folder: string, fallback = folder): string {
  return resolve(folderRulesOf(dialect)?.findRoot(withSlashes(resolve(folder)), existsSync) ?? fallback);
}

/** Gives `undefined` if the dialect has no rules for folders. */
export function openFolder(
  dialect: Dialect | undefined,
  root: string,
  locale: string | undefined,
  options: ReadOptions,
): OpenFolder | undefined {
  const opened = folderRulesOf(dialect)?.open(filesIn(root, options), dialect!, locale);
  return opened && { ...opened, root };
}

/** The faults that keep a project from being rendered or built. */
export function openingErrors(folder: OpenFolder | undefined): LiquidError[] {
  return (folder?.faults ?? []).flatMap(({ source, diagnostics }) =>
    diagnostics.map(({ message, code, range }) =>
      locate(new LiquidSyntaxError(message, { code }), source.place(spanOf(range))),
    ),
  );
}

function readStart(path: string): string {
  const bytes = Buffer.alloc(8192);
  const descriptor = openSync(path, "r");
  try {
    return bytes.toString("latin1", 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

function filesIn(root: string, { encoding, inputs, output }: ReadOptions): FolderFiles {
  const sources = new Map<string, Source>();

  function has(name: string): boolean {
    const path = join(root, name);
    if (!isInside(root, path)) return false;
    if (path !== output) inputs?.addFile(path);
    return isFileInside(path);
  }

  function isFileInside(path: string): boolean {
    return (
      existsSync(path) && statSync(path).isFile() && isInside(realpathSync.native(root), realpathSync.native(path))
    );
  }

  return {
    has,
    exists: (name) => isInside(root, join(root, name)) && existsSync(join(root, name)),
    readStart: (name) => (isFileInside(join(root, name)) ? readStart(join(root, name)) : ""),
    list(folder) {
      const path = join(root, folder);
      inputs?.addFolder(path, (name, isFolder) => !isFolder && join(path, name) !== output, "files");
      if (!existsSync(path) || !statSync(path).isDirectory()) return [];
      return readdirSync(path)
        .filter((name) => has(`${folder}/${name}`))
        .sort();
    },
    read(name) {
      const path = join(root, name);
      if (!sources.has(name) && path !== output && has(name)) {
        const text = decodeText(readFileSync(path), name, encoding);
        sources.set(name, new Source(text, { ...originOf(name, path), label: name }));
      }
      return sources.get(name);
    },
  };
}
