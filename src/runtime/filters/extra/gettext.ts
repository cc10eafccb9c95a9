import { kindOf } from "../../brands.js";
import type { Context } from "../../render/context.js";
import type { Scope } from "../../scope/scope.js";
import { translate } from "../../tags/translate.js";
import { keyword, type Keywords } from "./keywords.js";

export function translateFilter(
  context: Context,
  scope: Scope,
  singular: unknown,
  keywords: Keywords,
  domain?: unknown,
): unknown {
  const [plural, count] = [keyword(keywords, "plural"), keyword(keywords, "count")];
  return npgettext(context, scope, singular, keywords, domain, plural, count);
}

export function gettext(context: Context, scope: Scope, singular: unknown, keywords: Keywords): unknown {
  return npgettext(context, scope, singular, keywords, null, null, null);
}

export function pgettext(
  context: Context,
  scope: Scope,
  singular: unknown,
  keywords: Keywords,
  domain: unknown,
): unknown {
  return npgettext(context, scope, singular, keywords, domain, null, null);
}

export function ngettext(
  context: Context,
  scope: Scope,
  singular: unknown,
  keywords: Keywords,
  plural: unknown,
  count: unknown,
): unknown {
  return npgettext(context, scope, singular, keywords, null, plural, count);
}

export function npgettext(
  context: Context,
  scope: Scope,
  singular: unknown,
  keywords: Keywords,
  domain: unknown,
  plural: unknown,
  count: unknown,
): unknown {
  // A filter's message can come from data, so its translation is marked safe only if the message was.
  const trusted = kindOf(singular) === "safe" && (plural == null || kindOf(plural) === "safe");
  const variables = count == null ? keywords : { count, ...keywords };
  return translate(context, scope, { singular, plural, count, domain }, variables, trusted);
}
