import { defineDialect, definitionOf } from "../../../analysis/dialect.js";
import type { DialectFolder, FileFaults, FolderFiles, FolderRules } from "../../folder-rules.js";
import { jekyllDefinition } from "../definition.js";
import { OPENING } from "../front-matter.js";
import { CONFIG_FILES, readConfig, type SiteConfig } from "./config.js";
import { pluginTags } from "./plugins.js";
import { SiteSelection } from "./selection.js";

const MARKS_OF_SITE = [...CONFIG_FILES, "_includes", "_layouts"];

export const SITE_FOLDER: FolderRules = {
  findRoot(folder, exists) {
    for (let path = folder; path.includes("/"); path = path.slice(0, path.lastIndexOf("/"))) {
      if (MARKS_OF_SITE.some((name) => exists(`${path}/${name}`))) return path;
    }
    return undefined;
  },

  open(files, given) {
    const faults: FileFaults[] = [];
    const config = readConfig(files, faults);
    const { holdsTemplates, isTemplate } = new SiteSelection(files, config);
    const isSite = [...MARKS_OF_SITE, "_posts"].some((name) => files.exists(name));
    // Loose templates and their partials need no front matter.
    if (!isSite) return { dialect: given, faults, holdsTemplates, isTemplate: (name) => isLooseTemplate(files, name) };

    const usual = jekyllDefinition(config);
    const dialect = defineDialect({
      ...usual,
      defaults: { ...usual.defaults, timeZone: config.timeZone },
      frontMatter: definitionOf(given)!.frontMatter && usual.frontMatter,
      tags: new Map([...pluginTags(files, config.plugins), ...usual.tags]),
      partialNames: (name) => partialNamesIn(files, config, name),
      settings: config.settings,
    });
    return { dialect, faults, holdsTemplates, isTemplate, missingPartialNote: themeNote(files, config) };
  },
};

function isLooseTemplate(files: FolderFiles, name: string): boolean {
  return /\.(?:liquid|html|svg)$/.test(name) || OPENING.test(files.readStart(name));
}

/** Further folders of partials may be themes, or hold includes directly. A page of the site is never taken for an include. */
function partialNamesIn(files: FolderFiles, { includes }: SiteConfig, name: string): string[] {
  if (!name.startsWith(includes)) return [name];
  const bare = name.slice(includes.length);
  return [
    ...new Set([name, `_includes/${bare}`, ...(files.exists(bare) || files.exists(`${bare}.liquid`) ? [] : [bare])]),
  ];
}

/** A folder with a gemspec is the theme itself. */
function themeNote(files: FolderFiles, { theme }: SiteConfig): DialectFolder["missingPartialNote"] {
  if (!theme || files.list(".").some((name) => name.endsWith(".gemspec"))) return undefined;
  return `; the theme "${theme}" may have it, so add that theme's folder as a root of partials`;
}
