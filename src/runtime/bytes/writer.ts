import { LimitError } from "../errors/classes.js";
import { FAST_PATHS } from "../features.js";
import type { Sink } from "../render/context.js";
import { lengthOf } from "../text/code-points.js";
import { keepFreedMemoryWhenBusy } from "./allocator.js";
import { createBlock, returnBlock, takeBlock, type Block } from "./pool.js";

/** Like the longest string, this ends a runaway render that has no `outputSize`. */
export const MAX_BYTES = 1e9;

/** Static text is copied in whole words, which can reach this far past its end. */
const SLACK = 32;

/** The UTF-8 of U+FFFD, which stands for a lone surrogate, is this long. */
const REPLACEMENT_LENGTH = 3;

/** Up to this length, a loop in JavaScript is quicker than a call of `encodeInto`. */
const MAX_CHARACTER_COPY_LENGTH = 32;

const NO_BLOCK = /* @__PURE__ */ createBlock(0);
const encoder = /* @__PURE__ */ new TextEncoder();

/**
 * Collects output as UTF-8. `writeString` and the functions in `write.ts` deal with the usual cases, and leave the rest to `encode`.
 *
 * Code that writes bytes and code that joins strings can call each other. For the second kind a writer is a `Sink`. The
 * first kind can be asked for text, as inside `capture`, and then gets a writer that passes strings on to a real sink.
 */
export class ByteWriter implements Sink {
  bytes = NO_BLOCK.bytes;
  view = NO_BLOCK.view;
  length = 0;
  /** How long the output can get without a call of `encode`. Nothing fits in a writer that has no block. */
  capacity = -1;
  /** The last high surrogate that ended a piece of text, and the length of the output then. */
  #high = "";
  #highEnd = -1;

  /** Without a `destination` it takes a block, which `release` gives back. */
  constructor(readonly destination?: Sink) {
    if (!destination) this.#use(takeBlock());
  }

  /** It keeps no string, so `text += more` writes `more`. */
  get text(): string {
    return "";
  }

  set text(more: string) {
    writeString(this, more);
  }

  /** Writes any text. A surrogate pair is one character even when its halves come in two calls. */
  encode(text: string): void {
    if (this.destination) return void (this.destination.text += text);
    if (text === "") return;
    let rest = text;
    if (this.length === this.#highEnd) {
      this.length -= REPLACEMENT_LENGTH;
      rest = this.#high + text;
    }
    for (;;) {
      // Four more bytes make room for at least one character.
      this.reserve(rest.length + 4);
      const { read, written } = encoder.encodeInto(rest, this.bytes.subarray(this.length));
      this.length += written;
      if (read === rest.length) break;
      rest = rest.slice(read);
    }
    // The encoder writes a lone surrogate as EF BF BD, and a byte is quicker to read than the end of the string.
    if (this.bytes[this.length - 1] === 0xbd && isHighSurrogate(text.charCodeAt(text.length - 1))) {
      this.#high = text.slice(-1);
      this.#highEnd = this.length;
    }
  }

  reserve(count: number): void {
    const needed = this.length + count;
    if (needed <= this.capacity) return;
    if (needed > MAX_BYTES) throw new LimitError("outputSize", `more than ${MAX_BYTES} bytes of output`);
    const written = this.bytes.subarray(0, this.length);
    this.#use(createBlock(Math.min(Math.max(this.bytes.length * 2, needed + SLACK), MAX_BYTES + SLACK)));
    this.bytes.set(written);
  }

  /** Takes out the output so far, except a final high surrogate, whose other half may follow. */
  takeChunk(): Uint8Array<ArrayBuffer> {
    const endsInHalf = this.length === this.#highEnd;
    const chunk = this.#copy(this.length - (endsInHalf ? REPLACEMENT_LENGTH : 0));
    this.length = 0;
    this.#highEnd = -1;
    if (endsInHalf) this.encode(this.#high);
    return chunk;
  }

  /** Takes out all the output, and releases the writer. */
  finish(): Uint8Array<ArrayBuffer> {
    const output = this.#copy(this.length);
    this.release();
    return output;
  }

  /** After this, nothing that is written to the writer can reach the block, which another render may have. */
  release(): void {
    if (this.capacity >= 0) returnBlock({ bytes: this.bytes, view: this.view });
    this.#use(NO_BLOCK);
    this.length = 0;
    this.#highEnd = -1;
  }

  /** Unlike `slice`, the constructor does not fill the copy with zeros first. */
  #copy(length: number): Uint8Array<ArrayBuffer> {
    if (FAST_PATHS) keepFreedMemoryWhenBusy(length);
    return new Uint8Array(this.bytes.subarray(0, length));
  }

  #use({ bytes, view }: Block): void {
    this.bytes = bytes;
    this.view = view;
    this.capacity = bytes.length - SLACK;
  }
}

export function writeString(writer: ByteWriter, text: string): void {
  const count = lengthOf(text);
  const start = writer.length;
  if (count > MAX_CHARACTER_COPY_LENGTH || start + count > writer.capacity) return writer.encode(text);
  const { bytes } = writer;
  for (let index = 0; index < count; index++) {
    // Having met strings of many representations, V8 would look up `text.charCodeAt` for each character.
    const unit = String.prototype.charCodeAt.call(text, index);
    if (unit > 0x7f) return writer.encode(text);
    bytes[start + index] = unit;
  }
  writer.length = start + count;
}

function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit < 0xdc00;
}

/** The writer of an async or streaming function, whose output has to end up in the sink that it was given. */
export function writerOver(sink: Sink): ByteWriter {
  return sink instanceof ByteWriter ? sink : new ByteWriter(sink);
}

/** The writer of a synchronous function: its caller's, or else one that collects the text to return. */
export function writerOrCollector(sink: Sink | undefined): ByteWriter {
  return sink instanceof ByteWriter ? sink : new ByteWriter({ text: "" });
}

/** What a synchronous function returns: the output that is not already in its caller's writer. */
export function collectedText(writer: ByteWriter, sink: Sink | undefined): string {
  return writer === sink ? "" : writer.destination!.text;
}
