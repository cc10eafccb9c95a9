import { unicodePattern } from "./unicode-pattern.js";

/** How much of a long line is shown before the fault, and from it onwards. */
const BEFORE = 60;
const AFTER = 100;

const wideCharacter = unicodePattern(
  String.raw`[\p{Emoji_Presentation}\p{Script=Han}\u3000-\u30ff\uac00-\ud7a3\uff01-\uff60]`,
);
const zeroWidthCharacter = unicodePattern(String.raw`[\p{M}\p{Cf}]`);

/** Shows a line with carets under the code units from `start` to `end`. */
export function underline(line: string, lineNumber: number, start: number, end: number): string {
  const [from, to] = line.length <= BEFORE + AFTER ? [0, line.length] : [Math.max(start - BEFORE, 0), start + AFTER];
  const shown = (first: number, last: number): string => withoutControls(line.slice(first, Math.min(last, to)));
  const before = (from > 0 ? "…" : "") + shown(from, start);
  const text = before + shown(start, to) + (line.length > to ? "…" : "");
  const carets = padding(shown(start, end)).replace(/./g, "^") || "^";
  return `${lineNumber} | ${text}\n${" ".repeat(`${lineNumber}`.length)} | ${padding(before)}${carets}`;
}

/** Drops the line ending, and keeps a template from sending control codes to a terminal. */
function withoutControls(text: string): string {
  return text.replace(/[\r\n]/g, "").replace(/[\0-\x08\x0a-\x1f\x7f-\x9f\ud800-\udfff]/gu, "\ufffd");
}

/** Whitespace as wide as the text is on a terminal. */
function padding(text: string): string {
  return text.replace(/[^\t]/gu, (character) => " ".repeat(widthOf(character)));
}

function widthOf(character: string): number {
  if (character < "\x80") return 1;
  if (zeroWidthCharacter().test(character)) return 0;
  return wideCharacter().test(character) ? 2 : 1;
}
