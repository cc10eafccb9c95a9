import { statSync } from "node:fs";
import { listTemplates, type TemplateFilter } from "./listing.js";

/** The version of a file or folder that is not there. */
const ABSENT = "";

interface Input {
  path: string;
  isFolder: boolean;
  /** The version that the output was made from. */
  version: string;
  readVersion(): string;
}

/**
 * The files and folders on which some output depends, each with its version from just before it was read. A file that
 * was sought and not found is an input too, because creating it changes the output.
 */
export class Inputs {
  /** A file's key is its path. A folder can be listed for several purposes, and has a key for each. */
  readonly #inputs = new Map<string, Input>();

  get presentFiles(): string[] {
    return this.#paths(({ isFolder, version }) => !isFolder && version !== ABSENT);
  }

  get absentFiles(): string[] {
    return this.#paths(({ isFolder, version }) => !isFolder && version === ABSENT);
  }

  get folders(): string[] {
    return this.#paths(({ isFolder }) => isFolder);
  }

  /** Gives whether the file exists. */
  addFile(path: string): boolean {
    return this.#add(path, path, false, () => fileVersion(path)).version !== ABSENT;
  }

  /** The output depends on which of the folder's files `filter` accepts. `purpose` tells one filter from another. */
  addFolder(path: string, filter?: TemplateFilter, purpose = filter ? "dialect" : "default"): void {
    this.#add(`${path}\0${purpose}`, path, true, () => folderVersion(path, filter));
  }

  addAll(other: Inputs): void {
    for (const [key, input] of other.#inputs) if (!this.#inputs.has(key)) this.#inputs.set(key, { ...input });
  }

  /** Takes the present version of one file as the known one. */
  acceptEdit(path: string): void {
    const input = this.#inputs.get(path);
    if (input) input.version = input.readVersion();
  }

  /** Takes the present versions of all inputs as the known ones. */
  acceptChanges(): void {
    for (const input of this.#inputs.values()) input.version = input.readVersion();
  }

  /** Describes what differs now, and is empty if nothing does. Two equal results mean that nothing changed in between. */
  changes(): string {
    let text = "";
    for (const [key, input] of this.#inputs) {
      const present = input.readVersion();
      if (present !== input.version) text += `${key}\0${present}\0`;
    }
    return text;
  }

  #add(key: string, path: string, isFolder: boolean, readVersion: () => string): Input {
    if (!this.#inputs.has(key)) this.#inputs.set(key, { path, isFolder, version: readVersion(), readVersion });
    return this.#inputs.get(key)!;
  }

  #paths(accepts: (input: Input) => boolean): string[] {
    return [...new Set([...this.#inputs.values()].filter(accepts).map(({ path }) => path))];
  }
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

function folderVersion(path: string, filter: TemplateFilter | undefined): string {
  try {
    return JSON.stringify(listTemplates(path, filter).names);
  } catch {
    return ABSENT;
  }
}
