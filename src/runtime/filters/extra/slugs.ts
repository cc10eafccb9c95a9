import { kindOf } from "../../brands.js";
import type { Context } from "../../render/context.js";
import { htmlMarkup } from "../../text/escape.js";
import { checked } from "../../limits/checks.js";
import { isTruthy } from "../../values/compare.js";
import { toText } from "../../values/to-text.js";

/** What each of Jekyll's modes turns into a hyphen. */
const SEPARATORS: Readonly<Record<string, RegExp>> = {
  default: /[^\p{L}\p{M}\p{Nd}]+/gu,
  pretty: /[^\p{L}\p{M}\p{Nd}!$&'()+,.;=@_~]+/gu,
  ascii: /[^a-z\d]+/gi,
  raw: /\s+/g,
};

/** The Latin letters that Unicode does not decompose into a plain letter and an accent. */
const SPELLINGS: Readonly<Record<string, string>> = {
  æ: "ae",
  ð: "d",
  đ: "d",
  ı: "i",
  ł: "l",
  ø: "o",
  œ: "oe",
  ß: "ss",
  þ: "th",
};

export function slugify(context: Context, input: unknown, mode?: unknown, cased?: unknown): unknown {
  const chosen = toText(context, mode ?? "default");
  const name = chosen === "latin" ? "default" : chosen;
  let slug = toText(context, input);
  if (chosen === "latin") slug = withoutAccents(slug);
  if (Object.hasOwn(SEPARATORS, name)) slug = hyphenate(slug, SEPARATORS[name]!);
  slug = checked(context, isTruthy(cased) ? slug : slug.toLowerCase());
  return kindOf(input) === "safe" ? htmlMarkup(context, slug) : slug;
}

export function handleize(context: Context, input: unknown): string {
  const text = withoutAccents(toText(context, input)).toLowerCase().replace(/['’]/g, "");
  return checked(context, hyphenate(text, /[^\p{L}\p{M}\p{Nd}_]+/gu));
}

function hyphenate(text: string, separators: RegExp): string {
  return text.replace(separators, "-").replace(/^-|-$/g, "");
}

/** It works on one letter at a time, because normalizing a long run of marks takes quadratic time. */
function withoutAccents(text: string): string {
  return text.replace(/(?![a-zA-Z]\P{M})(\p{Script=Latin})\p{M}*/gu, (_, letter: string) => {
    const bare = letter.normalize("NFD").replace(/\p{M}/gu, "");
    const lower = bare.toLowerCase();
    if (!Object.hasOwn(SPELLINGS, lower)) return bare;
    return bare === lower ? SPELLINGS[lower]! : SPELLINGS[lower]!.toUpperCase();
  });
}
