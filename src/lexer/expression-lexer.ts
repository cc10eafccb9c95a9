import { isQuote, matchEnd, skipSpace, WORD } from "./characters.js";

export type ExpressionTokenType = "name" | "string" | "number" | "operator" | "punctuation" | "invalid" | "end";

export interface ExpressionToken {
  type: ExpressionTokenType;
  text: string;
  /** Offsets into the markup. */
  start: number;
  end: number;
}

const PATTERNS: readonly { type: ExpressionTokenType; pattern: RegExp }[] = [
  { type: "name", pattern: new RegExp(String.raw`[\p{L}_][${WORD}-]*\??`, "uy") },
  { type: "punctuation", pattern: /\.\.|\|\||[|.:,[\]()]|=(?!=)/y },
  { type: "number", pattern: /-?\d+(?:\.\d+)?/y },
  { type: "operator", pattern: /==|!=|<>|[<>]=?/y },
];

/** The strict grammar's next token in a tag's or an output's markup. */
export function readExpressionToken(markup: string, from: number): ExpressionToken {
  const start = skipSpace(markup, from);
  const token = (type: ExpressionTokenType, end: number): ExpressionToken => ({
    type,
    text: markup.slice(start, end),
    start,
    end,
  });
  if (start >= markup.length) return token("end", start);

  const character = markup[start];
  if (isQuote(character)) {
    const close = markup.indexOf(character, start + 1);
    return close < 0 ? token("invalid", markup.length) : token("string", close + 1);
  }
  for (const { type, pattern } of PATTERNS) {
    const end = matchEnd(pattern, markup, start);
    if (end > start) return token(type, end);
  }
  return token("invalid", start + (markup.codePointAt(start)! > 0xffff ? 2 : 1));
}
