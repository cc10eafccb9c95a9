import type { Context } from "../../../runtime/render/context.js";

/** The content of a locale file: messages, in groups of any depth. */
export interface Translations {
  readonly [key: string]: string | Translations;
}

/** What the filters know about the theme and its store. A build writes it into the output as JSON. */
export interface ThemeSettings {
  translations?: Translations;
  /** The text of the assets that can be inlined, by file name. */
  assets?: Readonly<Record<string, string>>;
  assetUrl?: string;
  imageUrl?: string;
  moneyFormat?: string;
  moneyWithCurrencyFormat?: string;
  weightUnit?: string;
}

export function themeSetting<Name extends keyof ThemeSettings>(context: Context, name: Name): ThemeSettings[Name] {
  return ownValue(context.settings.dialect, name) as ThemeSettings[Name];
}

/** Reads JSON without reaching a prototype. */
export function ownValue(json: unknown, key: string): unknown {
  return json && typeof json === "object" && Object.hasOwn(json, key)
    ? (json as Record<string, unknown>)[key]
    : undefined;
}

/** Under a bundler plugin, each template's module adds the translations and assets that it uses. */
export function mergeSettings(target: Record<string, unknown>, more: object): void {
  for (const [key, value] of Object.entries(more) as [string, unknown][]) {
    const known = ownValue(target, key);
    if (known && typeof known === "object") mergeSettings(known as Record<string, unknown>, value as object);
    else Object.defineProperty(target, key, { value, enumerable: true, configurable: true });
  }
}
