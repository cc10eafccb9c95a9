import { nodeBufferClass, type NodeBuffer } from "./node-buffer.js";

/** Text is escaped in pieces of this many UTF-16 units, which bounds the memory that is kept. */
const PIECE_LENGTH = 4096;
/** The longest replacement has six units, which are copied as three 32-bit words. */
const MAX_REPLACEMENT_LENGTH = 6;

// These arrays are constants of the module because V8 then builds their addresses into the loop, which takes a third off
// its time. So all escapers share them, each with a range of 128 rows in the two tables.

/** A piece of input, and behind it the output. */
const UNITS = /* @__PURE__ */ (() => new Uint16Array(PIECE_LENGTH * (1 + MAX_REPLACEMENT_LENGTH)))();
const VIEW = /* @__PURE__ */ (() => new DataView(UNITS.buffer))();
/** The length of each character's replacement, or 0 if the character is kept. */
const LENGTHS = /* @__PURE__ */ new Uint8Array(384);
const REPLACEMENTS = /* @__PURE__ */ new Int32Array(384 * 3);

const FIRST_ROWS = { html: 0, json: 128, url: 256 };

/** `UNITS` as a `Buffer`, which copies from and to a string in one call. It is `null` on a host that has none. */
let buffer: NodeBuffer | null | undefined;

function openBuffer(): NodeBuffer | null {
  UNITS[0] = 1;
  const isLittleEndian = VIEW.getUint8(0) === 1;
  return (isLittleEndian && nodeBufferClass()?.from(UNITS.buffer)) || null;
}

/**
 * Replaces ASCII characters in text that has many of them, such as HTML. Joining strings costs as much for each
 * replacement as copying fifty characters does, so this copies the text through a buffer instead.
 */
export class BulkEscaper {
  readonly #firstRow: number;

  /** `escape` gives what each character becomes. */
  constructor(format: keyof typeof FIRST_ROWS, escape: (character: string) => string) {
    this.#firstRow = FIRST_ROWS[format];
    const units = new Uint16Array(REPLACEMENTS.buffer);
    for (let code = 0; code < 128; code++) {
      const [row, character] = [this.#firstRow + code, String.fromCharCode(code)];
      const replacement = escape(character);
      if (replacement !== character) LENGTHS[row] = replacement.length;
      for (let index = 0; index < replacement.length; index++) {
        units[row * MAX_REPLACEMENT_LENGTH + index] = replacement.charCodeAt(index);
      }
    }
  }

  /** Gives `undefined` on a host without `Buffer`. */
  escape(text: string): string | undefined {
    if (buffer === undefined) buffer = openBuffer();
    if (!buffer) return undefined;
    let escaped = "";
    for (let start = 0; start < text.length; start += PIECE_LENGTH) {
      const size = buffer.write(text.slice(start, start + PIECE_LENGTH), "utf16le");
      escaped += buffer.toString("utf16le", size, escapeUnits(size >> 1, this.#firstRow) * 2);
    }
    return escaped;
  }
}

/** Escapes the first `count` of `UNITS`, and returns the index at which the output ends. */
function escapeUnits(count: number, firstRow: number): number {
  let end = count;
  for (let index = 0; index < count; index++) {
    const unit = UNITS[index]!;
    const row = firstRow + unit;
    if (unit > 127 || LENGTHS[row] === 0) {
      UNITS[end++] = unit;
    } else {
      VIEW.setInt32(end * 2, REPLACEMENTS[row * 3]!, true);
      VIEW.setInt32(end * 2 + 4, REPLACEMENTS[row * 3 + 1]!, true);
      VIEW.setInt32(end * 2 + 8, REPLACEMENTS[row * 3 + 2]!, true);
      end += LENGTHS[row]!;
    }
  }
  return end;
}
