import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type * as es from "estree";
import { printCode } from "../codegen/compile.js";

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
  // `trimEnd` flattens the printer's string. As a rope of thousands of pieces it would slow every garbage collection.
  return { code: `${printCode(statements).trimEnd()}\n`, mappings: undefined };
}

export function printMapped(statements: es.Statement[]): MappedCode {
  const lines: SourceMapSegment[][] = [];
  const addMapping = ({ generated, original }: { generated: es.Position; original: es.Position }): void => {
    (lines[generated.line - 1] ??= []).push([generated.column, 0, original.line - 1, original.column]);
  };
  const code = printCode(statements, { addMapping } as unknown as Parameters<typeof printCode>[1]);
  return { code, mappings: encode(fillGaps(code, lines)) };
}

function endOfString(line: string, start: number): number {
  let index = start + 1;
  while (index < line.length && line[index] !== '"') index += line[index] === "\\" ? 2 : 1;
  return index + 1;
}

/**
 * Only location markers and string literals have a mapping, but a stack frame can point anywhere. So all other code is
 * mapped to the last marker before it.
 */
function fillGaps(code: string, lines: readonly SourceMapSegment[][]): SourceMapSegment[][] {
  const moved = (segment: SourceMapSegment, column: number): SourceMapSegment => [column, 0, segment[2]!, segment[3]!];
  let marker: SourceMapSegment | undefined;
  return code.split("\n").map((text, index) => {
    const own = lines[index] ?? [];
    const indent = text.length - text.trimStart().length;
    // A line without indentation begins or ends a declaration.
    if (indent === 0) marker = undefined;
    const followsCall = own[0] && text.slice(0, own[0][0]).includes("(");
    const first = (followsCall ? marker : own[0]) ?? marker ?? own[0];
    const segments = first ? [moved(first, indent)] : [];
    for (const segment of own) {
      segments.push(segment);
      if (text[segment[0]] !== '"') marker = segment;
      else if (marker) segments.push(moved(marker, endOfString(text, segment[0])));
    }
    return segments;
  });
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
