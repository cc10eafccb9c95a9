import { FilterError } from "../../../runtime/errors/classes.js";
import { uriEscape } from "../../../runtime/filters/extra/encoding.js";
import { keyword, type Keywords } from "../../../runtime/filters/extra/keywords.js";
import { checked } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { toText } from "../../../runtime/values/to-text.js";
import { element, htmlResult, startTag, without, type Html } from "./html.js";
import { ownValue, themeSetting } from "./settings.js";

export function assetUrl(context: Context, name: unknown): string {
  return checked(context, (themeSetting(context, "assetUrl") ?? "/assets/") + uriEscape(context, name));
}

export function inlineAssetContent(context: Context, input: unknown): Html {
  const name = toText(context, input);
  const content = ownValue(themeSetting(context, "assets"), name) as string | undefined;
  if (content === undefined)
    throw new FilterError(`there is no asset "${name}" to inline: an SVG, CSS or JS file under 15 kB`);
  return htmlResult(context, content);
}

export function themeScriptTag(context: Context, src: unknown, keywords: Keywords): Html {
  return htmlResult(context, element(context, "script", { src: src ?? "", type: "text/javascript", ...keywords }));
}

/** `preload` makes the store send a header, and changes nothing in the tag. */
export function themeStylesheetTag(context: Context, href: unknown, keywords: Keywords, media?: unknown): Html {
  const attributes = { href: href ?? "", rel: "stylesheet", type: "text/css", media: media ?? "all" };
  return htmlResult(context, startTag(context, "link", { ...attributes, ...without(keywords, "preload") }, " />"));
}

export function preloadTag(context: Context, href: unknown, keywords: Keywords): Html {
  const as = keyword(keywords, "as");
  if (as == null) throw new FilterError('preload_tag needs "as", the kind of resource');
  const attributes = { href: href ?? "", as, ...without(keywords, "href", "rel"), rel: "preload" };
  return htmlResult(context, startTag(context, "link", attributes));
}
