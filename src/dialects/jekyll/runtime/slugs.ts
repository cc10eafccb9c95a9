import { downcase } from "../../../runtime/filters/strings.js";
import type { Context } from "../../../runtime/render/context.js";
import { isTruthy } from "../../../runtime/values/compare.js";
import { toText } from "../../../runtime/values/to-text.js";
import { requireText } from "./operands.js";

/** What a mode turns into a hyphen. Any other mode, such as `none`, only lowers the case. */
function separatorsOf(mode: string): RegExp | undefined {
  if (mode === "default") return /[^\p{L}\p{M}\p{Nd}]+/gu;
  if (mode === "pretty") return /[^\p{L}\p{M}\p{Nd}!$&'()+,.;=@_~]+/gu;
  if (mode === "ascii" || mode === "latin") return /[^a-zA-Z\d]+/g;
  return mode === "raw" ? /[\t-\r ]+/g : undefined;
}

/** The characters that Unicode does not decompose into a plain letter and an accent. */
const SPELLINGS: Readonly<Record<string, string>> = {
  æ: "ae",
  ð: "d",
  "×": "x",
  ø: "o",
  þ: "th",
  ß: "ss",
  đ: "d",
  ħ: "h",
  ı: "i",
  ĳ: "ij",
  ĸ: "k",
  ŀ: "l",
  ł: "l",
  ŉ: "'n",
  ŋ: "ng",
  œ: "oe",
  ŧ: "t",
};

/** Jekyll knows only the letters of Latin-1 and Latin Extended-A, and drops all others. */
function transliterate(text: string): string {
  return text.replace(/[À-ž]/g, (letter) => {
    const lower = letter.toLowerCase();
    return Object.hasOwn(SPELLINGS, lower) ? SPELLINGS[lower]! : letter.normalize("NFD").charAt(0);
  });
}

export function jekyllSlugify(context: Context, input: unknown, mode?: unknown): string | null {
  if (input == null) return null;
  const chosen = isTruthy(mode) ? toText(context, mode) : "default";
  const separators = separatorsOf(chosen);
  const text = requireText(context, input);
  const letters = chosen === "latin" ? transliterate(text) : text;
  return downcase(context, separators ? letters.replace(separators, "-").replace(/^-|-$/g, "") : letters);
}
