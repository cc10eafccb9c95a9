import { diagnose, MarkupError } from "../../../source/diagnostics.js";
import { span, type Source } from "../../../source/source.js";
import type { FileFaults, FolderFiles } from "../../folder-rules.js";
import { parseJsonFile } from "../json.js";
import type { Translations } from "../runtime/settings.js";

export const INLINABLE = /\.(svg|css|js)$/;
const MAX_INLINED_BYTES = 15 * 1024;

/** Gives `undefined` for a file that is not JSON, and adds its fault to `faults`. */
export function readJson(source: Source, faults: FileFaults[]): unknown {
  try {
    return parseJsonFile(source.text, "this file");
  } catch (error) {
    if (!(error instanceof MarkupError)) throw error;
    faults.push({ source, diagnostics: [diagnose(source, error.code, error.message, error.range)] });
    return undefined;
  }
}

/** The assets that can be inlined. Each is read when it is first asked for, and is `undefined` if it is too large. */
export function lazyAssets(files: FolderFiles): Record<string, string> {
  const assets = {};
  for (const name of files.list("assets").filter((file) => INLINABLE.test(file))) {
    const get = (): string | undefined => {
      const text = files.read(`assets/${name}`)?.text;
      return text !== undefined && new TextEncoder().encode(text).length < MAX_INLINED_BYTES ? text : undefined;
    };
    Object.defineProperty(assets, name, { enumerable: true, get });
  }
  return assets;
}

function isGroup(value: unknown): value is Translations {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function mergeTranslations(usual: Translations, chosen: Translations): Translations {
  const merged = new Map(Object.entries(usual));
  for (const [key, value] of Object.entries(chosen)) {
    const other = merged.get(key);
    // Plural forms belong together, so those of one language never complete those of another.
    merged.set(key, isGroup(value) && isGroup(other) && !isPlural(value) ? mergeTranslations(other, value) : value);
  }
  return Object.fromEntries(merged);
}

function isPlural(group: Translations): boolean {
  return (
    Object.keys(group).every((key) => /^(zero|one|two|few|many|other)$/.test(key)) && Object.hasOwn(group, "other")
  );
}

export interface Locale {
  /** That of the default locale file, if there is one. */
  language: string | undefined;
  translations: Translations | undefined;
  /** The names of the files that were read. */
  names: string[];
}

/** Reads the default locale file, and over it the one for `wanted`. `suffix` is `.json` or `.schema.json`. */
export function readLocale(
  files: FolderFiles,
  suffix: string,
  wanted: string | undefined,
  faults: FileFaults[],
): Locale {
  const all = files.list("locales");
  const usual = all.find((name) => name.endsWith(`.default${suffix}`));
  const tags = wanted === undefined ? [] : [wanted, wanted.split("-")[0]!];
  const chosen = tags.flatMap((tag) => all.filter((name) => name.toLowerCase() === (tag + suffix).toLowerCase()))[0];
  const names = [usual, chosen].flatMap((name) => (name === undefined ? [] : [`locales/${name}`]));
  const contents = names.flatMap((name) => {
    const source = files.read(name)!;
    const content = readJson(source, faults);
    if (isGroup(content)) return [content];
    if (content !== undefined)
      faults.push({
        source,
        diagnostics: [diagnose(source, "syntax-error", "a locale file must hold a JSON object", span(0, 0))],
      });
    return [];
  });
  const language = usual?.match(/^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?(?=\.)/i)?.[0];
  return { language, translations: contents.length > 0 ? contents.reduce(mergeTranslations) : undefined, names };
}
