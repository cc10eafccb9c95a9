import { HYPHEN, nameEnd, skipSpace, skipSpaceBackwards, textBetween, unitAt, wordEnd } from "./characters.js";
import type { Source, Span } from "../source/source.js";
import type { LexerOptions, TagToken } from "./tokens.js";

const HASH = 0x23;

/** A hyphen ends a name, as in Shopify, unless a registered tag has a hyphen in its name. */
export function readTagName(text: string, offset: number, end: number, { tags }: LexerOptions): string {
  const shortEnd = unitAt(text, offset, end) === HASH ? offset + 1 : wordEnd(text, offset, end);
  if (unitAt(text, shortEnd, end) === HYPHEN) {
    const longer = textBetween(text, offset, nameEnd(text, offset, end));
    if (tags.has(longer) || tags.has(longer.replace(/^end/, ""))) return longer;
  }
  return textBetween(text, offset, shortEnd);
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
  const markup = textBetween(text, markupOffset, skipSpaceBackwards(text, markupOffset, contentEnd));
  return { type: "tag", name, nameOffset, markup, markupOffset, closed, start, end };
}
