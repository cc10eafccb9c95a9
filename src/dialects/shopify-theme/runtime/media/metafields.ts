import { FilterError } from "../../../../runtime/errors/classes.js";
import { date } from "../../../../runtime/filters/date.js";
import { keyword, type Keywords } from "../../../../runtime/filters/extra/keywords.js";
import { checked, descend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isTruthy } from "../../../../runtime/values/compare.js";
import { requireSync } from "../../../../runtime/values/resolve.js";
import { toText } from "../../../../runtime/values/to-text.js";
import { field, itemsOf, roundTo, textField, toNumber } from "../fields.js";
import { element, escaped, htmlResult, startTag, type Attributes, type Html } from "../html.js";
import { themeMoneyWithCurrency } from "../money.js";
import { ownValue } from "../settings.js";
import { themeJson } from "../strings.js";
import { videoTag } from "./players.js";
import { findImage } from "./source.js";

const TEXT = "single_line_text_field";
const SCALAR = /^(boolean|color|number_decimal|number_integer|(single|multi)_line_text_field|url|date|date_time)$/;
const MEASUREMENT = /^(dimension|volume|weight)$/;
const PAGE_REFERENCE = /^(collection|page|product|variant)_reference$/;

function measure(context: Context, value: unknown): [amount: string, unit: string] {
  return [`${roundTo(toNumber(context, field(context, value, "value")), 2)} `, textField(context, value, "unit")];
}

function metaobjectText(context: Context, metaobject: unknown, keywords: Keywords): string {
  const name = keyword(keywords, "field");
  if (name == null) throw new FilterError('a metaobject needs "field", the name of the field to show');
  return textField(context, metaobject, toText(context, name), "value");
}

/** The texts of one of the two kinds of list that Shopify can show. */
function listTexts(context: Context, type: string, value: unknown, keywords: Keywords): string[] | undefined {
  if (type === `list.${TEXT}`) return itemsOf(context, value).map((item) => toText(context, item));
  if (type !== "list.metaobject_reference") return undefined;
  return itemsOf(context, value).map((item) => metaobjectText(context, item, keywords));
}

const RICH_ELEMENTS = { paragraph: "p", "list-item": "li", link: "a" };

/** Rich text is a tree of JSON nodes. */
function richText(context: Context, node: unknown, asMarkup: boolean, depth = 0): string {
  const get = (name: string): unknown => field(context, node, name);
  const type = toText(context, get("type"));
  if (type === "text") {
    if (!asMarkup) return toText(context, get("value"));
    const wrap = (name: string, flag: string, html: string): string =>
      isTruthy(get(flag)) ? element(context, name, {}, html) : html;
    return wrap("strong", "bold", wrap("em", "italic", escaped(context, get("value"))));
  }
  const children = itemsOf(context, get("children")).map((child) =>
    richText(context, child, asMarkup, descend(context, depth)),
  );
  const content = checked(context, children.join(!asMarkup && (type === "root" || type === "list") ? "\n" : ""));
  const name =
    type === "heading"
      ? `h${toNumber(context, get("level"))}`
      : type === "list"
        ? get("listType") === "ordered"
          ? "ol"
          : "ul"
        : (ownValue(RICH_ELEMENTS, type) as string | undefined);
  return asMarkup && name
    ? element(context, name, { href: get("url"), title: get("title"), target: get("target") }, content)
    : content;
}

function valueText(context: Context, type: string, value: unknown, keywords: Keywords): string {
  if (SCALAR.test(type)) return toText(context, value);
  if (MEASUREMENT.test(type)) return measure(context, value).join("");
  if (PAGE_REFERENCE.test(type)) return textField(context, value, "title");
  if (type === "rating") return toText(context, field(context, value, "rating") ?? field(context, value, "value"));
  if (type === "json") return requireSync(themeJson(context, value)) as string;
  if (type === "money") return toText(context, themeMoneyWithCurrency(context, value));
  if (type === "rich_text_field") return richText(context, value, false);
  if (type === "metaobject_reference") return metaobjectText(context, value, keywords);
  if (type === "file_reference") return textField(context, value, "url") || (findImage(context, value)?.url ?? "");
  const texts = listTexts(context, type, value, keywords);
  if (!texts) throw new FilterError(`expected a metafield of a type that can be shown, not of the type "${type}"`);
  return texts.length > 2 ? `${texts.slice(0, -1).join(", ")}, and ${texts.at(-1)}` : texts.join(" and ");
}

export function metafieldText(context: Context, metafield: unknown, keywords: Keywords): string | null {
  if (metafield == null) return null;
  return checked(
    context,
    valueText(context, textField(context, metafield, "type"), field(context, metafield, "value"), keywords),
  );
}

function fileMarkup(context: Context, file: unknown, attributes: Attributes): string {
  const kind = textField(context, file, "media_type");
  if (kind === "video") return toText(context, videoTag(context, file, {}));
  const image = findImage(context, file);
  const picture = (extra: Attributes): string =>
    image ? startTag(context, "img", { src: image.url, alt: image.alt || null, loading: "lazy", ...extra }) : "";
  return kind === "generic_file"
    ? element(context, "a", { href: field(context, file, "url"), ...attributes }, picture({}))
    : picture(attributes);
}

function valueMarkup(context: Context, type: string, value: unknown, keywords: Keywords): string {
  const named = (name: string): Attributes => ({ class: `metafield-${name}` });
  const span = (name: string, text: string): string => element(context, "span", named(name), escaped(context, text));
  const own = (name: string, content: string, attributes: Attributes = {}): string =>
    element(context, name, { ...attributes, ...named(type) }, content);

  const texts = listTexts(context, type, value, keywords);
  if (texts) {
    const items = texts.map((text) => element(context, "li", named(TEXT), escaped(context, text)));
    return element(
      context,
      keyword(keywords, "list_format") === "ordered" ? "ol" : "ul",
      named(`${TEXT}-array`),
      items.join(""),
    );
  }
  if (type === "rich_text_field") return own("div", richText(context, value, true));
  if (type === "file_reference") return fileMarkup(context, value, named(type));
  if (MEASUREMENT.test(type)) {
    const [amount, unit] = measure(context, value);
    return own("span", span(`${type}_value`, amount) + span(`${type}_unit`, unit));
  }
  const text = valueText(context, type, value, keywords);
  const formatted = (pattern: string): string => escaped(context, date(context, value, pattern));
  if (PAGE_REFERENCE.test(type)) return own("a", escaped(context, text), { href: field(context, value, "url") });
  if (type === "url") return own("a", escaped(context, text.replace(/^https?:\/\//, "")), { href: text });
  if (type === "date") return own("time", formatted("%B %-d, %Y"), { datetime: text });
  if (type === "date_time") return own("time", formatted("%b %-d, %Y, %-l:%M %P"), { datetime: text });
  if (type === "json") return own("script", text, { type: "application/json" });
  if (type === "money") return own("span", text);
  if (type === "multi_line_text_field") return own("span", escaped(context, text).replaceAll("\n", "<br />\n"));
  return span(type === "metaobject_reference" ? TEXT : type, text);
}

export function metafieldTag(context: Context, metafield: unknown, keywords: Keywords): Html | null {
  if (metafield == null) return null;
  return htmlResult(
    context,
    valueMarkup(context, textField(context, metafield, "type"), field(context, metafield, "value"), keywords),
  );
}
