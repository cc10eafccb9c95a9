import { spanOf, type Source } from "../source/source.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { LiquidError, messageOf, type TemplateLocation } from "../runtime/errors/classes.js";
import { displayPath } from "./files.js";
import { withFlags } from "./option-names.js";

const STYLES = { error: "1;31", warning: "1;33", note: "1;36", strong: "1", faint: "2" };

/** A long chain of callers, as in endless recursion, is cut to this many at each end. */
const CALLERS_SHOWN = 5;

/** A build reports these ahead of any render, which may never reach them. */
const ADVANCE_WARNINGS: readonly string[] = ["needs-host", "missing-asset", "missing-translation"];

type Style = keyof typeof STYLES;
type Paint = (style: Style, text: string) => string;

/** Colours for a terminal, unless `NO_COLOR` is set. `FORCE_COLOR` turns them on for a pipe. */
export function paintFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : stream.isTTY && TERM !== "dumb";
  return isWanted && !NO_COLOR ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m` : (_, text) => text;
}

/** The file behind each template name, because an error's trace has only names. */
const files = new Map<string | undefined, string>();

export function rememberFile(templateName: string, file: string): void {
  files.set(templateName, file);
}

export function describeLocation({ templateName, line, column }: TemplateLocation): string {
  return `${files.get(templateName) ?? templateName}:${line}:${column}`;
}

/** Prints a failure for the author of a template, who has no use for a JavaScript stack. */
export function printError(error: unknown, severity: "error" | "warning" = "error"): void {
  const paint = paintFor(process.stderr);
  if (!(error instanceof LiquidError)) return void process.stderr.write(`liquidc: ${messageOf(error)}\n`);
  if (!error.line) return void process.stderr.write(`liquidc: ${printable(withFlags(error.detail))}\n`);

  const { path, templateName, line, column } = error;
  const file = path === undefined ? templateName : displayPath(path);
  const isAdvance = severity === "warning" && ADVANCE_WARNINGS.includes(error.code);
  const kind = isAdvance ? "Liquid warning" : error.message.slice(0, error.message.indexOf(" ("));
  const lines = [
    `${paint(severity, kind)} (${paint("strong", `${file}:${line}:${column}`)}): ${printable(withFlags(error.detail))}`,
  ];
  if (error.frame) lines.push(paintFrame(error.frame, severity, paint));
  process.stderr.write(`${[...lines, ...describeCallers(error.trace)].join("\n")}\n`);
}

export function printWarning(message: string): void {
  process.stderr.write(`liquidc: ${paintFor(process.stderr)("warning", "warning:")} ${printable(message)}\n`);
}

function describeCallers(trace: readonly TemplateLocation[]): string[] {
  const lines = trace.map((caller) => `  called from ${describeLocation(caller)}`);
  const hidden = lines.length - 2 * CALLERS_SHOWN;
  if (hidden > 1) lines.splice(CALLERS_SHOWN, hidden, `  … ${hidden} more`);
  return lines;
}

/** `file:line:column: severity: message [code]`, which editors and CI services recognise, then the source. */
export function formatDiagnostic(diagnostic: Diagnostic, source: Source, paint: Paint): string {
  const entry = (style: Style, range: Diagnostic["range"], message: string): string => {
    const place = paint("strong", `${source.label}:${range.start.line}:${range.start.column}:`);
    const frame = source.text ? `${paintFrame(source.frame(spanOf(range)), style, paint)}\n` : "";
    return `${place} ${paint(style, `${style}:`)} ${message}\n${frame}`;
  };
  const { severity, range, message, code, related } = diagnostic;
  const notes = related.map((note) => entry("note", note.range, printable(note.message)));
  return entry(severity, range, `${printable(withFlags(message))} ${paint("faint", `[${code}]`)}`) + notes.join("");
}

function paintFrame(frame: string, style: Style, paint: Paint): string {
  return frame
    .replace(/\^+$/, (carets) => paint(style, carets))
    .replace(/^[\d ]+ \|/gm, (gutter) => paint("faint", gutter));
}

/** A message can quote a template or its data, which must not send control codes to the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
