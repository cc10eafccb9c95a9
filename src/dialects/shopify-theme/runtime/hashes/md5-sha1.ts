import { toBytes } from "../../../../runtime/filters/encoding.js";
import { spend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { BLOCK, rotateLeft, toHex } from "./words.js";

// RFC 1321, FIPS 180-4 and RFC 2104. Web Crypto has no MD5, and gives the others only as promises.

const INITIAL_STATE = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];

/** Gives what a block's 16 words add to the state. */
type Compression = (state: Int32Array, words: number[]) => number[];

/** Both hashes pad a message and chain its blocks alike, but in opposite byte orders. */
function digest(
  context: Context,
  message: Uint8Array,
  size: number,
  littleEndian: boolean,
  compress: Compression,
): Uint8Array {
  const padded = new Uint8Array(Math.ceil((message.length + 9) / BLOCK) * BLOCK);
  const view = new DataView(padded.buffer);
  padded.set(message);
  padded[message.length] = 0x80;
  view.setBigUint64(padded.length - 8, BigInt(message.length * 8), littleEndian);

  const state = Int32Array.from(INITIAL_STATE.slice(0, size));
  for (let offset = 0; offset < padded.length; offset += BLOCK) {
    spend(context, 16);
    const words = Array.from({ length: 16 }, (_, index) => view.getInt32(offset + index * 4, littleEndian));
    compress(state, words).forEach((word, index) => (state[index]! += word));
  }
  state.forEach((word, index) => view.setInt32(index * 4, word, littleEndian));
  return padded.slice(0, size * 4);
}

const MD5_SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

function compressMd5([a = 0, b = 0, c = 0, d = 0]: Int32Array, words: number[]): number[] {
  for (let step = 0; step < 64; step++) {
    const round = step >> 4;
    const mixed = [(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)][round]!;
    const word = words[[step, 5 * step + 1, 3 * step + 5, 7 * step][round]! % 16]!;
    const constant = Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32);
    [a, b, c, d] = [d, (b + rotateLeft(a + mixed + constant + word, MD5_SHIFTS[round * 4 + (step % 4)]!)) | 0, b, c];
  }
  return [a, b, c, d];
}

const SHA1_CONSTANTS = [0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6];

function compressSha1([a = 0, b = 0, c = 0, d = 0, e = 0]: Int32Array, words: number[]): number[] {
  for (let step = 0; step < 80; step++) {
    if (step >= 16)
      words.push(rotateLeft(words[step - 3]! ^ words[step - 8]! ^ words[step - 14]! ^ words[step - 16]!, 1));
    const round = Math.floor(step / 20);
    const mixed = round === 0 ? (b & c) | (~b & d) : round === 2 ? (b & c) | (b & d) | (c & d) : b ^ c ^ d;
    [a, b, c, d, e] = [
      (rotateLeft(a, 5) + mixed + e + SHA1_CONSTANTS[round]! + words[step]!) | 0,
      a,
      rotateLeft(b, 30),
      c,
      d,
    ];
  }
  return [a, b, c, d, e];
}

function sha1Digest(context: Context, message: Uint8Array): Uint8Array {
  return digest(context, message, 5, false, compressSha1);
}

export function md5(context: Context, input: unknown): string {
  return toHex(digest(context, toBytes(context, input), 4, true, compressMd5));
}

export function sha1(context: Context, input: unknown): string {
  return toHex(sha1Digest(context, toBytes(context, input)));
}

export function hmacSha1(context: Context, input: unknown, secret: unknown): string {
  const given = toBytes(context, secret);
  const key = given.length > BLOCK ? sha1Digest(context, given) : given;
  const keyed = (pad: number, message: Uint8Array): Uint8Array => {
    const bytes = new Uint8Array(BLOCK + message.length).fill(pad);
    key.forEach((byte, index) => (bytes[index] = byte ^ pad));
    bytes.set(message, BLOCK);
    return sha1Digest(context, bytes);
  };
  return toHex(keyed(0x5c, keyed(0x36, toBytes(context, input))));
}
