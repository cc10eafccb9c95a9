import { LiquidError, type Diagnostic } from "liquid-compiler";
import type { Problem, SourceFile } from "../project.js";

/** Collects the diagnostics of a project and the errors that it throws, each with its place in a file. */
export class Problems {
  readonly list: Problem[] = [];
  readonly #sources: Map<string, string>;

  constructor(files: SourceFile[]) {
    this.#sources = new Map(files.map(({ name, source }) => [name, source]));
  }

  addDiagnostics(file: string, diagnostics: readonly Diagnostic[]): void {
    for (const { severity, message, code, range } of diagnostics) {
      const { line, column, offset } = range.start;
      const place = { file, line, column, from: offset, to: range.end.offset };
      this.list.push({ severity, message, code, place });
    }
  }

  /** Gives what `step` returns. If it throws, notes the error, in `file` unless it names another one. */
  attempt<T>(file: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (error instanceof LiquidError) this.#addError(file, error);
      else this.list.push({ severity: "error", message: `${file}: ${String(error)}` });
      return undefined;
    }
  }

  #addError(fallback: string, error: LiquidError): void {
    const { detail: message, code, line = 1, column = 1, markup = "" } = error;
    const file = [error.path, error.templateName].find((name) => name && this.#sources.has(name)) ?? fallback;
    const source = this.#sources.get(file)!;
    const from = offsetOf(source, line, column);
    const to = Math.min(from + Math.max(markup.length, 1), source.length);

    // Parsing and rendering throw for faults that the audit has found already.
    const known = this.list.find(
      ({ code: other, place }) => other === code && place?.file === file && place.from <= to && from <= place.to,
    );
    if (known) known.severity = "error";
    else this.list.push({ severity: "error", message, code, place: { file, line, column, from, to } });
  }
}

/** An error counts columns in code points, and the editor counts UTF-16 units. */
function offsetOf(source: string, line: number, column: number): number {
  const lines = source.split("\n", line);
  const before = [...lines.pop()!].slice(0, column - 1).join("");
  return [...lines, before].join("\n").length;
}
