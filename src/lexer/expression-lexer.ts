import { isAsciiLetter, isDigit, isQuote, nameEnd, skipSpace } from "./characters.js";

type ExpressionTokenType = "name" | "string" | "number" | "operator" | "punctuation" | "invalid" | "end";

export interface ExpressionToken {
  type: ExpressionTokenType;
  text: string;
  /** Offsets into the markup. */
  start: number;
  end: number;
}

const LETTER = /\p{L}/u;

/** The strict grammar's next token in a tag's or an output's markup. */
export function readExpressionToken(markup: string, from: number): ExpressionToken {
  const start = skipSpace(markup, from);
  if (start >= markup.length) return token("end", markup, start, start);
  const character = markup[start]!;
  const next = start + 1 < markup.length ? markup[start + 1] : "";

  switch (character) {
    case ".":
    case "|":
      return token("punctuation", markup, start, next === character ? start + 2 : start + 1);
    case ":":
    case ",":
    case "[":
    case "]":
    case "(":
    case ")":
      return token("punctuation", markup, start, start + 1);
    case "=":
      return next === "="
        ? token("operator", markup, start, start + 2)
        : token("punctuation", markup, start, start + 1);
    case "!":
      return next === "=" ? token("operator", markup, start, start + 2) : token("invalid", markup, start, start + 1);
    case "<":
    case ">":
      return token("operator", markup, start, next === "=" || character + next === "<>" ? start + 2 : start + 1);
  }
  if (isQuote(character)) {
    const close = markup.indexOf(character, start + 1);
    return close < 0 ? token("invalid", markup, start, markup.length) : token("string", markup, start, close + 1);
  }
  const point = markup.codePointAt(start)!;
  if (beginsName(point)) {
    const end = nameEnd(markup, start);
    return token("name", markup, start, markup.startsWith("?", end) ? end + 1 : end);
  }
  const digits = character === "-" ? start + 1 : start;
  const whole = digitsEnd(markup, digits);
  if (whole === digits) return token("invalid", markup, start, start + (point > 0xffff ? 2 : 1));
  const fraction = markup.startsWith(".", whole) ? digitsEnd(markup, whole + 1) : whole;
  return token("number", markup, start, fraction > whole + 1 ? fraction : whole);
}

function token(type: ExpressionTokenType, markup: string, start: number, end: number): ExpressionToken {
  return { type, text: markup.slice(start, end), start, end };
}

function beginsName(point: number): boolean {
  return point < 0x80 ? isAsciiLetter(point) : LETTER.test(String.fromCodePoint(point));
}

function digitsEnd(text: string, from: number): number {
  let index = from;
  while (index < text.length && isDigit(text.charCodeAt(index))) index++;
  return index;
}
