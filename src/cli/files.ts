import { randomBytes } from "node:crypto";
import { chmodSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { reasonOf, UsageError } from "./failure.js";

/** The file name that stands for standard input or standard output. */
export const STANDARD_STREAM = "-";

export function labelOf(file: string): string {
  return file === STANDARD_STREAM ? "<stdin>" : file;
}

/** The shortest spelling of a path that a terminal or an editor can follow. */
export function displayPath(path: string): string {
  const way = relative(".", path);
  return !isAbsolute(path) || way.startsWith(`..${sep}`) || isAbsolute(way) ? path : way;
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return file === STANDARD_STREAM ? await buffer(process.stdin) : readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${labelOf(file)}: ${reasonOf(error)}`);
  }
}

export function writeOutput(text: string | Uint8Array, file = STANDARD_STREAM): void {
  if (file === STANDARD_STREAM) return void process.stdout.write(text);
  try {
    replaceFile(file, text);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${reasonOf(error)}`);
  }
}

/** A reader sees the old file or the new one, never a part. Its permissions, and a link to it, are kept. */
function replaceFile(file: string, text: string | Uint8Array): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  // A device or a pipe must not be replaced by a file.
  if (existing && !existing.isFile()) return writeFileSync(file, text);
  const target = existing ? realpathSync(file) : file;
  const draft = join(dirname(target), `.liquidc-${randomBytes(6).toString("hex")}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, text, { flag: "wx", mode: existing?.mode });
    if (existing) chmodSync(draft, existing.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
