import { isAsciiLetter, isDigit, nameEnd, skipSpace, unitAt } from "./characters.js";

type ExpressionTokenType = "name" | "string" | "number" | "operator" | "punctuation" | "invalid" | "end";

export interface ExpressionToken {
  type: ExpressionTokenType;
  text: string;
  /** Offsets into the markup. */
  start: number;
  end: number;
}

const QUESTION_MARK = 0x3f;

let unicodeLetter: RegExp | undefined;

/** The strict grammar's next token in a tag's or an output's markup. */
export function readExpressionToken(markup: string, from: number): ExpressionToken {
  const start = skipSpace(markup, from, markup.length);
  if (start >= markup.length) return { type: "end", text: "", start, end: start };
  if (isAsciiLetter(markup.charCodeAt(start))) return token("name", markup, start, identifierEnd(markup, start));
  const character = markup[start]!;
  const next = start + 1 < markup.length ? markup[start + 1]! : "";

  switch (character) {
    case "|":
    case ".":
      return symbol("punctuation", next === character ? character + next : character, start);
    case ":":
    case ",":
    case "[":
    case "]":
    case "(":
    case ")":
      return symbol("punctuation", character, start);
    case "'":
    case '"': {
      const close = markup.indexOf(character, start + 1);
      return close < 0 ? token("invalid", markup, start, markup.length) : token("string", markup, start, close + 1);
    }
    case "=":
      return next === "=" ? symbol("operator", "==", start) : symbol("punctuation", "=", start);
    case "!":
      return next === "=" ? symbol("operator", "!=", start) : symbol("invalid", "!", start);
    case "<":
      return symbol("operator", next === "=" ? "<=" : next === ">" ? "<>" : "<", start);
    case ">":
      return symbol("operator", next === "=" ? ">=" : ">", start);
  }
  const digits = character === "-" ? start + 1 : start;
  const whole = digitsEnd(markup, digits);
  if (whole === digits) return readOther(markup, start);
  const fraction = markup.startsWith(".", whole) ? digitsEnd(markup, whole + 1) : whole;
  return token("number", markup, start, fraction > whole + 1 ? fraction : whole);
}

/** The end of a name, which may have a question mark as its last character. */
export function identifierEnd(markup: string, start: number): number {
  const end = nameEnd(markup, start);
  return unitAt(markup, end) === QUESTION_MARK ? end + 1 : end;
}

/** A name that begins with a letter of another script, or else one invalid character. */
function readOther(markup: string, start: number): ExpressionToken {
  const character = String.fromCodePoint(markup.codePointAt(start)!);
  const isLetter = character >= "\x80" && (unicodeLetter ??= new RegExp(String.raw`\p{L}`, "u")).test(character);
  return isLetter ? token("name", markup, start, identifierEnd(markup, start)) : symbol("invalid", character, start);
}

function token(type: ExpressionTokenType, markup: string, start: number, end: number): ExpressionToken {
  return { type, text: markup.slice(start, end), start, end };
}

function symbol(type: ExpressionTokenType, text: string, start: number): ExpressionToken {
  return { type, text, start, end: start + text.length };
}

function digitsEnd(text: string, from: number): number {
  let index = from;
  while (index < text.length && isDigit(text.charCodeAt(index))) index++;
  return index;
}
