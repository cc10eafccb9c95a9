/** White space, in markup and for trimming. Unlike `\s`, it has the Mongolian vowel separator and no byte-order mark. */
export function isBlank(unit: number): boolean {
  if (unit < 0x80) return unit === 0x20 || (unit >= 9 && unit <= 13);
  return /[\u00a0\u1680\u180e\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/.test(String.fromCharCode(unit));
}

/** Letters, digits, `_`, `-`, `?`, and all that is not ASCII except white space and curly double quotes. */
export function isWordCharacter(unit: number): boolean {
  if (unit >= 0x80) return !isBlank(unit) && unit !== 0x201c && unit !== 0x201d;
  const lower = unit | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit(unit) || unit === 0x5f || unit === 0x2d || unit === 0x3f;
}

function isDigit(unit: number): boolean {
  return unit >= 0x30 && unit <= 0x39;
}

const ESCAPES = /\\(?:u([\da-fA-F]{0,4})|([0-7]{1,3})|([^]))/g;
const CONTROLS = "b\bf\fn\nr\rt\tv\v";

function unescape(_: string, hexadecimal: string | undefined, octal: string | undefined, other: string): string {
  if (hexadecimal !== undefined) return String.fromCharCode(parseInt(hexadecimal, 16) || 0);
  if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
  const index = CONTROLS.indexOf(other);
  return index % 2 === 0 ? CONTROLS[index + 1]! : other;
}

/** A place in markup, and the words, strings and numbers there. `where` needs it at render time too. */
export class MarkupCursor {
  constructor(
    readonly text: string,
    public offset = 0,
  ) {}

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  at(mark: string): boolean {
    return this.text.startsWith(mark, this.offset);
  }

  accept(mark: string): boolean {
    const found = this.at(mark);
    if (found) this.offset += mark.length;
    return found;
  }

  /** Gives the offset that it stops at. */
  skipBlanks(): number {
    while (!this.atEnd && isBlank(this.text.charCodeAt(this.offset))) this.offset++;
    return this.offset;
  }

  /** Tells whether the mark was found. If not, the cursor is at the end. */
  skipPast(mark: string): boolean {
    const index = this.text.indexOf(mark, this.offset);
    this.offset = index < 0 ? this.text.length : index + mark.length;
    return index >= 0;
  }

  isWordAt(offset: number): boolean {
    return offset < this.text.length && isWordCharacter(this.text.charCodeAt(offset));
  }

  /** Skips white space first. Gives an empty string if there is no word. */
  readWord(): string {
    const start = this.skipBlanks();
    while (this.isWordAt(this.offset)) this.offset++;
    return this.text.slice(start, this.offset);
  }

  /** Passes a string in quotes, if there is one here. One that is not closed runs to the end. */
  skipString(): boolean {
    const { text } = this;
    const quote = text[this.offset];
    if (quote !== '"' && quote !== "'") return false;
    let index = this.offset + 1;
    while (index < text.length && text[index] !== quote) index += text[index] === "\\" ? 2 : 1;
    this.offset = Math.min(index + 1, text.length);
    return true;
  }

  /** Backslashes escape much as in JavaScript. */
  readString(): string | undefined {
    const start = this.offset;
    if (!this.skipString()) return undefined;
    const content = this.text.slice(start + 1, this.offset - 1);
    return content.includes("\\") ? content.replace(ESCAPES, unescape) : content;
  }

  /** Digits that run on into a word, as in `1st`, are a name and no number. */
  readNumber(): number | undefined {
    const { text, offset: start } = this;
    const first = text[start] === "-" || text[start] === "+" ? start + 1 : start;
    let end = first;
    while (isDigit(text.charCodeAt(end))) end++;
    if (end === first) return undefined;
    if (text[end] === "." && text[end + 1] !== ".") end++;
    while (isDigit(text.charCodeAt(end))) end++;
    if (this.isWordAt(end)) return undefined;
    this.offset = end;
    return Number(text.slice(start, end));
  }
}
