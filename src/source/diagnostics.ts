import { revealInvisible } from "./invisible.js";
import type { Source, SourceRange, Span } from "./source.js";
import type { ErrorCode } from "../runtime/errors/codes.js";

/** Another place that helps to explain a diagnostic. */
export interface RelatedInformation {
  range: SourceRange;
  message: string;
}

/** A fault, or a likely one, found without rendering. */
export interface Diagnostic {
  code: ErrorCode;
  severity: "error" | "warning";
  message: string;
  templateName: string | undefined;
  range: SourceRange;
  /** The source text in `range`. */
  markup: string;
  related: RelatedInformation[];
}

const WARNINGS: readonly ErrorCode[] = [
  "empty-block",
  "ignored-condition",
  "ignored-markup",
  "likely-mistake",
  "partial-arguments",
];

export function diagnose(
  source: Source,
  code: ErrorCode,
  message: string,
  at: Span,
  related: RelatedInformation[] = [],
): Diagnostic {
  const severity = WARNINGS.includes(code) ? "warning" : "error";
  const range = source.range(at);
  return { code, severity, message, templateName: source.name, range, markup: source.slice(at), related };
}

export function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.length < 2 ? diagnostics : diagnostics.sort((a, b) => a.range.start.offset - b.range.start.offset);
}

/** A base class that only the type checker takes for `Error`. A real one captures a stack, which costs more than parsing. */
const Stackless = class {} as ErrorConstructor;

const MARKUP_ERROR: unique symbol = Symbol.for("liquid-compiler.markup-error");

/** Ends the parsing of one tag or output. The parser catches it, reports it and goes on. */
export class MarkupError extends Stackless {
  constructor(
    override message: string,
    readonly range: Span,
    readonly code: ErrorCode = "syntax-error",
  ) {
    super();
  }

  get [MARKUP_ERROR](): true {
    return true;
  }

  /** A dialect, and so its grammar, may come from the other copy of the package. */
  static override [Symbol.hasInstance](value: unknown): value is MarkupError {
    return typeof value === "object" && value !== null && MARKUP_ERROR in value;
  }
}

/** Runs a parser, and gives `undefined` if it throws a `MarkupError`. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof MarkupError) return undefined;
    throw error;
  }
}

/** Quotes a piece of the template in a message. */
export function quoted(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40).replace(/[\ud800-\udbff]$/, "")}…` : text;
  return `"${revealInvisible(shown).replace(/[\0-\x1f\x7f-\x9f]/g, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}
