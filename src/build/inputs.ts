import { statSync } from "node:fs";
import { listTemplates, type TemplateFilter } from "./listing.js";

/** The version of a file or folder that is not there. */
const ABSENT = "";

/**
 * The files and folders on which some output depends, each with its version from just before it was read. A file that
 * was sought and not found is an input too, because creating it changes the output.
 */
export class Inputs {
  readonly #files = new Map<string, string>();
  /** The version of a folder is the list of its templates. */
  readonly #folders = new Map<string, string>();
  /** For the folders whose templates are not just the `.liquid` files. */
  readonly #filters = new Map<string, TemplateFilter>();

  get presentFiles(): string[] {
    return [...this.#files.keys()].filter((path) => this.#files.get(path) !== ABSENT);
  }

  get absentFiles(): string[] {
    return [...this.#files.keys()].filter((path) => this.#files.get(path) === ABSENT);
  }

  get folders(): string[] {
    return [...this.#folders.keys()];
  }

  /** Gives whether the file exists. */
  addFile(path: string): boolean {
    if (!this.#files.has(path)) this.#files.set(path, fileVersion(path));
    return this.#files.get(path) !== ABSENT;
  }

  addFolder(path: string, filter?: TemplateFilter): void {
    if (filter && !this.#filters.has(path)) {
      this.#filters.set(path, filter);
      this.#folders.delete(path);
    }
    if (!this.#folders.has(path)) this.#folders.set(path, this.#folderVersion(path));
  }

  addAll(other: Inputs): void {
    for (const [path, version] of other.#files) if (!this.#files.has(path)) this.#files.set(path, version);
    for (const [path, version] of other.#folders) {
      const filter = other.#filters.get(path);
      if (this.#folders.has(path) && !filter) continue;
      this.#folders.set(path, version);
      if (filter) this.#filters.set(path, filter);
    }
  }

  /** Takes the present version of one file as the known one. */
  acceptEdit(path: string): void {
    if (this.#files.has(path)) this.#files.set(path, fileVersion(path));
  }

  /** Takes the present versions of all inputs as the known ones. */
  acceptChanges(): void {
    for (const path of this.#files.keys()) this.acceptEdit(path);
    for (const path of this.#folders.keys()) this.#folders.set(path, this.#folderVersion(path));
  }

  /** Describes what differs now, and is empty if nothing does. Two equal results mean that nothing changed in between. */
  changes(): string {
    return differences(this.#files, fileVersion) + differences(this.#folders, (path) => this.#folderVersion(path));
  }

  #folderVersion(path: string): string {
    try {
      return JSON.stringify(listTemplates(path, this.#filters.get(path)).names);
    } catch {
      return ABSENT;
    }
  }
}

function differences(known: ReadonlyMap<string, string>, versionOf: (path: string) => string): string {
  let text = "";
  for (const [path, version] of known) {
    const present = versionOf(path);
    if (present !== version) text += `${path}\0${present}\0`;
  }
  return text;
}

export function fileVersion(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino}-${stats.size}-${stats.mtimeMs}-${stats.ctimeMs}` : ABSENT;
  } catch {
    // Whoever reads the file reports why it cannot be read.
    return ABSENT;
  }
}
