import { skipSpace, skipSpaceBackwards } from "./characters.js";
import type { Source } from "./source.js";
import { tagToken } from "./tag-token.js";
import type { LexerOptions, TagToken, Token } from "./tokens.js";

/** The tags inside a `liquid` tag, one to a line. The lines of a comment or a raw block become one text token. */
export function tokenizeLines(source: Source, options: LexerOptions, liquid: TagToken): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let verbatim: { opening: TagToken; depth: number } | undefined;
  let lineStart = liquid.markupOffset;

  for (const line of liquid.markup.split("\n")) {
    const start = skipSpace(text, lineStart, lineStart + line.length);
    const end = skipSpaceBackwards(text, start, lineStart + line.length);
    lineStart += line.length + 1;
    if (start === end) continue;
    const token = tagToken(source, options, [start, end], source.range(start, end), true);

    if (verbatim) {
      const { opening } = verbatim;
      if (token.name === opening.name) verbatim.depth++;
      if (token.name !== `end${opening.name}` || --verbatim.depth > 0) continue;
      tokens.push({ type: "text", value: text.slice(opening.end.offset, start), start: opening.end, end: token.start });
      verbatim = undefined;
    }
    tokens.push(token);
    const body = options.tags.get(token.name)?.body;
    if (body === "comment" || body === "raw") verbatim = { opening: token, depth: 1 };
  }
  return tokens;
}
