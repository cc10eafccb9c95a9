import { toBytes } from "../../../../runtime/filters/encoding.js";
import { spend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { BLOCK, rotateLeft, toHex } from "./words.js";

const CHUNK = 1024;
const INITIAL_STATE = [0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19];
const PERMUTATION = [2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8];
const CHUNK_START = 1;
const CHUNK_END = 2;
const PARENT = 4;
const ROOT = 8;

function compress(
  chain: readonly number[],
  block: readonly number[],
  counter: number,
  length: number,
  flags: number,
): number[] {
  const state = Int32Array.of(...chain, ...INITIAL_STATE.slice(0, 4), counter, 0, length, flags);
  for (let round = 0, words = block; round < 7; round++, words = PERMUTATION.map((index) => words[index]!)) {
    // Four steps mix the columns of the state, and four its diagonals. Each takes two words.
    words.forEach((word, index) => {
      const a = (index >> 1) % 4;
      const [b = 0, c = 0, d = 0] = [1, 2, 3].map((row) => 4 * row + ((a + row * (index >> 3)) % 4));
      state[a]! += state[b]! + word;
      state[d] = rotateLeft(state[d]! ^ state[a]!, index % 2 ? 24 : 16);
      state[c]! += state[d];
      state[b] = rotateLeft(state[b]! ^ state[c]!, index % 2 ? 25 : 20);
    });
  }
  return chain.map((_, index) => state[index]! ^ state[index + 8]!);
}

function hashChunk(bytes: Uint8Array, counter: number, rootFlag: number): number[] {
  let chain = INITIAL_STATE;
  for (let offset = 0; offset === 0 || offset < bytes.length; offset += BLOCK) {
    const block = bytes.subarray(offset, offset + BLOCK);
    const words = new Array<number>(16).fill(0);
    block.forEach((byte, index) => (words[index >> 2]! |= byte << (8 * (index % 4))));
    const flags = (offset === 0 ? CHUNK_START : 0) | (offset + BLOCK >= bytes.length ? CHUNK_END | rootFlag : 0);
    chain = compress(chain, words, counter, block.length, flags);
  }
  return chain;
}

/** The left subtree takes the largest power of two of chunks that leaves something for the right one. */
function hashTree(context: Context, bytes: Uint8Array, counter: number, rootFlag: number): number[] {
  spend(context, 256);
  if (bytes.length <= CHUNK) return hashChunk(bytes, counter, rootFlag);
  let split = CHUNK;
  while (split * 2 < bytes.length) split *= 2;
  const left = hashTree(context, bytes.subarray(0, split), counter, 0);
  const right = hashTree(context, bytes.subarray(split), counter + split / CHUNK, 0);
  return compress(INITIAL_STATE, [...left, ...right], 0, BLOCK, PARENT | rootFlag);
}

export function blake3(context: Context, input: unknown): string {
  const words = hashTree(context, toBytes(context, input), 0, ROOT);
  return toHex(Uint8Array.from({ length: 32 }, (_, index) => words[index >> 2]! >>> (8 * (index % 4))));
}
