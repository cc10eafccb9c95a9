/** Terser takes a second for every 50 kB or so, and its few per cent matter only in a small file. */
const MAX_LENGTH = 60_000;

/** A second pass over minified code. Unlike esbuild, Terser inlines the runtime's many small functions. */
export async function compress(code: string, map: string, isModule: boolean): Promise<[code: string, map: string]> {
  if (code.length > MAX_LENGTH) return [code, map];
  const { minify } = await import("terser");
  const result = await minify(code, {
    ecma: 2020,
    module: isModule,
    compress: { passes: 2 },
    sourceMap: map ? { content: map, includeSources: true } : false,
  });
  return [`${result.code!}\n`, (result.map as string | undefined) ?? ""];
}
