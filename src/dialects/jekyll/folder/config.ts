import { asVariables, DataFault, isDataObject } from "../../../source/data/values.js";
import { diagnose } from "../../../source/diagnostics.js";
import type { FileFaults, FolderFiles } from "../../folder-rules.js";
import type { SiteFolders } from "../folders.js";
import { entriesOf } from "../front-matter.js";
import type { SiteSettings } from "../runtime/urls.js";
import { parseRubyYaml } from "../yaml.js";

export const CONFIG_FILES = ["_config.yml", "_config.yaml"];

/** An entry of `defaults`: front matter for the files under a path, and of a type if it names one. */
export interface MatterDefaults {
  path: string;
  type: string | undefined;
  values: ReadonlyMap<string, unknown>;
}

/** What a site's configuration says about its files. The name of a folder is empty or ends with a slash. */
export interface SiteConfig extends SiteFolders {
  source: string;
  destination: string;
  plugins: string;
  collectionsFolder: string;
  collections: string[];
  include: string[];
  exclude: string[];
  readsDrafts: boolean;
  readsUnpublished: boolean;
  defaults: MatterDefaults[];
  theme: string | undefined;
  timeZone: string | undefined;
  settings: SiteSettings;
}

const ALWAYS_EXCLUDED = ["gemfiles", "Gemfile", "vendor/bundle/", "vendor/cache/", "vendor/gems/", "vendor/ruby/"];

function asMap(value: unknown): ReadonlyMap<string, unknown> {
  return new Map(isDataObject(value) ? entriesOf(value) : []);
}

function asText(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function asTexts(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** Jekyll passes over a zone that does not exist. */
function asTimeZone(value: unknown): string | undefined {
  try {
    const timeZone = asText(value);
    return timeZone && new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    return undefined;
  }
}

function asFolder(value: unknown, usual: string): string {
  const segments = (asText(value) ?? usual).split("/").filter((segment) => segment !== "" && segment !== ".");
  return segments.map((segment) => `${segment}/`).join("");
}

/** A file that is not YAML counts as empty, and its fault is added to `faults`. */
function readValues(files: FolderFiles, faults: FileFaults[]): ReadonlyMap<string, unknown> {
  const source = files.read(CONFIG_FILES.find((name) => files.has(name)) ?? CONFIG_FILES[0]!);
  if (!source) return new Map();
  try {
    // Many of these files end with a line of dashes, after which Ruby reads no further.
    const text = source.text.replace(/(?<=\n)---\s*$/, "");
    return asMap(asVariables(parseRubyYaml(text) ?? {}, text));
  } catch (error) {
    if (!(error instanceof DataFault)) throw error;
    faults.push({ source, diagnostics: [diagnose(source, "syntax-error", error.message, error)] });
    return new Map();
  }
}

export function readConfig(files: FolderFiles, faults: FileFaults[]): SiteConfig {
  const values = readValues(files, faults);
  const source = asFolder(values.get("source"), "");
  const collections = values.get("collections");
  return {
    source,
    destination: asFolder(values.get("destination"), "_site"),
    includes: source + asFolder(values.get("includes_dir"), "_includes"),
    layouts: source + asFolder(values.get("layouts_dir"), "_layouts"),
    plugins: source + asFolder(values.get("plugins_dir"), "_plugins"),
    collectionsFolder: asFolder(values.get("collections_dir"), ""),
    collections: [...asTexts(collections), ...asMap(collections).keys()],
    include: asTexts(values.get("include")),
    exclude: [...asTexts(values.get("exclude")), ...ALWAYS_EXCLUDED],
    readsDrafts: values.get("show_drafts") === true,
    readsUnpublished: values.get("unpublished") === true,
    defaults: [values.get("defaults") ?? []].flat().map(asDefaults),
    theme: asText(values.get("remote_theme")) ?? asText(values.get("theme")),
    timeZone: asTimeZone(values.get("timezone")),
    settings: { url: asText(values.get("url")) ?? "", baseurl: asText(values.get("baseurl")) ?? "" },
  };
}

function asDefaults(value: unknown): MatterDefaults {
  const entry = asMap(value);
  const scope = asMap(entry.get("scope"));
  return { path: asText(scope.get("path")) ?? "", type: asText(scope.get("type")), values: asMap(entry.get("values")) };
}
