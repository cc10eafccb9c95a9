import { checked } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { escapeHtml, escapesHtml, htmlMarkup, toEscapedText } from "../../../runtime/text/escape.js";
import type { SafeString } from "../../../runtime/values/safe.js";
import { toText } from "../../../runtime/values/to-text.js";

export type Html = string | SafeString;

/** Values by name, in the order in which they are printed. Nil leaves an attribute out. */
export type Attributes = Readonly<Record<string, unknown>>;

const BOOLEAN_ATTRIBUTE = /^(allowfullscreen|async|autoplay|controls|defer|disabled|hidden|loop|muted|playsinline)$/;

export function startTag(context: Context, name: string, attributes: Attributes, end = ">"): string {
  let tag = `<${name}`;
  for (const [key, given] of Object.entries(attributes)) {
    const value = BOOLEAN_ATTRIBUTE.test(key) ? (given === false || given == null ? null : key) : given;
    if (value != null) tag = checked(context, `${tag} ${key}="${escaped(context, value)}"`);
  }
  return tag + end;
}

/** `content` is HTML already. */
export function element(context: Context, name: string, attributes: Attributes, content = ""): string {
  return `${startTag(context, name, attributes)}${content}</${name}>`;
}

export function escaped(context: Context, value: unknown): string {
  return escapesHtml(context) ? toEscapedText(context, value) : escapeHtml(toText(context, value));
}

/** A value that Shopify takes for HTML. Under autoescape it is HTML only if it is marked safe. */
export function asHtml(context: Context, value: unknown): string {
  return escapesHtml(context) ? toEscapedText(context, value) : toText(context, value);
}

/** The result of a filter that makes HTML. */
export function htmlResult(context: Context, html: string): Html {
  return htmlMarkup(context, checked(context, html));
}

export function without(attributes: Attributes, ...names: string[]): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !names.includes(name)));
}
