import { escapeInPieces, uriEscape } from "../../../runtime/filters/extra/encoding.js";
import { json } from "../../../runtime/filters/extra/json.js";
import { wellFormed } from "../../../runtime/filters/encoding.js";
import { checked } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { andThen } from "../../../runtime/values/resolve.js";
import { toText } from "../../../runtime/values/to-text.js";
import { toNumber } from "./fields.js";
import { asHtml, htmlResult, type Html } from "./html.js";

export function camelize(context: Context, input: unknown): string {
  const words = toText(context, input).split(/[\s_-]+/);
  return checked(context, words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join(""));
}

export function themePluralize(context: Context, count: unknown, singular: unknown, plural: unknown): unknown {
  return toNumber(context, count) === 1 ? singular : plural;
}

export function urlParamEscape(context: Context, input: unknown): string {
  return checked(context, uriEscape(context, input).replaceAll("&", "%26"));
}

/** For a value in the query of a URL that a filter makes. */
export function queryValue(context: Context, value: unknown): string {
  return escapeInPieces(context, toText(context, value), (piece) =>
    encodeURIComponent(wellFormed(piece)).replaceAll("'", "%27"),
  );
}

/** Shopify escapes a slash and leaves an apostrophe alone. */
export function themeJson(context: Context, input: unknown): unknown {
  const respell = (match: string): string => (match === "/" ? "\\/" : match === "\\u0027" ? "'" : match);
  return andThen(json(context, input, {}), (text) =>
    checked(context, (text as string).replace(/\\\\|\\u0027|\//g, respell)),
  );
}

/** Matches in any case, and never inside a tag or a character reference. */
export function highlight(context: Context, input: unknown, term: unknown): Html {
  const wanted = foldCase(asHtml(context, term));
  // Text is at the even indexes.
  const parts = asHtml(context, input).split(/(<[^<>]*>)/);
  let html = "";
  parts.forEach((part, index) => {
    let copied = 0;
    if (wanted && index % 2 === 0) {
      const folded = foldCase(part);
      for (let start = folded.indexOf(wanted); start >= 0; start = folded.indexOf(wanted, start + wanted.length)) {
        if (isInsideReference(part, start)) continue;
        const end = start + wanted.length;
        html = checked(
          context,
          `${html}${part.slice(copied, start)}<strong class="highlight">${part.slice(start, end)}</strong>`,
        );
        copied = end;
      }
    }
    html += part.slice(copied);
  });
  return htmlResult(context, html);
}

/** Keeps the length, which "İ" alone would change. */
function foldCase(text: string): string {
  return text.replaceAll("İ", "i").toLowerCase();
}

function isInsideReference(text: string, index: number): boolean {
  return /&#?\w*$/.test(text.slice(Math.max(index - 10, 0), index)) && /^#?\w*;/.test(text.slice(index, index + 10));
}
