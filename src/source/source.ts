import type { ErrorLocation } from "../runtime/errors/locate.js";
import { underline } from "./code-frame.js";

/** A point in a source. */
export interface Position {
  /** From 1, or from the template's `line` option. */
  line: number;
  /** From 1, in code points. */
  column: number;
  /** From 0: an index into the source string. */
  offset: number;
}

/** A stretch of a source. */
export interface SourceRange {
  start: Position;
  /** Exclusive. */
  end: Position;
}

/**
 * Two offsets into a source, the second exclusive. Tokens and nodes hold these, because lines and columns take time to
 * count and memory to keep, and only messages and the public API need them.
 */
export interface Span {
  start: number;
  end: number;
}

export function span(start: number, end: number): Span {
  return { start, end };
}

export function spanOf({ start, end }: SourceRange): Span {
  return span(start.offset, end.offset);
}

export interface SourceOrigin {
  name: string | undefined;
  path: string | undefined;
  /** The name that error messages show. */
  label: string;
  /** The number of the first line, for a template cut from a larger file. */
  line: number;
}

export function originOf(name: string | undefined, path?: string, line = 1): SourceOrigin {
  return { name, path, label: path ?? name ?? "<template>", line };
}

const LINE_END_OR_PAIR = /\r\n?|\n|[\ud800-\udbff][\udc00-\udfff]/g;

/** The text of a template. It converts offsets to lines and columns. */
export class Source {
  readonly name: string | undefined;
  readonly path: string | undefined;
  readonly label: string;
  readonly #firstLine: number;
  readonly #lineStarts: number[] = [0];
  /** The offset after each character that takes two UTF-16 units. */
  readonly #pairEnds: number[] = [];
  /** The two lists above are filled up to this offset, on demand. A template without errors never needs them. */
  #indexedTo = 0;
  #lastLineIndex = 0;

  constructor(
    readonly text: string,
    { name, path, label, line }: SourceOrigin,
  ) {
    this.label = label;
    this.name = name;
    this.path = path;
    this.#firstLine = line;
  }

  position(offset: number): Position {
    if (offset >= this.#indexedTo) this.#indexPast(offset);
    const lineIndex = this.#lineIndexOf(offset);
    const lineStart = this.#lineStarts[lineIndex]!;
    const pairs = this.#pairEnds.length && countUpTo(this.#pairEnds, offset) - countUpTo(this.#pairEnds, lineStart);
    return { line: this.#firstLine + lineIndex, column: offset - lineStart - pairs + 1, offset };
  }

  /** Extends the index to the end of the line that holds `offset`. */
  #indexPast(offset: number): void {
    const { text } = this;
    LINE_END_OR_PAIR.lastIndex = this.#indexedTo;
    while (LINE_END_OR_PAIR.test(text)) {
      const end = LINE_END_OR_PAIR.lastIndex;
      const isPair = text.charCodeAt(end - 1) > 0xff;
      (isPair ? this.#pairEnds : this.#lineStarts).push(end);
      this.#indexedTo = end;
      if (!isPair && end > offset) return;
    }
    this.#indexedTo = text.length + 1;
  }

  /** Tries the line of the previous call first, since callers mostly move through the source in order. */
  #lineIndexOf(offset: number): number {
    const starts = this.#lineStarts;
    const last = this.#lastLineIndex;
    if (starts[last]! <= offset && (last + 1 === starts.length || offset < starts[last + 1]!)) return last;
    return (this.#lastLineIndex = countUpTo(starts, offset) - 1);
  }

  offsetOf(line: number, column: number): number {
    this.position(this.text.length);
    let offset = this.#lineStarts[line - this.#firstLine] ?? 0;
    for (let left = column - 1; left > 0; left--) offset += this.text.codePointAt(offset)! > 0xffff ? 2 : 1;
    return offset;
  }

  range({ start, end }: Span): SourceRange {
    return { start: this.position(start), end: this.position(end) };
  }

  /** Where a fault of the template as a whole is reported. */
  beginning(): Span {
    return span(0, 0);
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The first line of a range, with the range underlined. */
  frame({ start, end }: Span): string {
    const lineNumber = this.position(start).line;
    const lineIndex = lineNumber - this.#firstLine;
    const lineStart = this.#lineStarts[lineIndex]!;
    const line = this.text.slice(lineStart, this.#lineStarts[lineIndex + 1]);
    return underline(line, lineNumber, start - lineStart, end - lineStart);
  }

  place(range: Span): ErrorLocation {
    const { line, column } = this.position(range.start);
    const { name, path, label } = this;
    return { templateName: name, path, label, line, column, markup: this.slice(range), frame: this.frame(range) };
  }
}

/** How many of the sorted numbers are at most `limit`. */
function countUpTo(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= limit) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}
