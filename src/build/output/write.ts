import { lstatSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { isInside } from "../../environment/loaders/file-system.js";
import { messageOf } from "../../runtime/errors/classes.js";
import { BuildError, fileFault } from "../errors.js";
import type { BuildResult } from "../options.js";
import { realLocation, withSlashes } from "../paths.js";
import { isGenerated, markedJson, type OutputFile } from "./files.js";

/** Lists what a build wrote into a folder, so that the next can remove what is no longer wanted. */
const MANIFEST = ".liquidc-manifest.json";

export function manifestFile(out: string, files: readonly OutputFile[]): OutputFile {
  const names = files.map(([path]) => withSlashes(relative(out, path))).sort();
  return [join(out, MANIFEST), markedJson({ files: names }, 2)];
}

/** Replaces the previous output, or else throws and leaves it as it was. */
export function writeOutput(files: ReadonlyMap<string, string>, out: string | undefined): BuildResult["files"] {
  const changed = new Map<string, string>();
  const usersFiles: string[] = [];
  for (const [path, content] of files) {
    const present = readPresent(path);
    if (present === content) continue;
    if (present === undefined || isGenerated(present)) changed.set(path, content);
    else usersFiles.push(path);
  }
  if (usersFiles.length > 0) {
    const advice = "liquidc did not write it, so it will not replace it; move it, or build somewhere else";
    throw new BuildError(usersFiles.map((path) => fileFault(`${path} is in the way: ${advice}`)));
  }

  const stale = out === undefined ? [] : listedIn(out).filter((path) => !files.has(path));
  for (const [path, temporary] of writeTemporaries(changed)) renameSync(temporary, path);
  for (const path of stale) removeGenerated(path, out!);
  return [...files].map(([path, content]) => ({ path, bytes: Buffer.byteLength(content), changed: changed.has(path) }));
}

/** Gives an empty text for a folder or a link, so that it is never taken for generated output. */
function readPresent(path: string): string | undefined {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    return stats && (stats.isFile() ? readFileSync(path, "utf8") : "");
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
}

/** Writes each file under a temporary name, so that a full disk or a missing permission fails before any is replaced. */
function writeTemporaries(files: ReadonlyMap<string, string>): Map<string, string> {
  const temporaries = new Map<string, string>();
  const folders = new Set<string>();
  const created: [top: string, deepest: string][] = [];
  for (const [path, content] of files) {
    const folder = dirname(path);
    const temporary = join(folder, `.liquidc-${process.pid}-${temporaries.size}.tmp`);
    try {
      const top = folders.has(folder) ? undefined : mkdirSync(folder, { recursive: true });
      if (top) created.unshift([top, folder]);
      folders.add(folder);
      temporaries.set(path, temporary);
      writeFileSync(temporary, content);
    } catch (cause) {
      for (const each of temporaries.values()) rmSync(each, { force: true });
      for (const [top, deepest] of created) removeEmptyFolders(deepest, dirname(top));
      throw cannotWrite(path, cause);
    }
  }
  return temporaries;
}

function cannotWrite(path: string, cause: unknown): BuildError {
  return new BuildError([fileFault(`could not write ${path}: ${messageOf(cause)}`, cause)]);
}

/** A manifest that is missing or damaged lists nothing, so nothing is removed. */
function listedIn(out: string): string[] {
  try {
    const { files } = JSON.parse(readFileSync(join(out, MANIFEST), "utf8")) as { files: string[] };
    return files.map((name) => join(out, name));
  } catch {
    return [];
  }
}

function removeGenerated(path: string, out: string): void {
  if (!isInside(realLocation(out), realLocation(path)) || !isGenerated(readPresent(path) ?? "")) return;
  rmSync(path);
  removeEmptyFolders(dirname(path), out);
}

function removeEmptyFolders(deepest: string, kept: string): void {
  try {
    for (let folder = deepest; folder !== kept; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // `rmdirSync` throws at the first folder that is not empty, and the rest are kept.
  }
}
