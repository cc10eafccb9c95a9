import { FilterError } from "../../../runtime/errors/classes.js";
import { wellFormed } from "../../../runtime/filters/encoding.js";
import { stripEnd, stripStart } from "../../../runtime/text/whitespace.js";

// The normal form of RFC 3986, section 6.2, as Jekyll's URL library has it. `URL` cannot be used: it needs a host, and
// leaves other characters unescaped.

/** The expression of the RFC's appendix B. */
const URL_PARTS = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^]*))?$/;

// What has to be escaped in each part.
export const UNSAFE_ANYWHERE = /[^\w.~!$&'()*+,;=:@/?#[\]-]/gu;
const UNSAFE_IN_SEGMENT = /[^\w.~!$&'()*+,;=:@-]/gu;
const UNSAFE_IN_PARAMETER = /[^\w.~!$'()*+,=:@/?-]/gu;
const UNSAFE_IN_FRAGMENT = /[^\w.~!$&'()*+,;=:@/?-]/gu;

/** Decodes the escapes in a part of a URL, and then escapes just what is unsafe there. */
export function normalizeEscapes(text: string, unsafe: RegExp): string {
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
  const scheme = /^([^:/?#]+):/.exec(url)?.[1];
  if (scheme === undefined) return false;
  if (/^[a-z][a-z\d+.-]*$/i.test(scheme)) return true;
  throw new FilterError(
    `"${scheme.slice(0, 100)}" cannot be the scheme of a URL; begin a path that has a colon with "/"`,
  );
}

export function normalizeUrl(url: string): string {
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
  if (/[<>{}\\"\s]/.test(name)) throw new FilterError(`"${name.slice(0, 100)}" cannot be the host of a URL`);
  const host = /[^\0-\x7f]/.test(name) ? new URL(`http://${name}`).hostname : name.toLowerCase();
  const isUsualPort = port === "" || (port === "80" && scheme === "http") || (port === "443" && scheme === "https");
  return authority.slice(0, hostStart) + host.replace(/(?<=[^.])\.$/, "") + (isUsualPort ? "" : `:${port}`);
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
