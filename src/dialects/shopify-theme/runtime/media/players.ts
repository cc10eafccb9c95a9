import { FilterError } from "../../../../runtime/errors/classes.js";
import { keyword, type Keywords } from "../../../../runtime/filters/extra/keywords.js";
import { memo, type Context } from "../../../../runtime/render/context.js";
import { isTruthy } from "../../../../runtime/values/compare.js";
import { textOf } from "../../../../runtime/values/primitive.js";
import { field, globalField, itemsOf, textField } from "../fields.js";
import { element, htmlResult, startTag, without, type Html } from "../html.js";
import { queryValue } from "../strings.js";
import { withParameters } from "./images.js";
import { withSize } from "./sized-images.js";
import { findImage, requireImage } from "./source.js";

/** `external_video_url` gives plain text, so the render remembers each URL's title for `external_video_tag`. */
function titlesByUrl(context: Context): Map<string, unknown> {
  return memo(context, titlesByUrl, () => new Map<string, unknown>());
}

export function externalVideoUrl(context: Context, media: unknown, keywords: Keywords): string {
  const host = textField(context, media, "host");
  const id = queryValue(context, field(context, media, "external_id"));
  if (!id || (host !== "youtube" && host !== "vimeo")) {
    throw new FilterError('expected an external video, with an external_id and the host "youtube" or "vimeo"');
  }
  const origin = globalField(context, "request", "origin") ?? globalField(context, "shop", "url");
  const player =
    host === "youtube"
      ? withParameters(
          context,
          `https://www.youtube.com/embed/${id}?controls=1&enablejsapi=1&modestbranding=1&playsinline=1&rel=0`,
          { origin },
        )
      : `https://player.vimeo.com/video/${id}?byline=0&controls=1&playsinline=1&title=0`;
  const url = withParameters(context, player, keywords);
  titlesByUrl(context).set(url, field(context, media, "alt"));
  return url;
}

export function externalVideoTag(context: Context, input: unknown, keywords: Keywords): Html {
  const src = textOf(input) ?? externalVideoUrl(context, input, {});
  const allow = "accelerometer; autoplay; encrypted-media; gyroscope; picture-in-picture";
  const title = keyword(keywords, "title") ?? titlesByUrl(context).get(src);
  return htmlResult(
    context,
    element(context, "iframe", { frameborder: 0, allow, allowfullscreen: true, ...keywords, src, title }),
  );
}

function posterOf(context: Context, media: unknown, keywords: Keywords): unknown {
  const image = findImage(context, field(context, media, "preview_image"));
  return keyword(keywords, "poster") ?? (image && withSize(context, image.url, keyword(keywords, "image_size")));
}

/** The first source in each of these formats that the media has. */
function sourcesOf(context: Context, media: unknown, formats: readonly string[]): unknown[] {
  const all = itemsOf(context, field(context, media, "sources"));
  const found = formats.flatMap(
    (format) => all.find((source) => textField(context, source, "format") === format) ?? [],
  );
  if (found.length === 0) throw new FilterError(`expected media with a source in the format ${formats.join(" or ")}`);
  return found;
}

export function videoTag(context: Context, media: unknown, keywords: Keywords): Html {
  const poster = posterOf(context, media, keywords);
  // A browser cannot cache a stream, so a video that loops does without.
  const sources = sourcesOf(context, media, isTruthy(keyword(keywords, "loop")) ? ["mp4"] : ["m3u8", "mp4"]).map(
    (source) =>
      startTag(context, "source", { src: field(context, source, "url"), type: field(context, source, "mime_type") }),
  );
  const attributes = {
    playsinline: true,
    ...without(keywords, "image_size"),
    preload: keyword(keywords, "preload") ?? "metadata",
    "aria-label": keyword(keywords, "aria-label") ?? field(context, media, "alt"),
    poster,
  };
  const fallback = poster ? startTag(context, "img", { src: poster }) : "";
  return htmlResult(context, element(context, "video", attributes, sources.join("") + fallback));
}

export function modelViewerTag(context: Context, media: unknown, keywords: Keywords): Html {
  const given = without(keywords, "image_size");
  const usual = {
    src: field(context, sourcesOf(context, media, ["glb"])[0], "url"),
    "camera-controls": true,
    style: "--poster-color: transparent;",
    "data-shopify-feature": "1.12",
    alt: field(context, media, "alt"),
    poster: posterOf(context, media, keywords),
  };
  return htmlResult(context, element(context, "model-viewer", { ...given, ...without(usual, ...Object.keys(given)) }));
}

export function mediaTag(context: Context, media: unknown, keywords: Keywords): Html {
  const type = textField(context, media, "media_type");
  if (type === "external_video") return externalVideoTag(context, media, keywords);
  if (type === "video") return videoTag(context, media, { controls: true, ...keywords });
  if (type === "model") return modelViewerTag(context, media, keywords);
  const { url, alt } = requireImage(context, media);
  const src = withSize(context, url, keyword(keywords, "image_size"));
  return htmlResult(context, startTag(context, "img", { src, alt, ...without(keywords, "image_size") }));
}
