import { FilterError } from "../../../runtime/errors/classes.js";
import { wellFormed } from "../../../runtime/filters/encoding.js";
import { escapeInPieces } from "../../../runtime/filters/extra/encoding.js";
import { checked } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { stripEnd, stripStart } from "../../../runtime/text/whitespace.js";

// The normal form of RFC 3986, section 6.2, as Jekyll's URL library has it. `URL` cannot be used: it needs a host, and
// leaves other characters unescaped.

/** The expression of the RFC's appendix B. */
const URL_PARTS = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^]*))?$/;

// What has to be escaped in each part.
const UNSAFE_ANYWHERE = /[^\w.~!$&'()*+,;=:@/?#[\]-]/gu;
const UNSAFE_IN_SEGMENT = /[^\w.~!$&'()*+,;=:@-]/gu;
const UNSAFE_IN_PARAMETER = /[^\w.~!$'()*+,=:@/?-]/gu;
const UNSAFE_IN_FRAGMENT = /[^\w.~!$&'()*+,;=:@/?-]/gu;

/** Decodes the escapes in a part of a URL, and then escapes just what is unsafe there. */
function normalizeEscapes(text: string, unsafe: RegExp): string {
  if (text.search(unsafe) < 0) return text;
  const encode = (plain: string): string => composed(plain).replace(unsafe, encodeURIComponent);
  // Every second piece is a run of escapes.
  const pieces = wellFormed(text).split(/((?:%[\da-f]{2})+)/i);
  return pieces.map((piece, index) => (index % 2 ? recode(piece, encode) : encode(piece))).join("");
}

function recode(escapes: string, encode: (plain: string) => string): string {
  try {
    return encode(decodeURIComponent(escapes));
  } catch {
    // Bytes that are not UTF-8 stay escaped.
    return escapes.toUpperCase();
  }
}

/** Long runs of combining marks are cut, because normalizing one takes quadratic time. */
function composed(text: string): string {
  return text.replace(/[^\p{M}]+\p{M}{0,30}|\p{M}{1,30}/gu, (run) => run.normalize("NFKC"));
}

export function hasScheme(url: string): boolean {
  const scheme = url.startsWith("/") ? undefined : /^([^:/?#]+):/.exec(url)?.[1];
  if (scheme === undefined) return false;
  if (/^[a-z][a-z\d+.-]*$/i.test(scheme)) return true;
  throw new FilterError(
    `"${scheme.slice(0, 100)}" cannot be the scheme of a URL; begin a path that has a colon with "/"`,
  );
}

/** One character can become a hundred, so a text that may pass the limit is first escaped in pieces, which checks it. */
function checkEscapedSize(context: Context, text: string): void {
  if (text.length * 120 <= context.settings.maxCharacters) return;
  escapeInPieces(context, text, (piece) => composed(wellFormed(piece)).replace(/[^\0-\x7f]+/g, encodeURIComponent));
}

/** Escapes only what no part of a URL may hold. */
export function escapeUrl(context: Context, url: string): string {
  checkEscapedSize(context, url);
  return checked(context, normalizeEscapes(url, UNSAFE_ANYWHERE));
}

export function normalizeUrl(context: Context, url: string): string {
  // Most URLs are paths with nothing to escape and no dot segments.
  if (url.startsWith("/") && !/[^\w/.~-]|\/[./]/.test(url)) return checked(context, url);
  checkEscapedSize(context, url);
  return checked(context, normalizeParts(url));
}

function normalizeParts(url: string): string {
  const [, writtenScheme, authority, writtenPath = "", query, fragment] = URL_PARTS.exec(url)!;
  const scheme = writtenScheme?.toLowerCase();
  const segments = stripStart(stripEnd(writtenPath)).split("/");
  const path = withoutDotSegments(segments.map((segment) => normalizeEscapes(segment, UNSAFE_IN_SEGMENT)));
  return (
    (scheme ? `${scheme}:` : "") +
    (authority === undefined ? "" : `//${normalizeAuthority(authority, scheme)}`) +
    (path || (scheme === "http" || scheme === "https" ? "/" : "")) +
    (query ? `?${normalizeQuery(query)}` : "") +
    (fragment ? `#${normalizeEscapes(fragment, UNSAFE_IN_FRAGMENT)}` : "")
  );
}

function normalizeAuthority(authority: string, scheme: string | undefined): string {
  const hostStart = authority.lastIndexOf("@") + 1;
  const [, name = "", port = ""] = /^([^]*?)(?::(\d{0,5}))?$/.exec(authority.slice(hostStart))!;
  const host = asciiHost(name);
  const isUsualPort = port === "" || (port === "80" && scheme === "http") || (port === "443" && scheme === "https");
  return authority.slice(0, hostStart) + host.replace(/(?<=[^.])\.$/, "") + (isUsualPort ? "" : `:${port}`);
}

function asciiHost(name: string): string {
  const invalid = (): FilterError => new FilterError(`"${name.slice(0, 100)}" cannot be the host of a URL`);
  if (name.length > 255 || /[<>{}\\"\s]/.test(name)) throw invalid();
  try {
    return /[^\0-\x7f]/.test(name) ? new URL(`http://${name}`).hostname : name.toLowerCase();
  } catch {
    throw invalid();
  }
}

/** An escaped plus sign stays escaped, because a bare one means a space. */
function normalizeQuery(query: string): string {
  return query
    .split(/(&|%2b)/i)
    .map((piece, index) => (index % 2 ? piece.toUpperCase() : normalizeEscapes(piece, UNSAFE_IN_PARAMETER)))
    .join("");
}

function withoutDotSegments(segments: readonly string[]): string {
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment === ".." && kept.length > 1) kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  }
  return kept.join("/");
}
