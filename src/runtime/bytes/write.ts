import type { Context } from "../render/context.js";
import { lengthOf } from "../text/code-points.js";
import { MAX_BYTES, writeString, type ByteWriter } from "./writer.js";

// What generated code calls to write bytes.

/** Up to this length, a loop in JavaScript is quicker than a call of `set`. */
const MAX_WORD_COPY_LENGTH = 160;

/** Longer text is searched and encoded faster by the engine than `writeEscaped` can copy it. */
export const MAX_PLAIN_LENGTH = 64;

/** The digits of the largest integer that is written without a string. */
const MAX_DIGITS = 10;

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** A template's own text, which is encoded once, when it is first written. */
export interface StaticText {
  readonly text: string;
  /** Until then it is too long to fit in any writer, which spares each write a second test. */
  byteLength: number;
  /** Short text, eight bytes to a number. Valid UTF-8 never spells a NaN, whose bits an engine may change. */
  words: number[];
  /** Long text. */
  bytes: Uint8Array;
}

export function staticText(text: string): StaticText {
  return { text, byteLength: MAX_BYTES + 1, words: [0.5], bytes: NO_BYTES };
}

export function writeStatic(writer: ByteWriter, text: StaticText): void {
  const start = writer.length;
  const { byteLength } = text;
  const end = start + byteLength;
  if (end > writer.capacity) return writeStaticSlowly(writer, text);
  writer.length = end;
  if (byteLength > MAX_WORD_COPY_LENGTH) return writer.bytes.set(text.bytes, start);
  const { view } = writer;
  const { words } = text;
  for (let index = 0, offset = start; offset < end; index += 2, offset += 16) {
    view.setFloat64(offset, words[index]!, true);
    view.setFloat64(offset + 8, words[index + 1]!, true);
  }
}

function writeStaticSlowly(writer: ByteWriter, text: StaticText): void {
  const start = writer.length;
  writer.encode(text.text);
  // Half of a surrogate pair at either end has to be joined to its neighbour each time.
  if (writer.destination || text.byteLength <= MAX_BYTES || /^[\udc00-\udfff]|[\ud800-\udbff]$/.test(text.text)) return;
  const byteLength = (text.byteLength = writer.length - start);
  if (byteLength > MAX_WORD_COPY_LENGTH) {
    text.bytes = writer.bytes.slice(start, writer.length);
  } else {
    // The padding is zeros, so that it keeps nothing of an earlier render.
    writer.reserve(16);
    writer.bytes.fill(0, writer.length, writer.length + 16);
    text.words.length = 0;
    for (let offset = start; offset < writer.length; offset += 16) {
      text.words.push(writer.view.getFloat64(offset, true), writer.view.getFloat64(offset + 8, true));
    }
  }
}

/** Writes what `toOutput` gives, which is passed in because a dialect can have its own. */
export function writeValue(
  context: Context,
  writer: ByteWriter,
  value: unknown,
  toOutput: (context: Context, value: unknown) => string,
): void {
  if (typeof value === "string") writeString(writer, value);
  else if (typeof value === "number" && value > 0 && (value | 0) === value) writeDigits(writer, value | 0);
  else writeString(writer, toOutput(context, value));
}

/**
 * Writes a value that is escaped for HTML. Most values have nothing to escape, and the loop that copies them finds that
 * out. Any other goes through `escape`, which is the filter of that name or autoescape's own helper.
 */
export function writeEscaped(
  context: Context,
  writer: ByteWriter,
  value: unknown,
  escape: (context: Context, value: unknown) => string | null,
): void {
  if (typeof value !== "string" || !writeIfPlain(writer, value)) writeString(writer, escape(context, value) ?? "");
}

function writeIfPlain(writer: ByteWriter, text: string): boolean {
  const count = lengthOf(text);
  const start = writer.length;
  if (count > MAX_PLAIN_LENGTH || start + count > writer.capacity) return false;
  const { bytes } = writer;
  for (let index = 0; index < count; index++) {
    const unit = String.prototype.charCodeAt.call(text, index);
    if (unit > 0x7f || (unit <= 0x3e && isHtmlSpecial(unit))) return false;
    bytes[start + index] = unit;
  }
  writer.length = start + count;
  return true;
}

/** One of `"&'<>`. */
function isHtmlSpecial(unit: number): boolean {
  return unit === 0x22 || unit === 0x26 || unit === 0x27 || unit === 0x3c || unit === 0x3e;
}

function writeDigits(writer: ByteWriter, integer: number): void {
  if (writer.length + MAX_DIGITS > writer.capacity) return writer.encode(`${integer}`);
  let end = writer.length + 1;
  for (let bound = 10; bound <= integer; bound *= 10) end++;
  writer.length = end;
  const { bytes } = writer;
  for (let rest = integer; rest > 0; rest = (rest / 10) | 0) bytes[--end] = 0x30 + (rest % 10);
}
