import { FilterError } from "../../../../runtime/errors/classes.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isHash } from "../../../../runtime/values/collections.js";
import { textOf } from "../../../../runtime/values/primitive.js";
import { inspect } from "../../../../runtime/values/to-text.js";
import { field, textField, toNumber } from "../fields.js";
import { themeSetting } from "../settings.js";

/** What the filters need to know about an image. A size that is unknown is 0. */
export interface Image {
  url: string;
  alt: string;
  width: number;
  aspectRatio: number;
  focalPoint: unknown;
}

/** Where a product, a variant, a line item, a collection, an article or a video keeps its image. */
const IMAGE_FIELDS = ["featured_image", "image", "preview_image", "featured_media"];

/** An image's `src` in Liquid, such as `files/cup.jpg`, is relative to the store's images. */
function absoluteUrl(context: Context, src: string): string {
  return /^(\/|[a-z]+:)/i.test(src) ? src : (themeSetting(context, "imageUrl") ?? "/cdn/shop/") + src;
}

export function findImage(context: Context, input: unknown, depth = 0): Image | undefined {
  const number = (name: string): number => toNumber(context, field(context, input, name));
  // A product has a `url` too, so only an object with a size is taken to be an image because of one.
  const src =
    textOf(input) ?? (textField(context, input, "src") || (number("width") ? textField(context, input, "url") : ""));
  const alt = textField(context, input, "alt");
  if (src) {
    const aspectRatio = number("height") ? number("width") / number("height") : number("aspect_ratio");
    const focalPoint = field(context, input, "presentation", "focal_point");
    return { url: absoluteUrl(context, src), alt, width: number("width"), aspectRatio, focalPoint };
  }
  if (!isHash(input) || depth > 1) return undefined;
  for (const name of IMAGE_FIELDS) {
    const image = findImage(context, field(context, input, name), depth + 1);
    if (image) return { ...image, alt: image.alt || alt || textField(context, input, "title") };
  }
  return undefined;
}

export function requireImage(context: Context, input: unknown): Image {
  const image = findImage(context, input);
  if (image) return image;
  const found = isHash(input) ? "an object without one" : inspect(context, input);
  throw new FilterError(`expected an image, its URL, or something that has an image, but got ${found}`);
}
