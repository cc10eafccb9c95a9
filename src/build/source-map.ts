import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type * as es from "estree";
import { print } from "../codegen/compile.js";

/** Code, and the `mappings` that lead from it to one template. */
export interface MappedCode {
  code: string;
  mappings: string | undefined;
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export function sourceMapOf(mappings: string, source: string, content: string): SourceMap {
  return { version: 3, sources: [source], sourcesContent: [content], names: [], mappings };
}

export function printUnmapped(statements: es.Statement[]): MappedCode {
  // The printer's result is a rope of thousands of pieces, which would burden each garbage collection until it is read.
  return { code: `${print(statements).trimEnd()}\n`, mappings: undefined };
}

export function printMapped(statements: es.Statement[]): MappedCode {
  const lines: SourceMapSegment[][] = [];
  const addMapping = ({ generated, original }: { generated: es.Position; original: es.Position }): void => {
    (lines[generated.line - 1] ??= []).push([generated.column, 0, original.line - 1, original.column]);
  };
  const code = print(statements, { addMapping } as unknown as Parameters<typeof print>[1]);

  // Only sites and text have a position. A stack frame can be anywhere, so each line of a function begins with one.
  let last: SourceMapSegment | undefined;
  const filled = code.split("\n").map((text, index): SourceMapSegment[] => {
    const own = lines[index] ?? [];
    const column = text.length - text.trimStart().length;
    const first = own[0] ?? (column > 0 ? last : undefined);
    last = own.at(-1) ?? first;
    return first ? [[column, 0, first[2]!, first[3]!], ...own] : own;
  });
  return { code, mappings: encode(filled) };
}

export function prefixed(prefix: string, { code, mappings }: MappedCode): MappedCode {
  const shift = ";".repeat(prefix.split("\n").length - 1);
  return { code: prefix + code, mappings: mappings === undefined ? undefined : shift + mappings };
}

/** Corrects mappings after single characters of `before` were replaced by `\uXXXX` escapes. */
export function remapEscapes(mappings: string, before: string, after: string): string {
  const growth = "\\uXXXX".length - 1;
  const [oldLines, newLines] = [before.split("\n"), after.split("\n")];
  const lines = decode(mappings);
  lines.forEach((segments, index) => {
    const [old, escaped] = [oldLines[index]!, newLines[index]!];
    if (old === escaped) return;
    let column = 0;
    let shift = 0;
    for (const segment of segments) {
      for (; column < segment[0]; column++) if (old[column] !== escaped[column + shift]) shift += growth;
      segment[0] += shift;
    }
  });
  return encode(lines);
}
