import type { Delimiters } from "../lexer/tokens.js";
import { quoted } from "../source/diagnostics.js";
import { codePointOf, describeInvisible, findInvisible, remedyForInvisible } from "../source/invisible.js";

/** What other languages and word processors write in place of Liquid, and the remedy for each. */
const FOREIGN_SYNTAX: readonly [RegExp, string][] = [
  [/^&&/, 'write "and"'],
  [/^\|\|/, 'write "or", or use the "default" filter'],
  [/^\|/, 'filters work only in an output, "echo" and "assign"'],
  [/^[“”‘’„]/, "use straight quotes"],
  [/^[-+*/%]\s/, 'arithmetic is done by filters, such as "plus"'],
  [/^!/, 'use "unless", or compare with "!="'],
];

/** It also matches an entity that was escaped twice, such as `&amp;gt;`. */
const ENTITY = /^&(?:amp;)*(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,8});/i;
const HTML_TAG = /^<\/?(?:a|b|i|u|p|br|em|strong|span|font|div|code)(?:\s[^<>]*)?\/?>/i;

const ENTITY_VALUES = new Map(
  Object.entries({
    ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", vert: "|", equals: "=", colon: ":" },
    ...{ ldquo: '"', rdquo: '"', lsquo: "'", rsquo: "'", le: "<=", ge: ">=", ne: "!=" },
  }),
);

/** Advice about markup that begins with something that does not belong there. It is "" or begins with "; ". */
export function adviceFor(rest: string, { outputStart, outputEnd }: Delimiters): string {
  if (rest.startsWith(outputStart)) return `; inside markup a variable needs no "${outputStart} ${outputEnd}"`;
  const advice = FOREIGN_SYNTAX.find(([pattern]) => pattern.test(rest))?.[1];
  return advice ? `; ${advice}` : editorDamageAdvice(rest);
}

/** Advice about text that begins with what an editor or a paste put there: an entity, a tag or an odd character. */
export function editorDamageAdvice(rest: string): string {
  const advice = entityAdvice(rest) ?? htmlTagAdvice(rest) ?? characterAdvice(rest);
  return advice ? `; ${advice}` : "";
}

function entityAdvice(rest: string): string | undefined {
  if (rest.startsWith("&amp;&amp;")) return '"&amp;&amp;" is "&&" in HTML entities, and Liquid writes "and"';
  const [entity, name] = ENTITY.exec(rest) ?? [];
  if (!entity) return undefined;
  const meant = decodeEntity(name!.toLowerCase());
  if (meant === undefined) return `"${entity}" is an HTML entity, and markup needs the character itself`;
  const shown = /^\s$/.test(meant) ? "a space" : meant === '"' ? `'"'` : quoted(meant);
  return `"${entity}" is the HTML entity for ${shown}, and markup needs the character itself`;
}

function decodeEntity(name: string): string | undefined {
  if (!name.startsWith("#")) return ENTITY_VALUES.get(name);
  const point = Number(`0${name.slice(1)}`);
  return point <= 0x10ffff ? String.fromCodePoint(point) : undefined;
}

function htmlTagAdvice(rest: string): string | undefined {
  const tag = HTML_TAG.exec(rest.slice(0, 500))?.[0];
  return tag && `${quoted(tag)} is an HTML tag, which has to go outside the markup`;
}

function characterAdvice(rest: string): string | undefined {
  const [character] = rest;
  if (!character || character < "\x80") return undefined;
  if (findInvisible(character)) {
    return `that is ${describeInvisible(character)}, so ${remedyForInvisible(character)}`;
  }
  const plain = /[‐-―−]/.test(character) ? "-" : character.normalize("NFKC");
  return /^[!-~]+$/.test(plain) ? `that is ${codePointOf(character)}, so write ${quoted(plain)}` : undefined;
}
