import { messageOf } from "../../runtime/errors/classes.js";
import { MarkupError } from "../../source/diagnostics.js";
import { span } from "../../source/source.js";

// A string comes first in each pattern, so that nothing inside one matches. Its closing quote is optional, so that no
// text is scanned twice.
const COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/g;
const TRAILING_COMMA = /"[^"\\]*(?:\\.[^"\\]*)*"?|,(?=\s*[\]}])/g;

/** Replaces the matches that are not strings by spaces, which keeps every offset. */
function blankOut(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) => (match[0] === '"' ? match : " ".repeat(match.length)));
}

export function withoutComments(text: string): string {
  return blankOut(text, COMMENT);
}

/** Throws a `MarkupError` that is placed as if `text` stood at `offset`. `subject` begins its message. */
export function parseJson(text: string, subject: string, offset = 0): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const index = Number(/ at position (\d+)/.exec(messageOf(error))?.[1] ?? findFault(text));
    const reason = messageOf(error).replace(/( in JSON)? at position \d+.*|, (\.\.\.)?".*is not valid JSON$/s, "");
    const message = `${subject} is not JSON: ${reason[0]!.toLowerCase()}${reason.slice(1)}`;
    throw new MarkupError(message, span(offset + index, offset + Math.min(index + 1, text.length)));
  }
}

/** For some faults the engine gives no position. It is where the longest beginning that could still be JSON ends. */
function findFault(text: string): number {
  const couldContinue = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      return /end of|at position/.test(messageOf(error));
    }
  };
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldContinue(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** A theme's JSON files may have comments and trailing commas. */
export function parseJsonFile(text: string, name: string): unknown {
  return parseJson(blankOut(withoutComments(text), TRAILING_COMMA), name);
}
