import { READ } from "../../../runtime/brands.js";
import { spend } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { newVariables } from "../../../runtime/scope/variables.js";
import { markRendered } from "../../../runtime/text/escape.js";
import { isHash, keysOf } from "../../../runtime/values/collections.js";
import { Drop } from "../../../runtime/values/drop.js";
import { readKey } from "../../../runtime/values/read.js";
import { toText } from "../../../runtime/values/to-text.js";
import { field } from "./fields.js";
import { element, type Html } from "./html.js";
import { openSections, type SectionSchema, type SettingDefaults } from "./section-state.js";
import { ownValue } from "./settings.js";

/** It prints as its CSS, and has its components as properties. */
class ColorSetting extends Drop {
  readonly #css: string;

  constructor({ css, ...components }: { css: string }) {
    super();
    this.#css = css;
    Object.assign(this, components);
  }

  override toLiquidValue(): string {
    return this.#css;
  }
}

/** An object with these properties, and for any other key what `base` has. */
function layOver(base: unknown, properties: object): object {
  return Object.assign(newVariables(), properties, {
    [READ]: (key: unknown, context: Context) => readKey(context, base, key),
  });
}

/** The defaults, except where `given` has a setting. */
function settingsOf(context: Context, defaults: SettingDefaults, given?: unknown): object {
  const settings = newVariables();
  for (const [id, value] of Object.entries(defaults))
    settings[id] = value && typeof value === "object" ? new ColorSetting(value) : value;
  for (const id of [...Object.keys(defaults), ...(isHash(given) ? keysOf(context, given) : [])]) {
    const value = readKey(context, given, id);
    if (value !== undefined) settings[String(id)] = value;
  }
  return layOver(given, settings);
}

/** The snippets that a section renders see `section` too, so it is laid over the render's data. */
function open(context: Context, name: string, section: object, isFromTag: boolean, schema?: SectionSchema): void {
  openSections(context).push({ name, schema, outerData: context.data, isFromTag });
  context.data = layOver(context.data, { section });
}

export function enterSection(context: Context, name: string): string {
  open(context, name, { id: name, settings: {}, blocks: [] }, true);
  return "";
}

/** Closes the section that `enterSection` opened, and gives its output inside the element that Shopify adds. */
export function leaveSection(context: Context, output: unknown): Html {
  const sections = openSections(context);
  const closed = sections.splice(sections.findLastIndex(({ isFromTag }) => isFromTag));
  const { name, outerData } = closed[0]!;
  const schema = closed[1]?.schema;
  context.data = outerData;
  const attributes = {
    id: `shopify-section-${name}`,
    class: ["shopify-section", ownValue(schema, "class")].filter(Boolean).join(" "),
  };
  return markRendered(
    context,
    element(context, (ownValue(schema, "tag") ?? "div") as string, attributes, toText(context, output)),
  );
}

/** Runs before a template that has a `schema`, and gives its `section`: the one that it was given, over the defaults. */
export function applySchema(context: Context, seen: unknown, fileName: string, json: string): object {
  spend(context, json.length >> 4);
  const schema = JSON.parse(json) as SectionSchema;
  const sections = openSections(context);
  let given = seen;
  // Nothing tells when a section that was rendered without the tag has ended, so the next one closes it.
  if (sections.at(-1)?.isFromTag === false) {
    const isLeftOver = seen === readKey(context, context.data, "section");
    context.data = sections.pop()!.outerData;
    if (isLeftOver) given = readKey(context, context.data, "section");
  }
  const ownBlocks = sections.at(-1)?.isFromTag ? null : field(context, given, "blocks");
  const section = layOver(given, {
    id: field(context, given, "id") ?? fileName,
    settings: settingsOf(context, schema.settings, field(context, given, "settings")),
    blocks:
      ownBlocks ??
      schema.blocks.map(({ type, settings }, index) => ({
        id: `${fileName}-${index}`,
        type,
        settings: settingsOf(context, settings),
        shopify_attributes: "",
      })),
  });
  open(context, fileName, section, false, schema);
  return section;
}
