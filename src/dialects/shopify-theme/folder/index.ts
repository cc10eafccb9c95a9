import { definitionOf } from "../../../analysis/dialect.js";
import type { FileFaults, FolderRules } from "../../folder-rules.js";
import { defineTheme, type ThemeDefinition } from "../definition.js";
import { checkJsonFiles, checkTemplate, type Theme } from "./checks.js";
import { lazyAssets, readLocale } from "./files.js";
import { themePruning } from "./pruning.js";

const TEMPLATE_FOLDERS = ["assets", "blocks", "layout", "sections", "snippets", "templates"];
const INSIDE_THEME = new RegExp(`/(${TEMPLATE_FOLDERS.join("|")}|templates/(customers|metaobject))$`);

export const THEME_FOLDER: FolderRules = {
  findRoot(folder, exists) {
    const isRoot = ["sections", "snippets", "locales"].some((name) => exists(`${folder}/${name}`));
    if (isRoot) return folder;
    return INSIDE_THEME.test(folder) ? folder.replace(INSIDE_THEME, "") || "/" : undefined;
  },

  open(files, given, wantedLocale) {
    // What the application gave wins over the theme's files.
    const { options } = definitionOf(given) as ThemeDefinition;
    const faults: FileFaults[] = [];
    const storefront = options.translations ? undefined : readLocale(files, ".json", wantedLocale, faults);
    const isLocaleBroken = faults.length > 0;
    const editor = options.schemaTranslations ? undefined : readLocale(files, ".schema.json", wantedLocale, faults);
    const read = {
      translations: storefront?.translations,
      schemaTranslations: editor?.translations,
      assets: lazyAssets(files),
    };
    const language = storefront?.language ?? "en";
    const dialect = defineTheme({ ...read, ...options }, language);

    const { settings } = definitionOf(dialect) as ThemeDefinition;
    const localeFiles = [...(storefront?.names ?? []), ...(editor?.names ?? [])];
    const theme: Theme = { files, settings, locale: wantedLocale ?? language, localeFiles, isLocaleBroken };
    // A repository may keep other Liquid beside its theme. A folder that is not laid out as a theme is taken whole.
    const isLaidOut = ["layout", "sections", "snippets"].some((folder) => files.list(folder).length > 0);
    return {
      dialect,
      faults,
      holdsTemplates: (folder) => !isLaidOut || TEMPLATE_FOLDERS.includes(folder.split("/")[0]!),
      isTemplate: (name) => name.endsWith(".liquid"),
      checkTemplate: (template, templateLanguage) => checkTemplate(theme, template, templateLanguage),
      checkFiles: () => checkJsonFiles(theme),
      pruning: themePruning(settings),
    };
  },
};
