import { isObject } from "../../../runtime/brands.js";
import type { Context } from "../../../runtime/render/context.js";
import { lookupGlobal, readKey } from "../../../runtime/values/read.js";
import { andThen, type MaybePromise } from "../../../runtime/values/resolve.js";
import { toText } from "../../../runtime/values/to-text.js";
import { escapeUrl, hasScheme, normalizeUrl } from "./normalize-url.js";
import { requireText } from "./operands.js";

/** What a site's configuration file says, for renders whose `site` does not. */
export interface SiteSettings {
  url?: string;
  baseurl?: string;
}

/** It reads the `site` of the data, so a template's own variable of that name does not change its URLs. */
function siteSetting(context: Context, key: keyof SiteSettings): MaybePromise<string> {
  const given = andThen(lookupGlobal(context, "site"), (site) => readKey(context, site, key));
  return andThen(given, (value) =>
    toText(context, value === undefined ? readKey(context, context.settings.dialect, key) : value),
  );
}

/** A page or a post stands for its `url`. One that has a scheme is given back as it is. */
function withPath(context: Context, input: unknown, use: (path: string) => MaybePromise<string>): unknown {
  if (input == null) return null;
  return andThen(isObject(input) ? readKey(context, input, "url") : undefined, (url) => {
    const path = toText(context, url ?? input);
    return hasScheme(path) ? path : use(path);
  });
}

function withLeadingSlash(path: string): string {
  return path === "" || path.startsWith("/") ? path : `/${path}`;
}

function underBaseUrl(context: Context, path: string): MaybePromise<string> {
  return andThen(siteSetting(context, "baseurl"), (base) =>
    normalizeUrl(context, withLeadingSlash(base.endsWith("/") ? base.slice(0, -1) : base) + withLeadingSlash(path)),
  );
}

export function relativeUrl(context: Context, input: unknown): unknown {
  return withPath(context, input, (path) => underBaseUrl(context, path));
}

export function absoluteUrl(context: Context, input: unknown): unknown {
  return withPath(context, input, (path) =>
    andThen(underBaseUrl(context, path), (relative) =>
      andThen(siteSetting(context, "url"), (url) => (url ? normalizeUrl(context, url + relative) : relative)),
    ),
  );
}

export function stripIndex(context: Context, input: unknown): string | null {
  return toText(context, input) ? requireText(context, input).replace(/\/index\.html?(?=\n|$)/, "/") : null;
}

export function jekyllUriEscape(context: Context, input: unknown): string | null {
  return input == null ? null : escapeUrl(context, requireText(context, input));
}
