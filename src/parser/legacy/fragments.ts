import { isMarkupSpace, isQuote, nameEnd, skipSpace, type Matcher } from "../../lexer/characters.js";

// Shopify's lax grammar has no tokens. It picks "fragments" out of the markup and passes over whatever lies between.

/** Offsets into the markup. */
export interface MarkupSpan {
  start: number;
  end: number;
}

/** The end of the quoted string at an offset, or the offset itself when there is none. */
export function stringEnd(text: string, start: number): number {
  const quote = text[start];
  return isQuote(quote) ? Math.max(text.indexOf(quote, start + 1) + 1, start) : start;
}

/** The end of a run of anything but spaces, commas and pipes, which quoted strings may hold. */
export function runEnd(text: string, start: number): number {
  let index = start;
  while (index < text.length) {
    const character = text[index];
    if (character === "," || character === "|" || isMarkupSpace(text.charCodeAt(index))) break;
    const end = isQuote(character) ? stringEnd(text, index) : index + 1;
    if (end === index) break;
    index = end;
  }
  return index;
}

/** A fragment is a run, except that one which begins with a string ends with it. */
export function fragmentEnd(text: string, start: number): number {
  return isQuote(text[start]) ? stringEnd(text, start) : runEnd(text, start);
}

export function spanAt(text: string, start: number, endOf: Matcher): MarkupSpan | undefined {
  const end = endOf(text, start);
  return end > start ? { start, end } : undefined;
}

/** The first match at or after an offset. */
export function findSpan(text: string, from: number, endOf: Matcher): MarkupSpan | undefined {
  for (let start = from; start < text.length; start++) {
    const span = spanAt(text, start, endOf);
    if (span) return span;
  }
  return undefined;
}

/** What follows a keyword that has space on both sides. */
export function afterKeyword(text: string, from: number, keyword: string, endOf: Matcher): MarkupSpan | undefined {
  const start = skipSpace(text, from);
  const next = skipSpace(text, start + keyword.length);
  return start > from && text.startsWith(keyword, start) && next > start + keyword.length
    ? spanAt(text, next, endOf)
    : undefined;
}

export interface Attribute {
  name: MarkupSpan;
  value: MarkupSpan;
}

function attributeNameEnd(text: string, start: number): number {
  return text[start] === "-" ? start : nameEnd(text, start);
}

/** `name: fragment` */
export function attributeAt(text: string, start: number): Attribute | undefined {
  const name = spanAt(text, start, attributeNameEnd);
  const colon = name && skipSpace(text, name.end);
  const value = colon !== undefined && text[colon] === ":" && spanAt(text, skipSpace(text, colon + 1), fragmentEnd);
  return name && value ? { name, value } : undefined;
}

/** Every attribute, wherever it stands. */
export function findAttributes(text: string): Attribute[] {
  const attributes: Attribute[] = [];
  for (let from = 0, name; (name = findSpan(text, from, attributeNameEnd));) {
    const attribute = attributeAt(text, name.start);
    if (attribute) attributes.push(attribute);
    from = (attribute?.value ?? name).end;
  }
  return attributes;
}
