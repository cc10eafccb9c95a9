import { keyword, type Keywords } from "../../../../runtime/filters/extra/keywords.js";
import { checked } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { textOf } from "../../../../runtime/values/primitive.js";
import { toText } from "../../../../runtime/values/to-text.js";
import { assetUrl } from "../assets.js";
import { htmlResult, startTag, without, type Html } from "../html.js";
import { requireImage } from "./source.js";

// The older filters, which put an image's size into its file name.

export function withSize(context: Context, url: string, given: unknown, keywords: Keywords = {}): string {
  const [size, crop, scale, format] = [
    given,
    ...["crop", "scale", "format"].map((name) => keyword(keywords, name)),
  ].map((value) => toText(context, value));
  const path = url.split("?", 1)[0]!;
  const dot = path.lastIndexOf(".");
  if (dot <= path.lastIndexOf("/")) return url;
  // Without a size, Shopify ignores the other parameters.
  if (!size) return `${url.slice(0, dot)}_small${url.slice(dot)}`;
  const suffix =
    (size === "master" ? "" : `_${size}`) + (crop && `_crop_${crop}`) + (Number(scale) > 1 ? `@${scale}x` : "");
  const original = path.slice(dot);
  const converted = /^\.jpe?g$/i.test(original) ? original : `${original}.jpg`;
  const extension =
    format === "pjpg" ? converted.replace(/\.\w+$/, ".progressive$&") : format === "jpg" ? converted : original;
  return checked(context, path.slice(0, dot) + suffix + extension + url.slice(path.length));
}

export function imgUrl(context: Context, input: unknown, keywords: Keywords, size?: unknown): string {
  return withSize(context, requireImage(context, input).url, size, keywords);
}

export function assetImgUrl(context: Context, name: unknown, keywords: Keywords, size?: unknown): string {
  return withSize(context, assetUrl(context, name), size, keywords);
}

/** A URL is taken as it is, and only an object's image is given a size. */
export function imgTag(
  context: Context,
  input: unknown,
  keywords: Keywords,
  alt?: unknown,
  className?: unknown,
  size?: unknown,
): Html {
  const src = textOf(input) ?? imgUrl(context, input, {}, size ?? keyword(keywords, "size"));
  return htmlResult(
    context,
    startTag(context, "img", { src, alt: alt ?? "", class: className, ...without(keywords, "size") }, " />"),
  );
}
