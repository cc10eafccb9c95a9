// What an application downloads when it bundles a part of the library, and which source files fill that.

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { buildSync } from "esbuild";
import { table } from "./table.js";

/** Bundles and minifies a module for browsers. */
export function bundleLibrary(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const options = { bundle: true, minify: true, format: "esm", sourcemap: "external", outfile: "out.js", write: false };
  const [map, code] = buildSync({ stdin, ...options }).outputFiles.map(({ text }) => text);
  return { code, map };
}

export const bundleInterpreter = () => bundleLibrary('export { Environment } from "liquid-compiler/interpreter";');

/** A table of the bundle's parts: the first `depth` segments of the folders' paths, or with `Infinity` the files. */
export function describeParts({ code, map }, depth) {
  const lines = code.split("\n");
  const spans = [];
  eachMapping(new TraceMap(map), (mapping) => spans.push(mapping));
  const parts = new Map();
  spans.forEach(({ source, generatedLine, generatedColumn }, index) => {
    const next = spans[index + 1];
    const end = next?.generatedLine === generatedLine ? next.generatedColumn : undefined;
    const file = /src\/(.*\/.*)/.exec(source)?.[1] ?? "other/";
    const part = depth === Infinity ? file : file.split("/").slice(0, -1).slice(0, depth).join("/");
    parts.set(part, (parts.get(part) ?? "") + lines[generatedLine - 1].slice(generatedColumn, end));
  });

  // A part compresses worse alone than in the bundle, so the parts are scaled to add up to the whole.
  const sizes = [...parts].map(([part, text]) => ({ part, minified: text.length, alone: gzipSync(text).length }));
  const scale = gzipSync(code).length / sizes.reduce((sum, { alone }) => sum + alone, 0);
  const rows = sizes
    .sort((a, b) => b.alone - a.alone)
    .map(({ part, minified, alone }) => [part, minified, Math.round(alone * scale)]);
  return table(["Part of src", "Minified", "Share of the gzipped bytes"], rows);
}
