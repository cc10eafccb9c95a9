import { nameEnd, skipSpace, skipSpaceBackwards, unitAt, wordEnd } from "./characters.js";
import type { Source, Span } from "../source/source.js";
import type { LexerOptions, TagToken } from "./tokens.js";

const HASH = 0x23;
const HYPHEN = 0x2d;

/** A hyphen ends a name, as in Shopify, unless a custom tag has been given such a name. */
export function readTagName(text: string, offset: number, end: number, { tags }: LexerOptions): string {
  const shortEnd = Math.min(unitAt(text, offset) === HASH ? offset + 1 : wordEnd(text, offset), end);
  if (unitAt(text, shortEnd) === HYPHEN) {
    const longer = text.slice(offset, Math.min(nameEnd(text, offset), end));
    if (tags.has(longer) || tags.has(longer.replace(/^end/, ""))) return longer;
  }
  return text.slice(offset, shortEnd);
}

/** The token for a tag whose content, the name and the markup, lies between two offsets. */
export function tagToken(
  source: Source,
  options: LexerOptions,
  contentStart: number,
  contentEnd: number,
  { start, end }: Span,
  closed: boolean,
): TagToken {
  const { text } = source;
  const nameOffset = skipSpace(text, contentStart, contentEnd);
  const name = readTagName(text, nameOffset, contentEnd, options);
  const markupOffset = skipSpace(text, nameOffset + name.length, contentEnd);
  const markup = text.slice(markupOffset, skipSpaceBackwards(text, markupOffset, contentEnd));
  return { type: "tag", name, nameOffset, markup, markupOffset, closed, start, end };
}
