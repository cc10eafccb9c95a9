import type { Context } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { FAST_PATHS } from "../features.js";
import { checkCharacters, checked } from "../limits/checks.js";
import { BulkEscaper } from "../text/bulk-escaper.js";
import { nodeBufferClass, type NodeBuffer } from "../text/node-buffer.js";
import { toText } from "../values/to-text.js";
import { isBytes } from "../values/builtins.js";

export function toBytes(context: Context, input: unknown): Uint8Array {
  return isBytes(input) ? input : new TextEncoder().encode(toText(context, input));
}

/** Replaces each lone surrogate, on which `encodeURIComponent` would throw. */
export function wellFormed(text: string): string {
  if (FAST_PATHS && !/[\ud800-\udfff]/.test(text)) return text;
  return text.replace(/\p{Cs}/gu, "\ufffd");
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

export function urlEncode(context: Context, input: unknown): string | null {
  if (input == null) return null;
  const text = toText(context, input);
  if (FAST_PATHS && !/[^\w.~-]/.test(text)) return text;
  // One UTF-16 unit becomes at most three escapes.
  if (FAST_PATHS && text.length * 9 <= context.settings.maxCharacters) {
    const quick = text.length < 100 ? encodeShortText(text) : encodeLongText(text);
    if (quick !== undefined) return quick;
  }
  const encoded = checked(context, encodeURIComponent(wellFormed(text)));
  return checked(context, encoded.replaceAll("%20", "+").replace(/[!'()*]/g, percentEncode));
}

function encodeAscii(character: string): string {
  if (/[\w.~-]/.test(character)) return character;
  return character === " " ? "+" : `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

let bulkEscaper: BulkEscaper | undefined;

function encodeLongText(text: string): string | undefined {
  bulkEscaper ??= new BulkEscaper("url", encodeAscii);
  return bulkEscaper.escape(text)?.replace(/[^\0-\x7f]+/g, encodeURIComponent);
}

/** What each ASCII character becomes, or `""` if it is kept. */
let asciiEscapes: string[] | undefined;

function encodeShortText(text: string): string {
  const escapes = (asciiEscapes ??= Array.from({ length: 128 }, (_, code) => {
    const character = String.fromCharCode(code);
    return encodeAscii(character) === character ? "" : encodeAscii(character);
  }));
  let encoded = "";
  let copied = 0;
  for (let index = 0; index < text.length;) {
    const start = index;
    const unit = text.charCodeAt(index++);
    if (unit < 128 && !escapes[unit]) continue;
    if (unit >= 128) while (index < text.length && text.charCodeAt(index) >= 128) index++;
    const escape = unit < 128 ? escapes[unit]! : encodeURIComponent(wellFormed(text.slice(start, index)));
    encoded += text.slice(copied, start) + escape;
    copied = index;
  }
  return encoded + text.slice(copied);
}

export function urlDecode(context: Context, input: unknown): string | null {
  if (input == null) return null;
  try {
    // A percent sign that starts no escape stands for itself.
    return decodeURIComponent(
      toText(context, input)
        .replaceAll("+", " ")
        .replace(/%(?![\da-f]{2})/gi, "%25"),
    );
  } catch (error) {
    throw error instanceof URIError ? new FilterError("the decoded text is not UTF-8") : error;
  }
}

export function base64Encode(context: Context, input: unknown): string {
  const Buffer = FAST_PATHS && nodeBufferClass();
  const bytes = Buffer && typeof input === "string" ? Buffer.from(input) : toBytes(context, input);
  checkCharacters(context, Math.ceil(bytes.length / 3) * 4);
  if (Buffer) return (typeof input === "string" ? (bytes as NodeBuffer) : Buffer.from(bytes)).toString("base64");
  let binary = "";
  for (let start = 0; start < bytes.length; start += 0x2000) {
    binary += String.fromCharCode.apply(null, bytes.subarray(start, start + 0x2000) as unknown as number[]);
  }
  return btoa(binary);
}

export function base64UrlSafeEncode(context: Context, input: unknown): string {
  return base64Encode(context, input).replaceAll("+", "-").replaceAll("/", "_");
}

/** With padding, and with no stray bits in the last digit. */
const STRICT_BASE64 =
  /^(?:[a-zA-Z\d+/][a-zA-Z\d+/][a-zA-Z\d+/][a-zA-Z\d+/])*(?:[a-zA-Z\d+/][AQgw]==|[a-zA-Z\d+/]{2}[AEIMQUYcgkosw048]=)?$/;

/** Bytes that are not UTF-8 stay bytes, so that encoding them again loses nothing. */
export function base64Decode(context: Context, input: unknown): string | Uint8Array {
  const text = toText(context, input);
  const Buffer = FAST_PATHS && nodeBufferClass();
  if (Buffer && STRICT_BASE64.test(text)) {
    const decoded = Buffer.from(text, "base64").toString("utf8");
    if (!decoded.includes("\ufffd")) return decoded;
  }
  let binary: string | undefined;
  try {
    binary = atob(text);
  } catch {
    // The error is thrown below, where it also covers input that `atob` accepts and Ruby rejects.
  }
  if (binary === undefined || btoa(binary) !== text) throw new FilterError("the input is not valid base64");
  const bytes = FAST_PATHS ? bytesOfBinary(binary) : Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const decoded = toText(context, bytes);
  return decoded.includes("\ufffd") ? bytes : decoded;
}

/** `Uint8Array.from` takes many times as long, and an async render cannot pause during it. */
function bytesOfBinary(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export function base64UrlSafeDecode(context: Context, input: unknown): string | Uint8Array {
  const text = toText(context, input).replaceAll("-", "+").replaceAll("_", "/");
  return base64Decode(context, text.endsWith("=") ? text : text.padEnd(Math.ceil(text.length / 4) * 4, "="));
}
