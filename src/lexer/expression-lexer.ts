import { unicodePattern } from "../source/unicode-pattern.js";
import { HYPHEN, isAsciiLetter, isDigit, nameEnd, skipSpace, textBetween, unitAt } from "./characters.js";

type ExpressionTokenType = "name" | "string" | "number" | "operator" | "punctuation" | "invalid" | "end";

export interface ExpressionToken {
  type: ExpressionTokenType;
  text: string;
  /** Offsets into the markup. */
  start: number;
  end: number;
}

const DOT = 0x2e;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION_MARK = 0x3f;
const PIPE = 0x7c;

/** The punctuation marks by their code units. */
const PUNCTUATION = new Array<string | undefined>(0x80).fill(undefined);
for (const mark of [".", "|", ":", ",", "[", "]", "(", ")"]) PUNCTUATION[mark.charCodeAt(0)] = mark;

const unicodeLetter = unicodePattern(String.raw`\p{L}`);

/** The strict grammar's next token in a tag's or an output's markup. */
export function readExpressionToken(markup: string, from: number, length = markup.length): ExpressionToken {
  const start = skipSpace(markup, from, length);
  if (start >= length) return { type: "end", text: "", start, end: start };
  const unit = unitAt(markup, start, length);
  if (isAsciiLetter(unit)) return readName(markup, start, length);
  const single = unit < 0x80 ? PUNCTUATION[unit] : undefined;
  if (single === undefined) return readOther(markup, start, length);
  const isDoubled = (unit === DOT || unit === PIPE) && unitAt(markup, start + 1, length) === unit;
  return symbol("punctuation", isDoubled ? (unit === DOT ? ".." : "||") : single, start);
}

/** The name in a `.name` that begins exactly at an offset. Most paths consist of these, and need no token for the dot. */
export function readProperty(markup: string, dot: number, length: number): ExpressionToken | undefined {
  const isProperty = unitAt(markup, dot, length) === DOT && isAsciiLetter(unitAt(markup, dot + 1, length));
  return isProperty ? readName(markup, dot + 1, length) : undefined;
}

function readName(markup: string, start: number, length: number): ExpressionToken {
  const end = nameEnd(markup, start, length);
  return token("name", markup, start, unitAt(markup, end, length) === QUESTION_MARK ? end + 1 : end);
}

/** Reads what is neither an ASCII name nor plain punctuation. */
function readOther(markup: string, start: number, length: number): ExpressionToken {
  const unit = unitAt(markup, start, length);
  const next = unitAt(markup, start + 1, length);
  switch (String.fromCharCode(unit)) {
    case "'":
    case '"': {
      const close = markup.indexOf(String.fromCharCode(unit), start + 1);
      return close < 0 ? token("invalid", markup, start, length) : token("string", markup, start, close + 1);
    }
    case "=":
      return next === EQUALS ? symbol("operator", "==", start) : symbol("punctuation", "=", start);
    case "!":
      return next === EQUALS ? symbol("operator", "!=", start) : symbol("invalid", "!", start);
    case "<":
      return symbol("operator", next === EQUALS ? "<=" : next === GREATER ? "<>" : "<", start);
    case ">":
      return symbol("operator", next === EQUALS ? ">=" : ">", start);
  }
  const digits = unit === HYPHEN ? start + 1 : start;
  const whole = digitsEnd(markup, digits, length);
  if (whole > digits) {
    const fraction = unitAt(markup, whole, length) === DOT ? digitsEnd(markup, whole + 1, length) : whole;
    return token("number", markup, start, fraction > whole + 1 ? fraction : whole);
  }
  const character = String.fromCodePoint(markup.codePointAt(start)!);
  const isLetter = unit >= 0x80 && unicodeLetter().test(character);
  return isLetter ? readName(markup, start, length) : symbol("invalid", character, start);
}

function token(type: ExpressionTokenType, markup: string, start: number, end: number): ExpressionToken {
  return { type, text: textBetween(markup, start, end), start, end };
}

function symbol(type: ExpressionTokenType, text: string, start: number): ExpressionToken {
  return { type, text, start, end: start + text.length };
}

function digitsEnd(text: string, from: number, length: number): number {
  let index = from;
  while (isDigit(unitAt(text, index, length))) index++;
  return index;
}
