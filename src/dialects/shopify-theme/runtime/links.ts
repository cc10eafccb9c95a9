import { FilterError } from "../../../runtime/errors/classes.js";
import { keyword, type Keywords } from "../../../runtime/filters/extra/keywords.js";
import { handleize } from "../../../runtime/filters/extra/slugs.js";
import { checked } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { isTruthy } from "../../../runtime/values/compare.js";
import { toText } from "../../../runtime/values/to-text.js";
import { field, globalField, itemsOf, textField } from "./fields.js";
import { asHtml, element, htmlResult, type Attributes, type Html } from "./html.js";
import { queryValue } from "./strings.js";

function link(context: Context, label: unknown, attributes: Attributes): Html {
  return htmlResult(context, element(context, "a", attributes, asHtml(context, label)));
}

export function linkTo(context: Context, label: unknown, keywords: Keywords, url: unknown, given?: unknown): Html {
  const href = toText(context, url);
  const title = given ?? keyword(keywords, "title") ?? (Object.keys(keywords).length > 0 ? null : "");
  const rel = keyword(keywords, "rel") ?? (/^https?:\/\//i.test(href) ? "nofollow" : null);
  return link(context, label, { ...keywords, href, title, rel });
}

export function urlForType(context: Context, type: unknown): string {
  return `/collections/types?q=${queryValue(context, type)}`;
}

export function urlForVendor(context: Context, vendor: unknown): string {
  return `/collections/vendors?q=${queryValue(context, vendor)}`;
}

export function linkToType(context: Context, type: unknown, keywords: Keywords): Html {
  return link(context, type, {
    ...keywords,
    href: urlForType(context, type),
    title: keyword(keywords, "title") ?? type,
  });
}

export function linkToVendor(context: Context, vendor: unknown, keywords: Keywords): Html {
  const title = keyword(keywords, "title") ?? vendor;
  return link(context, vendor, { ...keywords, href: urlForVendor(context, vendor), title });
}

export function sortBy(context: Context, input: unknown, order: unknown): string {
  const [, path, query, fragment] = /^([^?#]*)\??([^#]*)(.*)/s.exec(toText(context, input))!;
  const others = query!.split("&").filter((pair) => pair && !pair.startsWith("sort_by="));
  return checked(context, `${path}?${[...others, `sort_by=${queryValue(context, order)}`].join("&")}${fragment}`);
}

/** What stands before `/products/`, such as a language, stays in front. */
export function within(context: Context, input: unknown, collection: unknown): string {
  const url = toText(context, input);
  const handle =
    textField(context, collection, "handle") ||
    /\/collections\/([^/?#]+)$/.exec(textField(context, collection, "url"))?.[1];
  if (!handle) return url;
  return checked(
    context,
    url.replace(/(\/collections\/[^/]+)?\/products\//, () => `/collections/${handle}/products/`),
  );
}

function accountLink(context: Context, label: unknown, action: string): Html {
  const href = globalField(context, "routes", `account_${action}_url`) ?? `/account/${action}`;
  return link(context, label, { href, id: `customer_${action}_link` });
}

export function customerLoginLink(context: Context, label: unknown): Html {
  return accountLink(context, label, "login");
}

export function customerLogoutLink(context: Context, label: unknown): Html {
  return accountLink(context, label, "logout");
}

export function customerRegisterLink(context: Context, label: unknown): Html {
  return accountLink(context, label, "register");
}

function activeTags(context: Context): string[] {
  return itemsOf(context, globalField(context, "current_tags")).map((tag) => handleize(context, tag));
}

function otherActiveTags(context: Context, tag: unknown): string[] {
  const handle = handleize(context, tag);
  return activeTags(context).filter((active) => active !== handle);
}

/** Links to the page's blog or collection, filtered by the tags with these handles. */
function tagLink(context: Context, label: unknown, handles: string[], title: (items: string) => string): Html {
  const blog = globalField(context, "blog", "url");
  const base = blog ?? globalField(context, "collection", "url");
  if (base === null) throw new FilterError("a link to a tag needs collection.url or blog.url in the render's data");
  const filter = handles.length > 0 ? `${blog ? "/tagged" : ""}/${handles.join("+")}` : "";
  return link(context, label, { href: toText(context, base) + filter, title: title(blog ? "articles" : "products") });
}

export function linkToTag(context: Context, label: unknown, tag: unknown = label): Html {
  return tagLink(
    context,
    label,
    [handleize(context, tag)],
    (items) => `Show ${items} matching tag ${toText(context, tag)}`,
  );
}

export function linkToAddTag(context: Context, label: unknown, tag: unknown = label): Html {
  const handles = [...otherActiveTags(context, tag), handleize(context, tag)];
  return tagLink(
    context,
    label,
    handles,
    (items) => `Narrow selection to ${items} matching tag ${toText(context, tag)}`,
  );
}

export function linkToRemoveTag(context: Context, label: unknown, tag: unknown = label): Html {
  return tagLink(context, label, otherActiveTags(context, tag), () => `Remove tag ${toText(context, tag)}`);
}

export function highlightActiveTag(context: Context, tag: unknown, className: unknown = "active"): unknown {
  if (!activeTags(context).includes(handleize(context, tag))) return tag;
  return htmlResult(context, element(context, "span", { class: className }, asHtml(context, tag)));
}

export function defaultPagination(context: Context, paginate: unknown, keywords: Keywords): Html {
  const anchor = toText(context, keyword(keywords, "anchor"));
  const span = (className: string, content: string): string => element(context, "span", { class: className }, content);
  const linkToPage = (page: unknown, label: string): string =>
    element(context, "a", { href: textField(context, page, "url") + (anchor && `#${anchor}`), title: "" }, label);
  const step = (name: string, className: string, usual: string): string[] => {
    const [page, label] = [field(context, paginate, name), keyword(keywords, name)];
    return page ? [span(className, linkToPage(page, label == null ? usual : asHtml(context, label)))] : [];
  };
  const current = textField(context, paginate, "current_page");
  const parts = itemsOf(context, field(context, paginate, "parts")).map((part) => {
    const title = asHtml(context, field(context, part, "title"));
    if (isTruthy(field(context, part, "is_link"))) return span("page", linkToPage(part, title));
    return span(title === current ? "page current" : "deco", title);
  });
  return htmlResult(
    context,
    [...step("previous", "prev", "&laquo; Previous"), ...parts, ...step("next", "next", "Next &raquo;")].join(" "),
  );
}
