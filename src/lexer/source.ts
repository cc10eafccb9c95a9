import type { Place } from "../runtime/locate.js";
import { underline } from "./frame.js";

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

export interface SourceOrigin {
  name: string | undefined;
  path: string | undefined;
  /** What messages call it. */
  label: string;
  /** The number of the first line, for a template cut from a larger file. */
  line: number;
}

export function originOf(name: string | undefined, path?: string, line = 1): SourceOrigin {
  return { name, path, label: path ?? name ?? "<template>", line };
}

/** The text of a template, and the way from offsets to lines and columns. */
export class Source {
  readonly name: string | undefined;
  readonly path: string | undefined;
  readonly label: string;
  readonly #firstLine: number;
  readonly #lineStarts: number[] = [0];
  /** The offset after each character that takes two UTF-16 units. */
  readonly #pairEnds: number[] = [];

  constructor(
    readonly text: string,
    { name, path, label, line }: SourceOrigin,
  ) {
    this.label = label;
    this.name = name;
    this.path = path;
    this.#firstLine = line;
    const landmark = /\r\n?|\n|[\ud800-\udbff][\udc00-\udfff]/g;
    while (landmark.test(text)) {
      const end = landmark.lastIndex;
      (text.charCodeAt(end - 1) > 0xff ? this.#pairEnds : this.#lineStarts).push(end);
    }
  }

  position(offset: number): Position {
    const lineIndex = countUpTo(this.#lineStarts, offset) - 1;
    const lineStart = this.#lineStarts[lineIndex]!;
    const pairs = countUpTo(this.#pairEnds, offset) - countUpTo(this.#pairEnds, lineStart);
    return { line: this.#firstLine + lineIndex, column: offset - lineStart - pairs + 1, offset };
  }

  offsetOf(line: number, column: number): number {
    let offset = this.#lineStarts[line - this.#firstLine] ?? 0;
    for (let left = column - 1; left > 0; left--) offset += this.text.codePointAt(offset)! > 0xffff ? 2 : 1;
    return offset;
  }

  range(start: number, end: number): SourceRange {
    return { start: this.position(start), end: this.position(end) };
  }

  slice({ start, end }: SourceRange): string {
    return this.text.slice(start.offset, end.offset);
  }

  /** The first line of a range, with the range underlined. */
  frame({ start, end }: SourceRange): string {
    const lineIndex = start.line - this.#firstLine;
    const lineStart = this.#lineStarts[lineIndex]!;
    const line = this.text.slice(lineStart, this.#lineStarts[lineIndex + 1]);
    return underline(line, start.line, start.offset - lineStart, end.offset - lineStart);
  }

  place(range: SourceRange): Place {
    const { line, column } = range.start;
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
    if (sorted[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
