import { memo, type Context } from "../../../runtime/render/context.js";

/** What rendering needs of a section's `schema`. It is worked out when the section is parsed. */
export interface SectionSchema {
  /** The element that the `section` tag puts around the section, and a class for it. */
  tag?: string;
  class?: string;
  settings: SettingDefaults;
  blocks: { type: string; settings: SettingDefaults }[];
  locales?: unknown;
}

/** By id. A colour is an object with its CSS text and its components. */
export type SettingDefaults = Record<string, string | number | boolean | null | { css: string }>;

/** A section that is being rendered. */
export interface OpenSection {
  name: string;
  schema: SectionSchema | undefined;
  /** The render's data, without this section's `section` variable. */
  outerData: unknown;
  /** A `section` tag opened it, and will close it. */
  isFromTag: boolean;
}

/** The innermost is last. */
export function openSections(context: Context): OpenSection[] {
  return memo(context, openSections, () => []);
}
