import type { Source } from "../../source/source.js";
import { formatAlpha, formatOklch, parseColor, roundAll, toHsl, toOklch } from "./runtime/colors/model.js";
import type { SectionSchema, SettingDefaults } from "./runtime/section-state.js";
import { ownValue, type Translations } from "./runtime/settings.js";
import { findTranslation } from "./runtime/translate.js";

/** Shopify's own limit. It also keeps the defaults, which each block repeats, in proportion to the schema. */
const MAX_BLOCKS = 50;
const MAX_LOCALE_DEPTH = 20;

function pathOf({ path, name }: Source): string[] {
  return (path ?? name ?? "").split(/[\\/]/);
}

export function sectionNameOf(source: Source): string {
  return pathOf(source)
    .at(-1)!
    .replace(/\.liquid$/, "");
}

export function isThemeBlock(source: Source): boolean {
  return pathOf(source).at(-2) === "blocks";
}

/** The items of a list, or the values of an object, in which a schema may also give blocks. */
function listAt(json: unknown, key: string): unknown[] {
  const value = ownValue(json, key);
  return value && typeof value === "object" ? Object.values(value) : [];
}

function textAt(json: unknown, key: string): string | undefined {
  const value = ownValue(json, key);
  return typeof value === "string" ? value : undefined;
}

/** The properties of Shopify's `color` object. */
function describeColor(css: string): { css: string } | undefined {
  const color = parseColor(css);
  if (!color) return undefined;
  const [red, green, blue] = roundAll(color.rgb);
  const [hue, saturation, lightness] = roundAll(toHsl(color.rgb));
  const [rgb, oklch, alpha] = [`${red} ${green} ${blue}`, formatOklch(color.rgb), formatAlpha(color.alpha)];
  const components = {
    red,
    green,
    blue,
    alpha: Number(alpha),
    hue,
    saturation,
    lightness,
    chroma: toOklch(color.rgb)[1],
  };
  return { css, ...components, ...{ rgb, rgba: `${rgb} / ${alpha}`, oklch, oklcha: `${oklch} / ${alpha}` } };
}

/** What a setting is without a default. */
function emptyValue(setting: unknown, type: string | undefined): unknown {
  if (type === "checkbox") return false;
  return type === "select" || type === "radio" ? ownValue(listAt(setting, "options")[0], "value") : null;
}

function defaultsOf(owner: unknown, chosen: unknown, translations: Translations | undefined): SettingDefaults {
  const entries = listAt(owner, "settings").flatMap((setting) => {
    const [id, type] = [textAt(setting, "id"), textAt(setting, "type")];
    if (id === undefined) return [];
    let value = ownValue(ownValue(chosen, "settings"), id) ?? ownValue(setting, "default") ?? emptyValue(setting, type);
    if (typeof value === "string" && value.startsWith("t:"))
      value = findTranslation(translations, value.slice(2)) ?? value;
    if (typeof value === "object") value = null;
    if (typeof value === "string" && type === "color") value = describeColor(value) ?? value;
    return [[id, value ?? null]];
  });
  return Object.fromEntries(entries) as SettingDefaults;
}

function nestsDeeper(json: unknown, depth: number): boolean {
  return (
    !!json &&
    typeof json === "object" &&
    (depth === 0 || Object.values(json).some((item) => nestsDeeper(item, depth - 1)))
  );
}

/** Says why parsed JSON cannot be a schema, if it cannot. */
export function schemaFault(schema: unknown): string | undefined {
  if (!schema || typeof schema !== "object" || Array.isArray(schema)) return "a schema must be a JSON object";
  if (listAt(ownValue(schema, "default"), "blocks").length > MAX_BLOCKS)
    return `a section can have at most ${MAX_BLOCKS} blocks`;
  if (nestsDeeper(ownValue(schema, "locales"), MAX_LOCALE_DEPTH))
    return `"locales" can nest at most ${MAX_LOCALE_DEPTH} deep`;
  return undefined;
}

/** Keeps what rendering needs. A schema's `default` chooses the settings and blocks of a section that a tag renders. */
export function reduceSchema(schema: unknown, translations: Translations | undefined): SectionSchema {
  const chosen = ownValue(schema, "default");
  const blockTypes = new Map(listAt(schema, "blocks").map((block) => [textAt(block, "type"), block]));
  const blocks = listAt(chosen, "blocks").map((block) => {
    const type = textAt(block, "type") ?? "";
    return { type, settings: defaultsOf(blockTypes.get(type), block, translations) };
  });
  return {
    tag: textAt(schema, "tag")?.match(/^[a-z][a-z\d-]*$/i)?.[0],
    class: textAt(schema, "class"),
    settings: defaultsOf(schema, chosen, translations),
    blocks,
    locales: ownValue(schema, "locales"),
  };
}
