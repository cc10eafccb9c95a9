import type { Context } from "../../render/context.js";
import { toText } from "../../values/to-text.js";

/** Entity names. A number gives the code point of the next name, and the names after that count up from it. */
const NAMES =
  "34 quot 38 amp apos 60 lt 62 gt " +
  "160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute " +
  "micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig " +
  "Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash " +
  "Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc " +
  "euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml " +
  "yacute thorn yuml 338 OElig oelig 8194 ensp emsp 8201 thinsp 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo " +
  "rdquo bdquo 8224 dagger Dagger bull 8230 hellip 8249 lsaquo rsaquo 8364 euro 8482 trade 8592 larr uarr rarr darr";

let codePoints: Map<string, number> | undefined;

function readNames(): Map<string, number> {
  const table = new Map<string, number>();
  let next = 0;
  for (const word of NAMES.split(" ")) {
    if (Number(word)) {
      next = Number(word);
    } else {
      table.set(word, next++);
    }
  }
  return table;
}

/** Decodes HTML character references once. An unknown reference stays as it is. */
export function unescapeHtml(context: Context, input: unknown): string {
  const named = (codePoints ??= readNames());
  return toText(context, input).replace(
    /&(?:#(\d+|x[\da-f]+)|(\w+));/gi,
    (reference, digits?: string, name?: string) => {
      const code = digits ? Number(`0${digits}`) : named.get(name!);
      if (code === undefined) return reference;
      const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
      return isCharacter ? String.fromCodePoint(code) : "\ufffd";
    },
  );
}
