import { existsSync,realpathSync,statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname,resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { definitionOf } from "../analysis/dialect.js";
import { Environment } from "../environment/environment.js";
import type { EnvironmentOptions } from "../environment/interpreting-environment.js";
import type { FilterOptions } from "../environment/options/configuration.js";
import { isBoolean,isObject,isStrings } from "../environment/options/validate.js";
import { messageOf } from "../runtime/errors/classes.js";
import type { FilterFunction } from "../runtime/extensions/filter.js";
import type { TagDefinition } from "../runtime/extensions/tag-types.js";
import { resolveDialect,type DialectName } from "./dialects.js";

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

export const CONFIG_FILE = "liquid.config.js";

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
  /** The names of the options that do not come from the file. */
  overridden: string[];
  filters: Extension[];
  tags: Extension[];
}

/**
 * Reads `file`, or else `liquid.config.js` in `folder` if it is there, or with `false` neither. `overrides` win, and
 * their paths start at `folder`.
 */
export async function loadProject(
  file: string | false | undefined,
  overrides: LiquidConfig = {},
  folder = ".",
): Promise<Project> {
  const path = resolve(folder, file || CONFIG_FILE);
  const exists = file !== false && existsSync(path);
  if (!exists && file) throw new TypeError(`there is no configuration file ${file}`);
  const stored = exists
    ? (isObject((await importModule(path)).default, `the default export of ${path}`) as LiquidConfig)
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
    options: { ...options, dialect },
    frontMatter: frontMatter ?? definitionOf(dialect)?.frontMatter ?? false,
    overridden: Object.keys(given),
    filters: await loadExtensions(filters, baseOf("filters"), "filters"),
    tags: await loadExtensions(tags, baseOf("tags"), "tags"),
  };
}

/** The files that a project was read from. */
export function filesOf({ file, filters, tags }: Project): string[] {
  return [...new Set([...(file ? [file] : []), ...[...filters, ...tags].map(({ module }) => module)])];
}

export function createEnvironment(
  { file, options, filters, tags }: Project,
  extra: EnvironmentOptions = {},
): Environment {
  const environment = naming(file, () => new Environment({ ...options, ...extra }));
  for (const { name, module, value } of filters) {
    const { pure, withContext } = Object(value) as FilterOptions;
    naming(module, () => environment.addFilter(name, value as FilterFunction, { pure, withContext }));
  }
  for (const { name, module, value } of tags) naming(module, () => environment.addTag(name, value as TagDefinition));
  return environment;
}

/** Adds the file that was being read to the message of a wrong option. */
function naming<T>(file: string | undefined, apply: () => T): T {
  try {
    return apply();
  } catch (error) {
    if (error instanceof TypeError && file !== undefined) error.message += ` (while reading ${file})`;
    throw error;
  }
}

async function loadExtensions(paths: string | readonly string[], base: string, option: string): Promise<Extension[]> {
  const extensions: Extension[] = [];
  for (const path of isStrings([paths].flat(), option) as string[]) {
    const module = resolve(base, path);
    if (!existsSync(module)) throw new TypeError(`option "${option}" names ${module}, which does not exist`);
    for (const [name, value] of Object.entries(await importModule(module))) {
      if (name !== "default" && name !== "module.exports") extensions.push({ name, module, value });
    }
  }
  return extensions;
}

/** The version of each module when it was first imported. */
const firstVersions = new Map<string, string>();

/** Node keeps a module for ever, so one that has changed since is imported under another URL. */
async function importModule(path: string): Promise<Record<string, unknown>> {
  const { mtimeMs, size } = statSync(path);
  const version = `${mtimeMs}-${size}`;
  if (!firstVersions.has(path)) firstVersions.set(path, version);
  const url = pathToFileURL(path);
  if (firstVersions.get(path) !== version) {
    url.search = version;
    delete createRequire(url).cache[realpathSync(path)];
  }
  try {
    return (await import(url.href)) as Record<string, unknown>;
  } catch (cause) {
    throw new TypeError(`could not load ${path}: ${messageOf(cause)}`, { cause });
  }
}
