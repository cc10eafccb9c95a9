import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { loadYaml } from "#yaml";
import { defineDialect, definitionOf, splitByRules, type Dialect } from "../analysis/dialect.js";
import { Environment } from "../environment/environment.js";
import type { EnvironmentOptions } from "../environment/interpreting-environment.js";
import type { FilterOptions } from "../environment/options/configuration.js";
import { isBoolean, isObject, isStrings } from "../source/validate.js";
import { messageOf } from "../runtime/errors/classes.js";
import type { FilterFunction } from "../runtime/extensions/filter.js";
import type { TagDefinition } from "../runtime/extensions/tag-types.js";
import { splitFrontMatter, type SplitSource } from "../source/data/front-matter.js";
import type { SourceOrigin } from "../source/source.js";
import { openFolder, projectRootOf, type OpenFolder, type ReadOptions } from "./dialect-folder.js";
import { resolveDialect, type DialectName } from "./dialects.js";

/** What `liquid.config.js` exports by default: an environment's options, and where its extensions are. */
export interface LiquidConfig extends Omit<EnvironmentOptions, "dialect"> {
  /** A value from `liquid-compiler/dialects`, or the name of one. Default: `"shopify"`. */
  dialect?: EnvironmentOptions["dialect"] | DialectName;
  /** A leading block of YAML between `---` lines is a template's `matter`, and is not printed. */
  frontMatter?: boolean;
  /** Modules whose named exports are filters. A filter's `pure` and `withContext` are properties of its function. */
  filters?: string | readonly string[];
  /** Modules whose named exports are tags: functions, or definitions such as `{ block: true, render }`. */
  tags?: string | readonly string[];
}

/** Gives its argument back, so that an editor knows its type. */
export function defineConfig(config: LiquidConfig): LiquidConfig {
  return config;
}

const CONFIG_FILE = "liquid.config.js";

/** A named export of one of the user's modules. */
export interface Extension {
  name: string;
  /** An absolute path. */
  module: string;
  value: unknown;
}

export interface Project {
  /** The configuration file, if there is one. */
  file: string | undefined;
  options: EnvironmentOptions;
  frontMatter: boolean;
  /** The theme or site that the templates are in, once `inFolder` has opened it. */
  folder: OpenFolder | undefined;
  /** The names of the options that do not come from the file. */
  overridden: string[];
  filters: Extension[];
  tags: Extension[];
}

/** How the user's modules are found and imported. */
export interface ModuleReader {
  exists(path: string): boolean;
  import(path: string): Promise<Record<string, unknown>>;
}

/** For a process that reads the configuration once. */
const PLAIN_READER: ModuleReader = {
  exists: existsSync,
  import: (path) => import(pathToFileURL(path).href) as Promise<Record<string, unknown>>,
};

/**
 * Reads `file`, or else `liquid.config.js` in `folder` if it is there, or with `false` neither. `overrides` win, and
 * their paths start at `folder`.
 */
export async function loadProject(
  file: string | false | undefined,
  overrides: LiquidConfig = {},
  folder = ".",
  reader = PLAIN_READER,
): Promise<Project> {
  const path = resolve(folder, file || CONFIG_FILE);
  const exists = file !== false && reader.exists(path);
  if (!exists && file) throw new TypeError(`there is no configuration file ${file}`);
  const stored = exists
    ? (isObject((await importModule(path, reader)).default, `the default export of ${path}`) as LiquidConfig)
    : {};
  const given = Object.fromEntries(
    Object.entries(overrides).filter(([, value]) => value !== undefined),
  ) as LiquidConfig;
  const { filters = [], tags = [], dialect: chosen, frontMatter, ...options } = { ...stored, ...given };
  const dialect = resolveDialect(chosen);
  if (frontMatter !== undefined) isBoolean(frontMatter, "frontMatter");
  const baseOf = (key: keyof LiquidConfig): string => (key in given ? folder : dirname(path));
  return {
    file: exists ? path : undefined,
    options: { ...options, dialect: frontMatter === false ? withoutFrontMatter(dialect) : dialect },
    frontMatter: frontMatter ?? definitionOf(dialect)?.frontMatter !== undefined,
    folder: undefined,
    overridden: Object.keys(given),
    filters: await loadExtensions(filters, baseOf("filters"), "filters", reader),
    tags: await loadExtensions(tags, baseOf("tags"), "tags", reader),
  };
}

function withoutFrontMatter(dialect: Dialect | undefined): Dialect | undefined {
  const definition = definitionOf(dialect);
  return definition?.frontMatter ? defineDialect({ ...definition, frontMatter: undefined }) : dialect;
}

/** Whether an environment of the project reads front matter by itself, as its dialect does. */
export function dialectReadsFrontMatter({ options }: Project): boolean {
  return definitionOf(options.dialect)?.frontMatter !== undefined;
}

/** Takes the front matter off a file's text, if the project has that option. */
export function splitFile(project: Project, text: string, origin: SourceOrigin): SplitSource {
  const rules = definitionOf(project.options.dialect)?.frontMatter;
  if (rules) return splitByRules(rules, text, origin);
  return project.frontMatter ? splitFrontMatter(text, origin, loadYaml) : { source: text, line: 1, matter: undefined };
}

/** The project for the templates in a folder, with what its dialect reads there. */
export function inFolder(project: Project, path: string, options: ReadOptions): Project {
  const { dialect, locale } = project.options;
  const folder = openFolder(dialect, projectRootOf(dialect, path), locale, options);
  return folder ? { ...project, folder, options: { ...project.options, dialect: folder.dialect } } : project;
}

export function createEnvironment(
  { file, options, filters, tags }: Project,
  extra: EnvironmentOptions = {},
): Environment {
  const environment = withFileInError(file, () => new Environment({ ...options, ...extra }));
  for (const { name, module, value } of filters) {
    const { pure, withContext } = Object(value) as FilterOptions;
    withFileInError(module, () => environment.addFilter(name, value as FilterFunction, { pure, withContext }));
  }
  for (const { name, module, value } of tags)
    withFileInError(module, () => environment.addTag(name, value as TagDefinition));
  return environment;
}

/** Adds the file that was being read to the message of a wrong option. */
function withFileInError<T>(file: string | undefined, apply: () => T): T {
  try {
    return apply();
  } catch (error) {
    if (error instanceof TypeError && file !== undefined) error.message += ` (while reading ${file})`;
    throw error;
  }
}

async function loadExtensions(
  paths: string | readonly string[],
  base: string,
  option: string,
  reader: ModuleReader,
): Promise<Extension[]> {
  const extensions: Extension[] = [];
  for (const path of isStrings([paths].flat(), option) as string[]) {
    const module = resolve(base, path);
    if (!reader.exists(module)) throw new TypeError(`option "${option}" names ${module}, which does not exist`);
    for (const [name, value] of Object.entries(await importModule(module, reader))) {
      if (name !== "default" && name !== "module.exports") extensions.push({ name, module, value });
    }
  }
  return extensions;
}

async function importModule(path: string, reader: ModuleReader): Promise<Record<string, unknown>> {
  try {
    return await reader.import(path);
  } catch (cause) {
    throw new TypeError(`could not load ${path}: ${messageOf(cause)}`, { cause });
  }
}
