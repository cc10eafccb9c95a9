import { nodeBufferClass, type NodeBuffer } from "./node-buffer.js";

/** Text is escaped in pieces of this many UTF-16 units, which bounds the memory that is kept. */
const PIECE_LENGTH = 4096;
/** Units are read and copied in groups of this many. */
const GROUP_LENGTH = 4;
/** A replacement is copied as three 32-bit words. */
export const MAX_REPLACEMENT_LENGTH = 6;

// These arrays are constants of the module because V8 then builds their addresses into the loop, which takes a third off
// its time. So all escapers share them.

/** A piece of input, and behind it the output. */
const UNITS = /* @__PURE__ */ (() => new Uint16Array((PIECE_LENGTH + GROUP_LENGTH) * (1 + MAX_REPLACEMENT_LENGTH)))();
const VIEW = /* @__PURE__ */ (() => new DataView(UNITS.buffer))();
/** For each UTF-16 unit, a bit for each format that has to stop there. */
const STOPS = /* @__PURE__ */ new Uint8Array(65_536);
/** A row of four words for each format and ASCII character: the replacement, and then its length. */
const ROWS = /* @__PURE__ */ new Int32Array(2048);
const ROW_UNITS = /* @__PURE__ */ (() => new Uint16Array(ROWS.buffer))();

const FORMATS = { html: 0, json: 1, url: 2, replace: 3 };

/** No format replaces this unit, so it can fill up the last group. */
const PADDING = 0x80;

/** `UNITS` as a `Buffer`, which copies from and to a string in one call. It is `null` on a host that has none. */
let buffer: NodeBuffer | null | undefined;

/** Noting this while copying spares most text a search for lone surrogates. */
let hasMetSurrogate = false;

function openBuffer(): NodeBuffer | null {
  STOPS.fill(0xff, 0xd800, 0xe000);
  UNITS[0] = 1;
  const isLittleEndian = VIEW.getUint8(0) === 1;
  return (isLittleEndian && nodeBufferClass()?.from(UNITS.buffer)) || null;
}

/**
 * Replaces ASCII characters in text that has many of them, such as HTML. Joining strings costs as much for each
 * replacement as copying fifty characters does, so this copies the text through a buffer instead.
 */
export class BulkEscaper {
  readonly #format: number;

  /** `escape` gives what each character becomes. */
  constructor(format: keyof typeof FORMATS, escape: (character: string) => string) {
    this.#format = FORMATS[format];
    for (let code = 0; code < 128; code++) setReplacement(this.#format, code, escape(String.fromCharCode(code)));
  }

  /** Gives `undefined` on a host without `Buffer`, and for text with a lone surrogate. */
  escape(text: string): string | undefined {
    return escapeText(text, this.#format);
  }
}

/** Gives `undefined` where `escape` does, and unless the target is one ASCII character and the replacement is short. */
export function replaceInBulk(text: string, target: string, replacement: string): string | undefined {
  const code = target.charCodeAt(0);
  if (target.length !== 1 || code > 127 || replacement.length > MAX_REPLACEMENT_LENGTH) return undefined;
  setReplacement(FORMATS.replace, code, replacement);
  try {
    return escapeText(text, FORMATS.replace);
  } finally {
    setReplacement(FORMATS.replace, code, target);
  }
}

function rowOf(format: number, code: number): number {
  return ((format << 7) | code) << 2;
}

function setReplacement(format: number, code: number, replacement: string): void {
  const row = rowOf(format, code);
  if (replacement === String.fromCharCode(code)) STOPS[code]! &= ~(1 << format);
  else STOPS[code]! |= 1 << format;
  for (let index = 0; index < replacement.length; index++) ROW_UNITS[row * 2 + index] = replacement.charCodeAt(index);
  ROWS[row + 3] = replacement.length;
}

function escapeText(text: string, format: number): string | undefined {
  if (buffer === undefined) buffer = openBuffer();
  if (!buffer) return undefined;
  let escaped = "";
  hasMetSurrogate = false;
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    const count = buffer.write(text.slice(start, start + PIECE_LENGTH), "utf16le") >> 1;
    for (let index = count; index < count + GROUP_LENGTH; index++) UNITS[index] = PADDING;
    escaped += buffer.toString("utf16le", (count + GROUP_LENGTH) * 2, escapeUnits(count, format) * 2);
  }
  return hasMetSurrogate && /\p{Cs}/u.test(text) ? undefined : escaped;
}

/**
 * Escapes the first `count` of `UNITS`, and returns the index at which the output ends. Each group is copied whole, and
 * what follows a stop in it is then written over. `| 0` spares V8 its checks for overflow.
 */
function escapeUnits(count: number, format: number): number {
  const length = count | 0;
  const bit = 1 << format;
  let index = 0;
  let end = (length + GROUP_LENGTH) | 0;
  while (index < length) {
    const low = VIEW.getInt32(index << 1, true);
    const high = VIEW.getInt32(((index << 1) + 4) | 0, true);
    VIEW.setInt32(end << 1, low, true);
    VIEW.setInt32(((end << 1) + 4) | 0, high, true);
    const first = STOPS[low & 0xffff]!;
    const second = STOPS[low >>> 16]!;
    const third = STOPS[high & 0xffff]!;
    if (((first | second | third | STOPS[high >>> 16]!) & bit) === 0) {
      index = (index + GROUP_LENGTH) | 0;
      end = (end + GROUP_LENGTH) | 0;
      continue;
    }
    const kept = first & bit ? 0 : second & bit ? 1 : third & bit ? 2 : 3;
    const unit = UNITS[(index + kept) | 0]!;
    index = (index + kept + 1) | 0;
    end = (end + kept) | 0;
    if (unit > 127) {
      hasMetSurrogate = true;
      end = (end + 1) | 0;
      continue;
    }
    const row = rowOf(format, unit);
    VIEW.setInt32(end << 1, ROWS[row]!, true);
    VIEW.setInt32(((end << 1) + 4) | 0, ROWS[row | 1]!, true);
    VIEW.setInt32(((end << 1) + 8) | 0, ROWS[row | 2]!, true);
    end = (end + ROWS[row | 3]!) | 0;
  }
  // The last group may have brought padding along.
  return end - (index - length);
}
