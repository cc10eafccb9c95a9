import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { isInside } from "../environment/loaders/file-system.js";

/** What a search of a folder for templates has found. */
export interface Listing {
  /** The names of all templates, in an order that depends on neither the file system nor the locale. */
  names: string[];
  /** The names of symbolic links that lead nowhere, or out of the root. */
  badLinks: string[];
  /** The paths of the folders that were searched. */
  folders: string[];
}

/** Says whether a file is a template, or whether a folder can hold some. Names start at the root. */
export type TemplateFilter = (name: string, isFolder: boolean) => boolean;

const LIQUID_FILES: TemplateFilter = (name, isFolder) => isFolder || name.endsWith(".liquid");

/** Skips packages and hidden files. They are not the project's templates, though a partial's name can lead to one. */
export function listTemplates(root: string, isWanted = LIQUID_FILES): Listing {
  const listing: Listing = { names: [], badLinks: [], folders: [] };
  const realRoot = realpathSync.native(root);

  function visit(prefix: string, ancestors: readonly string[]): void {
    const folder = ancestors.at(-1)!;
    listing.folders.push(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      const name = prefix + entry.name;
      const path = join(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      const real = isLink ? linkTarget(path) : path;
      const kind = real && isLink ? statSync(real) : entry;
      if (!isWanted(name, kind.isDirectory())) continue;
      if (!real || (isLink && !isInside(realRoot, real))) listing.badLinks.push(name);
      else if (kind.isFile()) listing.names.push(name);
      else if (kind.isDirectory() && !ancestors.includes(real)) visit(`${name}/`, [...ancestors, real]);
    }
  }

  visit("", [realRoot]);
  listing.names.sort();
  return listing;
}

function linkTarget(link: string): string | undefined {
  try {
    return realpathSync.native(link);
  } catch {
    return undefined;
  }
}
