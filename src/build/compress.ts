import type { MinifyOptions } from "terser";

/** Terser takes a second for every 50 kB or so, and its few per cent matter only in a small file. */
const MAX_LENGTH = 60_000;

/** A second pass over minified code. Unlike esbuild, Terser inlines the runtime's many small functions. */
export async function compress(code: string, map: string, isModule: boolean): Promise<[code: string, map: string]> {
  if (code.length > MAX_LENGTH) return [code, map];
  const { minify } = await import("terser");
  const sourceMap = (content: unknown): MinifyOptions["sourceMap"] =>
    map ? { content: content as string, includeSources: true } : false;
  // Top-level names leave the first few letters free. The second pass can then give the parameters of all functions the
  // same names, which gzip stores in fewer bytes.
  const inlined = await minify(code, {
    ecma: 2020,
    module: isModule,
    compress: { passes: 2 },
    mangle: { nth_identifier: { get: (index) => nameAt(index + NAMES_FOR_LOCALS) } },
    sourceMap: sourceMap(map),
  });
  const renamed = await minify(inlined.code!, {
    ecma: 2020,
    compress: false,
    mangle: { nth_identifier: { get: nameAt } },
    sourceMap: sourceMap(inlined.map),
  });
  return [`${renamed.code!}\n`, (renamed.map as string | undefined) ?? ""];
}

/** The letters in the order of their frequency in JavaScript. */
const LETTERS = "tenrioaslcufdhpgmbvywxkjqzABCDEFGHIJKLMNOPQRSTUVWXYZ_$";
const NAMES_FOR_LOCALS = 4;

function nameAt(index: number): string {
  const rest = Math.floor(index / LETTERS.length);
  return LETTERS.charAt(index % LETTERS.length) + (rest > 0 ? nameAt(rest - 1) : "");
}
