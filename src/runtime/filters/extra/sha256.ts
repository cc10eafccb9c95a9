import type { Context } from "../../render/context.js";
import { FAST_PATHS, IS_PACKAGE } from "../../features.js";
import { spend } from "../../limits/checks.js";
import { toBytes } from "../encoding.js";

// SHA-256 as in FIPS 180-4, and HMAC as in RFC 2104. Web Crypto has both, but a synchronous render cannot wait for it.

const BLOCK = 64;

interface NodeHash {
  update(message: string | Uint8Array): { digest(encoding: "hex"): string };
}

interface NodeCrypto {
  createHash(algorithm: "sha256"): NodeHash;
  createHmac(algorithm: "sha256", key: string | Uint8Array): NodeHash;
}

let foundCrypto: NodeCrypto | undefined;

/** Node's hashes use the processor's SHA instructions. Precompiled output does not depend on its host, and goes without. */
function nodeCrypto(): NodeCrypto | undefined {
  if (foundCrypto) return foundCrypto;
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return (foundCrypto = process?.getBuiltinModule?.("crypto") as NodeCrypto | undefined);
}

function textOrBytes(context: Context, value: unknown): string | Uint8Array {
  return typeof value === "string" ? value : toBytes(context, value);
}

function nodeDigest(context: Context, hash: NodeHash, input: unknown): string {
  const message = textOrBytes(context, input);
  spend(context, 64 + (message.length >> 4));
  return hash.update(message).digest("hex");
}

export function sha256(context: Context, input: unknown): string {
  const crypto = FAST_PATHS && IS_PACKAGE && nodeCrypto();
  if (crypto) return nodeDigest(context, crypto.createHash("sha256"), input);
  return toHex(digest(context, toBytes(context, input)));
}

export function hmacSha256(context: Context, input: unknown, secret: unknown): string {
  const crypto = FAST_PATHS && IS_PACKAGE && nodeCrypto();
  if (crypto) return nodeDigest(context, crypto.createHmac("sha256", textOrBytes(context, secret)), input);
  const given = toBytes(context, secret);
  const key = given.length > BLOCK ? digest(context, given) : given;
  const keyed = (pad: number, message: Uint8Array): Uint8Array => {
    const bytes = new Uint8Array(BLOCK + message.length);
    for (let index = 0; index < BLOCK; index++) bytes[index] = (key[index] ?? 0) ^ pad;
    bytes.set(message, BLOCK);
    return digest(context, bytes);
  };
  return toHex(keyed(0x5c, keyed(0x36, toBytes(context, input))));
}

function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The constants of SHA-256 are the first 32 bits of the fractions of the roots of the first primes. */
function rootFractions(root: (prime: number) => number, count: number): Int32Array {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++) {
    if (primes.every((prime) => candidate % prime)) primes.push(candidate);
  }
  return Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32);
}

let constants: [initial: Int32Array, rounds: Int32Array] | undefined;

function digest(context: Context, message: Uint8Array): Uint8Array {
  const [initial, rounds] = (constants ??= [rootFractions(Math.sqrt, 8), rootFractions(Math.cbrt, 64)]);
  const padded = new Uint8Array(Math.ceil((message.length + 9) / BLOCK) * BLOCK);
  const view = new DataView(padded.buffer);
  padded.set(message);
  padded[message.length] = 0x80;
  view.setBigUint64(padded.length - 8, BigInt(message.length * 8));

  const state = initial.slice();
  const schedule = new Int32Array(64);
  for (let offset = 0; offset < padded.length; offset += BLOCK) {
    context.budget?.spend(8);
    for (let index = 0; index < 16; index++) schedule[index] = view.getInt32(offset + index * 4);
    compress(state, schedule, rounds);
  }
  state.forEach((word, index) => view.setInt32(index * 4, word));
  return padded.slice(0, 32);
}

function rotate(word: number, bits: number): number {
  return (word >>> bits) | (word << (32 - bits));
}

function compress(state: Int32Array, schedule: Int32Array, rounds: Int32Array): void {
  for (let index = 16; index < 64; index++) {
    const [early, late] = [schedule[index - 15]!, schedule[index - 2]!];
    schedule[index] =
      schedule[index - 16]! +
      (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) +
      schedule[index - 7]! +
      (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10));
  }
  let [a, b, c, d] = [state[0]!, state[1]!, state[2]!, state[3]!];
  let [e, f, g, h] = [state[4]!, state[5]!, state[6]!, state[7]!];
  for (let index = 0; index < 64; index++) {
    const first =
      h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + rounds[index]! + schedule[index]!;
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  [a, b, c, d, e, f, g, h].forEach((word, index) => (state[index]! += word));
}
