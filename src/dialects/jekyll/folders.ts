import type { SourceOrigin } from "../../source/source.js";
import { INCLUDES } from "./runtime/includes.js";

/** Where a site keeps its includes and layouts. Each name starts at the root and ends with a slash. */
export interface SiteFolders {
  includes: string;
  layouts: string;
  /** The folder of the pages, if it is not the root. */
  source?: string;
}

export const USUAL_FOLDERS: SiteFolders = { includes: INCLUDES, layouts: "_layouts/" };

/** What a template is to its site, going by the folder in its name or its path. */
export function roleOf(
  { name, path }: Pick<SourceOrigin, "name" | "path">,
  { includes, layouts, source = "" }: SiteFolders,
): "include" | "layout" | "page" {
  // `includes_dir: .` lets a site include any of its files, which does not make its pages includes.
  const isIn = (folder: string): boolean =>
    folder !== source && [name, path].some((each) => `/${each ?? ""}`.replaceAll("\\", "/").includes(`/${folder}`));
  if (isIn(includes)) return "include";
  return isIn(layouts) ? "layout" : "page";
}
