import { FilterError } from "../../../../runtime/errors/classes.js";
import { base64Encode } from "../../../../runtime/filters/encoding.js";
import { hmacSha256, sha256 } from "../../../../runtime/filters/extra/sha256.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isBytes } from "../../../../runtime/values/builtins.js";
import { allocated } from "../settings.js";
import { isJsTrue, stringify } from "../values/convert.js";
import { orDefault } from "../values/keywords.js";

function convert(context: Context, conversion: (text: string) => string, text: string): string {
  try {
    return allocated(context, conversion(text));
  } catch (error) {
    throw error instanceof URIError ? new FilterError("the text is not valid UTF-8") : error;
  }
}

export function jsUrlEncode(context: Context, input: unknown): string {
  const text = stringify(context, input);
  return /[^\w.~-]/.test(text) ? convert(context, encodeURIComponent, text).replaceAll("%20", "+") : text;
}

export function jsCgiEscape(context: Context, input: unknown): string {
  const encoded = jsUrlEncode(context, input);
  return allocated(
    context,
    encoded.replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`),
  );
}

export function jsUriEscape(context: Context, input: unknown): string {
  return convert(context, encodeURI, stringify(context, input)).replaceAll("%5B", "[").replaceAll("%5D", "]");
}

/** A percent sign that starts no escape stands for itself. */
export function jsUrlDecode(context: Context, input: unknown): string {
  const text = stringify(context, input).replaceAll("+", " ");
  return convert(context, decodeURIComponent, text.replace(/%(?![\da-f]{2})/gi, "%25"));
}

export function jsBase64Encode(context: Context, input: unknown): string {
  return allocated(context, base64Encode(context, isBytes(input) ? input : stringify(context, input)));
}

export function jsBase64Decode(context: Context, input: unknown): string {
  const text = allocated(context, stringify(context, input));
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    throw new FilterError("the input is not valid base64");
  }
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

export function jsSha256(context: Context, input: unknown): string {
  return sha256(context, stringify(context, input));
}

export function jsHmacSha256(context: Context, input: unknown, secret: unknown): string {
  return hmacSha256(context, stringify(context, input), stringify(context, secret));
}

/** What each mode of `slugify` turns into a hyphen. */
function separatorsOf(mode: unknown): RegExp | undefined {
  if (mode === "default" || mode === "latin") return /[^\p{M}\p{L}\p{Nd}]+/gu;
  if (mode === "pretty") return /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu;
  if (mode === "ascii") return /[^A-Za-z0-9]+/g;
  return mode === "raw" ? /\s+/g : undefined;
}

/** The letters that the `latin` mode spells differently from their base letter. */
const SPELLINGS: Record<string, string> = {
  æ: "ae",
  ð: "d",
  ø: "o",
  þ: "th",
  ß: "ss",
  œ: "oe",
  ẞ: "SS",
  Œ: "OE",
  Þ: "TH",
};

export function jsSlugify(context: Context, input: unknown, given?: unknown, keepsCase?: unknown): string {
  let text = stringify(context, input);
  const mode = orDefault(given, "default");
  if (mode === "latin")
    text = text.replace(/[ß-öø-ÿœẞŒÞ]/g, (letter) => SPELLINGS[letter] ?? letter.normalize("NFD")[0]!);
  const separators = separatorsOf(mode);
  if (separators) text = text.replace(separators, "-").replace(/^-|-$/g, "");
  return allocated(context, isJsTrue(keepsCase) ? text : text.toLowerCase());
}
