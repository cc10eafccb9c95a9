import { FilterError } from "../../../../runtime/errors/classes.js";
import { keyword, type Keywords } from "../../../../runtime/filters/extra/keywords.js";
import { checked, spend } from "../../../../runtime/limits/checks.js";
import { formatFloat } from "../../../../runtime/numbers/format.js";
import { memo, type Context } from "../../../../runtime/render/context.js";
import { toText } from "../../../../runtime/values/to-text.js";
import { field, toNumber } from "../fields.js";
import { htmlResult, startTag, without, type Html } from "../html.js";
import { queryValue } from "../strings.js";
import { requireImage, type Image } from "./source.js";

const MAX_SIZE = 5760;
const USUAL_WIDTHS = [352, 832, 1200, 1920];

/** `image_url` gives plain text, so the render remembers which image each URL came from, for `image_tag`. */
function imagesByUrl(context: Context): Map<string, Image> {
  return memo(context, imagesByUrl, () => new Map<string, Image>());
}

/** Sets parameters of a URL's query, and sorts them all by name. Nil sets nothing. */
export function withParameters(context: Context, url: string, parameters: Keywords): string {
  const [, path, query] = /^([^?]*)\??(.*)/s.exec(url)!;
  const pairs = new Map(
    query!
      .split("&")
      .filter(Boolean)
      .map((pair) => [pair.split("=", 1)[0]!, pair]),
  );
  for (const [name, value] of Object.entries(parameters)) {
    if (value != null) pairs.set(name, `${name}=${queryValue(context, value)}`);
  }
  const sorted = [...pairs.keys()].sort().map((name) => pairs.get(name));
  return checked(context, sorted.length > 0 ? `${path}?${sorted.join("&")}` : path!);
}

export function imageUrl(context: Context, input: unknown, keywords: Keywords): string {
  const image = requireImage(context, input);
  const [width, height] = ["width", "height"].map((name) => {
    const given = keyword(keywords, name);
    if (given == null) return null;
    const size = Math.trunc(toNumber(context, given));
    if (size >= 1 && size <= MAX_SIZE) return size;
    throw new FilterError(`the ${name} must be from 1 to ${MAX_SIZE}, not "${toText(context, given)}"`);
  });
  const crop =
    keyword(keywords, "crop") ?? (width && height && keyword(keywords, "pad_color") == null ? "center" : null);
  const url = withParameters(context, image.url, { ...keywords, width, height, crop });
  imagesByUrl(context).set(url, image);
  return url;
}

function sizeInUrl(url: string, name: string): number {
  return Number(new URLSearchParams(url.split("?", 2)[1]).get(name)) || 0;
}

/** The candidates for `srcset`. None is wider than the URL asks for. */
function candidateWidths(context: Context, keywords: Keywords, maxWidth: number): number[] {
  const listed = keyword(keywords, "widths");
  const widths =
    listed == null
      ? [...USUAL_WIDTHS, toNumber(context, keyword(keywords, "width"))].sort((a, b) => a - b)
      : toText(context, listed)
          .split(",")
          .map((width) => parseInt(width));
  spend(context, widths.length);
  const fitting = [...new Set(widths)].filter((width) => width > 0 && width <= maxWidth);
  return fitting.length > 0 ? fitting : [maxWidth];
}

export function imageTag(context: Context, input: unknown, keywords: Keywords): Html {
  const known = typeof input === "string" && imagesByUrl(context).get(input);
  const image = known || requireImage(context, input);
  const src = known ? input : image.url;
  const [urlWidth, urlHeight] = [sizeInUrl(src, "width"), sizeInUrl(src, "height")];
  const width = urlWidth || Math.round(urlHeight * image.aspectRatio) || image.width;
  const height = urlHeight || (image.aspectRatio && Math.round(width / image.aspectRatio));

  let srcset = "";
  for (const candidate of width ? candidateWidths(context, keywords, width) : []) {
    const size = { width: candidate, height: urlHeight ? Math.round((urlHeight * candidate) / width) : null };
    srcset = checked(context, `${srcset}${srcset && ", "}${withParameters(context, src, size)} ${candidate}w`);
  }

  // Either of the two sizes, even if it is nil, replaces both.
  const hasOwnSize = Object.hasOwn(keywords, "width") || Object.hasOwn(keywords, "height");
  const size = hasOwnSize ? { width: null, height: null } : { width: width || null, height: height || null };
  const attributes = {
    src,
    alt: image.alt,
    srcset: srcset || null,
    ...size,
    loading: null,
    ...without(keywords, "widths", "preload"),
  };
  const style = focalStyle(context, image) + toText(context, keyword(keywords, "style"));
  return htmlResult(context, startTag(context, "img", style ? { ...attributes, style } : attributes));
}

function focalStyle(context: Context, { focalPoint }: Image): string {
  if (field(context, focalPoint, "x") === null) return "";
  const [x, y] = ["x", "y"].map((axis) => formatFloat(toNumber(context, field(context, focalPoint, axis))));
  return `object-position:${x}% ${y}%;`;
}
