import type { InnerTags } from "../../analysis/tags.js";
import type { TemplateData } from "../../runtime/render/context.js";
import { originOf, type SourceOrigin } from "../../source/source.js";
import { isAnything, isObject, isString, isStrings, rule, type Schema } from "../../source/validate.js";

// The options of an environment's methods.

/** Where a source comes from. */
export interface SourceOptions {
  /** What errors and analyses call it. */
  name?: string;
  /** Its file, for errors. It also anchors `./` and `../` partial names, which `name` does without it. */
  path?: string;
  /** The number of its first line, when it was cut from a larger file. */
  line?: number;
}

/** The options of `Environment.fromString`. */
export interface FromStringOptions extends SourceOptions {
  /** Variables for this template, over the environment's. */
  globals?: TemplateData;
  /** Its front matter: variables over `globals`, and under the render's data. */
  matter?: TemplateData;
}

/** The options of `Environment.getTemplate`. */
export interface GetTemplateOptions {
  /** Variables for this template, over the environment's. */
  globals?: TemplateData;
  /** Passed to the loader, for this template and for its partials. */
  args?: unknown;
}

/** The options of `Environment.analyzeTags` and its kin. */
export interface AnalyzeTagsOptions extends SourceOptions {
  /** Clauses by the name of their block, in addition to those that the registered tags declare. */
  innerTags?: InnerTags;
  /** Passed to the loader. */
  args?: unknown;
}

export const SOURCE_OPTIONS: Schema<SourceOptions> = {
  name: isString,
  path: isString,
  line: rule("a whole number, 1 or more", (value) => Number.isSafeInteger(value) && (value as number) >= 1),
};
export const FROM_STRING_OPTIONS: Schema<FromStringOptions> = {
  ...SOURCE_OPTIONS,
  globals: isObject,
  matter: isObject,
};
export const GET_TEMPLATE_OPTIONS: Schema<GetTemplateOptions> = { globals: isObject, args: isAnything };
export const ANALYZE_TAGS_OPTIONS: Schema<AnalyzeTagsOptions> = {
  ...SOURCE_OPTIONS,
  innerTags: (value, name) =>
    Object.fromEntries(
      Object.entries(isObject(value, name) as object).map(([block, inner]) => [
        block,
        isStrings(inner, `${name}.${block}`),
      ]),
    ),
  args: isAnything,
};

/** The name against which a source's `./` and `../` partials are resolved. Names have forward slashes everywhere. */
export function anchorOf({ name, path }: SourceOrigin): string | undefined {
  return path?.replaceAll("\\", "/") ?? name;
}

export function toOrigin({ name, path, line }: SourceOptions): SourceOrigin {
  return originOf(name, path, line);
}
