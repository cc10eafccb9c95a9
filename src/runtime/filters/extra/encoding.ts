import type { Context } from "../../render/context.js";
import { checked } from "../../limits/checks.js";
import { toText } from "../../values/to-text.js";
import { urlEncode, wellFormed } from "../encoding.js";

const PIECE_LENGTH = 0x10000;

/** Escaping can make text many times as long, so it goes piece by piece and the limit is checked after each. */
export function escapeInPieces(context: Context, text: string, escape: (piece: string) => string): string {
  let escaped = "";
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE_LENGTH;
    if (end < text.length && text.codePointAt(end - 1)! > 0xffff) end++;
    escaped = checked(context, escaped + escape(text.slice(start, end)));
  }
  return escaped;
}

export function cgiEscape(context: Context, input: unknown): string {
  return escapeInPieces(context, toText(context, input), (piece) => urlEncode(context, piece)!);
}

/** Keeps the characters that have a meaning in a URL. */
export function uriEscape(context: Context, input: unknown): string {
  return escapeInPieces(context, toText(context, input), (piece) =>
    encodeURI(wellFormed(piece)).replaceAll("%5B", "[").replaceAll("%5D", "]"),
  );
}

/** Escapes text for a JavaScript string in single or double quotes. The result has no character that is special in HTML. */
export function escapeJs(context: Context, input: unknown): string {
  return escapeInPieces(context, toText(context, input), (piece) =>
    piece.replace(
      /[\0-\x1f\\'"`<>&=;\u2028\u2029-]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
    ),
  );
}
