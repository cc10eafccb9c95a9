/** The part of Node's `Buffer` that the fast paths use. */
export interface NodeBuffer extends Uint8Array {
  write(text: string, encoding: "utf16le"): number;
  toString(encoding?: "utf16le" | "base64" | "utf8", start?: number, end?: number): string;
}

interface NodeBufferClass {
  prototype: object;
  from(source: ArrayBuffer | Uint8Array | string, encoding?: "base64"): NodeBuffer;
}

/** `Buffer`, where the host has a native one. A polyfill lacks `ucs2Write`, and is slower than the portable code. */
export function nodeBufferClass(): NodeBufferClass | undefined {
  const { Buffer } = globalThis as { Buffer?: NodeBufferClass };
  return typeof Buffer === "function" && "ucs2Write" in (Buffer as NodeBufferClass).prototype ? Buffer : undefined;
}
