import type { Context } from "../../render/context.js";
import { htmlMarkup } from "../../text/escape.js";
import { checked } from "../../limits/checks.js";
import { toText } from "../../values/to-text.js";
import { escape } from "../html.js";

export function xmlEscape(context: Context, input: unknown): unknown {
  return escape(context, input ?? "");
}

export function scriptTag(context: Context, url: unknown): unknown {
  return element(context, '<script src="', url, '" type="text/javascript"></script>');
}

export function stylesheetTag(context: Context, url: unknown): unknown {
  return element(context, '<link href="', url, '" rel="stylesheet" type="text/css" media="all" />');
}

function element(context: Context, before: string, url: unknown, after: string): unknown {
  return htmlMarkup(context, checked(context, before + toText(context, xmlEscape(context, url)) + after));
}
