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
