import type { Language } from "../../../analysis/language.js";
import { stringValue } from "../../../analysis/paths.js";
import { eachNode } from "../../../analysis/walk.js";
import type { Expression, HostTagNode } from "../../../parser/ast.js";
import type { ParsedTemplate } from "../../../parser/parser.js";
import { diagnose, quoted, type Diagnostic } from "../../../source/diagnostics.js";
import { span, type Source, type Span } from "../../../source/source.js";
import { closest, didYouMean } from "../../../source/suggest.js";
import type { FileFaults, FolderFiles } from "../../folder-rules.js";
import { withoutComments } from "../json.js";
import { ownValue, type ThemeSettings } from "../runtime/settings.js";
import { findSectionTranslation, findTranslation, SYSTEM_KEY } from "../runtime/translate.js";
import { sectionNameOf } from "../schema.js";
import { INLINABLE, readJson } from "./files.js";
import { findLookups } from "./lookups.js";

/** What the checks know about a theme. */
export interface Theme {
  files: FolderFiles;
  settings: ThemeSettings;
  locale: string;
  /** The locale files that were read as it was opened. */
  localeFiles: readonly string[];
  /** One of them is not JSON. That is reported once, and not for each key. */
  isLocaleBroken: boolean;
}

type Literal = Span & { value: string };

export function checkTemplate(theme: Theme, { ast, source }: ParsedTemplate, language: Language): Diagnostic[] {
  const diagnostics: (Diagnostic | undefined)[] = [];
  let schema: unknown;
  eachNode(ast.body, (node) => {
    if (node.type === "HostTag") diagnostics.push(checkNamedFile(theme, source, node));
    // A schema that is not JSON has become a broken node.
    if (node.type === "Comment" && node.tag === "schema")
      schema = JSON.parse(withoutComments(node.value).trim() || "{}");
  });
  for (const { kind, literal } of findLookups(ast.body, language)) {
    if (!literal) continue;
    const check = kind === "translation" ? checkTranslation : kind === "asset" ? checkAsset : checkInlinedAsset;
    diagnostics.push(check(theme, source, literal, schema));
  }
  return diagnostics.filter((diagnostic) => diagnostic !== undefined);
}

/** The file that one of the store's tags would read, with the expression that names it. */
function namedFile({
  tag,
  args,
  keywords,
}: HostTagNode): [folder: string, name: Expression | undefined, extension: string] | undefined {
  if (tag === "sections") return ["sections", args[0], ".json"];
  if (tag === "block") return ["blocks", args[0], ".liquid"];
  if (tag === "layout") return ["layout", args[0], ".liquid"];
  return tag === "content_for" ? ["blocks", keywords.find(({ name }) => name === "type")?.value, ".liquid"] : undefined;
}

function checkNamedFile({ files }: Theme, source: Source, node: HostTagNode): Diagnostic | undefined {
  const [folder, written, extension] = namedFile(node) ?? [];
  const name = stringValue(written);
  return name === undefined ? undefined : missingFile(files, source, `${folder}/${name}${extension}`, written!);
}

function missingFile(files: FolderFiles, source: Source, file: string, at: Span): Diagnostic | undefined {
  return files.has(file) ? undefined : diagnose(source, "missing-partial", `there is no file "${file}"`, at);
}

function checkTranslation(theme: Theme, source: Source, literal: Literal, schema: unknown): Diagnostic | undefined {
  const { translations } = theme.settings;
  const key = literal.value;
  const found =
    findTranslation(translations, key) ??
    findSectionTranslation(ownValue(schema, "locales"), theme.locale, sectionNameOf(source), key);
  if (found !== undefined || SYSTEM_KEY.test(key) || theme.isLocaleBroken) return undefined;

  const prefix = key.slice(0, key.lastIndexOf(".") + 1);
  const group = prefix ? findTranslation(translations, prefix.slice(0, -1)) : translations;
  const similar = closest(key.slice(prefix.length), group && typeof group === "object" ? Object.keys(group) : []);
  const place = translations
    ? (theme.localeFiles[0] ?? "the translations")
    : "the theme, which has no locales/*.default.json";
  return diagnose(
    source,
    "missing-translation",
    `there is no translation "${key}" in ${place}${didYouMean(similar && prefix + similar)}`,
    literal,
  );
}

function missingAsset({ files }: Theme, source: Source, name: string, at: Span): Diagnostic {
  return diagnose(
    source,
    "missing-asset",
    `there is no asset ${quoted(name)}${didYouMean(closest(name, files.list("assets")))}`,
    at,
  );
}

function checkAsset(theme: Theme, source: Source, literal: Literal): Diagnostic | undefined {
  const name = literal.value.replace(/[?#].*/s, "");
  // A store renders `a.css.liquid` to `a.css`, and compiles `a.scss` to `a.scss.css` or `a.css`.
  const origins = [name, name.replace(/(\.scss)?\.css$/, ".scss")].flatMap((origin) => [origin, `${origin}.liquid`]);
  // Themes get the URL of the folder from an empty name.
  const exists = name === "" || origins.some((origin) => theme.files.has(`assets/${origin}`));
  return exists ? undefined : missingAsset(theme, source, name, literal);
}

function checkInlinedAsset(theme: Theme, source: Source, literal: Literal): Diagnostic | undefined {
  const name = literal.value;
  if (ownValue(theme.settings.assets, name) !== undefined) return undefined;
  if (INLINABLE.test(name) && !theme.files.has(`assets/${name}`)) return missingAsset(theme, source, name, literal);
  // A store leaves such an asset out, and renders the rest of the page.
  const message = `${quoted(name)} cannot be inlined: it has to be a .svg, .css or .js file under 15 kB`;
  return { ...diagnose(source, "missing-asset", message, literal), severity: "warning" };
}

const JSON_FOLDERS = ["config", "locales", "sections", "templates", "templates/customers", "templates/metaobject"];

/** A store has these sections of its own, to hold the blocks of apps. */
const BUILT_IN_SECTION = /^(apps$|_blocks$|shopify:)/;

/** Every JSON file has to parse, and the sections and the layout that a template or a group names have to exist. */
export function checkJsonFiles({ files, localeFiles }: Theme): FileFaults[] {
  const faults: FileFaults[] = [];
  for (const name of JSON_FOLDERS.flatMap((folder) => files.list(folder).map((file) => `${folder}/${file}`))) {
    if (!name.endsWith(".json") || localeFiles.includes(name)) continue;
    const source = files.read(name)!;
    const content = readJson(source, faults);
    const diagnostics = /^(sections|templates)\//.test(name) ? checkJsonTemplate(files, source, content) : [];
    if (diagnostics.length > 0) faults.push({ source, diagnostics });
  }
  return faults;
}

function checkJsonTemplate(files: FolderFiles, source: Source, content: unknown): Diagnostic[] {
  function check(key: string, folder: string, value: unknown): Diagnostic | never[] {
    if (typeof value !== "string" || BUILT_IN_SECTION.test(value)) return [];
    const written = JSON.stringify(value);
    const members = [...source.text.matchAll(new RegExp(`"${key}"\\s*:\\s*`, "g"))].map(
      (match) => match.index + match[0].length,
    );
    const start = members.find((offset) => source.text.startsWith(written, offset));
    return (
      missingFile(
        files,
        source,
        `${folder}/${value}.liquid`,
        start === undefined ? span(0, 0) : span(start, start + written.length),
      ) ?? []
    );
  }
  const types = new Set(Object.values(ownValue(content, "sections") ?? {}).map((section) => ownValue(section, "type")));
  return [
    check("layout", "layout", ownValue(content, "layout")),
    ...[...types].map((type) => check("type", "sections", type)),
  ].flat();
}
