import { skipSpace, skipSpaceBackwards } from "./characters.js";
import { span, type Source } from "../source/source.js";
import { tagToken } from "./tag-token.js";
import type { LexerOptions, TagToken, Token } from "./tokens.js";

/** The tags inside a `liquid` tag, one to a line. The lines of a comment or a raw block become one text token. */
export function* tokenizeLines(source: Source, options: LexerOptions, liquid: TagToken): Iterable<Token> {
  const { text } = source;
  let verbatim: { opening: TagToken; depth: number } | undefined;

  for (let index = 0; index < liquid.markup.length;) {
    const newline = liquid.markup.indexOf("\n", index);
    const lineEnd = newline < 0 ? liquid.markup.length : newline;
    const start = skipSpace(text, liquid.markupOffset + index, liquid.markupOffset + lineEnd);
    const end = skipSpaceBackwards(text, start, liquid.markupOffset + lineEnd);
    index = lineEnd + 1;
    if (start === end) continue;
    const token = tagToken(source, options, start, end, span(start, end), true);

    if (verbatim) {
      const { opening } = verbatim;
      if (token.name === opening.name) verbatim.depth++;
      if (token.name !== `end${opening.name}` || --verbatim.depth > 0) continue;
      yield { type: "text", value: text.slice(opening.end, start), start: opening.end, end: token.start };
      verbatim = undefined;
    }
    yield token;
    const body = options.tags.get(token.name)?.body;
    if (body === "comment" || body === "raw") verbatim = { opening: token, depth: 1 };
  }
}
