import type { DialectFolder } from "../../folder-rules.js";
import type { ThemeSettings, Translations } from "../runtime/settings.js";
import { findLookups, matches } from "./lookups.js";

const [TRANSLATION, ASSET] = ["translation ", "inlined asset "];

/** Keeps the messages, and the whole groups such as plural forms, that a pattern names. */
function pruneTranslations(group: Translations, patterns: readonly string[], prefix = ""): Translations | undefined {
  const entries = Object.entries(group).flatMap(([name, value]) => {
    const key = prefix + name;
    if (patterns.some((pattern) => matches(pattern, key))) return [[name, value] as const];
    const kept = value && typeof value === "object" ? pruneTranslations(value, patterns, `${key}.`) : undefined;
    return kept ? [[name, kept] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function themePruning({ translations = {}, assets = {}, ...others }: ThemeSettings): DialectFolder["pruning"] {
  return {
    lookupsOf: ({ ast }, language) =>
      findLookups(ast.body, language).flatMap(({ kind, patterns }) => patterns.map((pattern) => `${kind} ${pattern}`)),

    settingsFor(lookups) {
      const patternsOf = (kind: string): string[] =>
        [...new Set(lookups)].filter((lookup) => lookup.startsWith(kind)).map((lookup) => lookup.slice(kind.length));
      const assetPatterns = patternsOf(ASSET);
      const inlined = Object.keys(assets).filter(
        (name) => assetPatterns.some((pattern) => matches(pattern, name)) && assets[name] !== undefined,
      );
      const messages = pruneTranslations(translations, patternsOf(TRANSLATION));
      return {
        ...others,
        ...(messages && { translations: messages }),
        ...(inlined.length > 0 && { assets: Object.fromEntries(inlined.map((name) => [name, assets[name]])) }),
      };
    },
  };
}
