import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { originOf, Source, span, type SourceRange } from "../source/source.js";
import { diagnose, inSourceOrder, type Diagnostic } from "../source/diagnostics.js";
import { LiquidError } from "../runtime/errors/classes.js";
import { printDialectHint } from "./dialect-hint.js";
import { EXIT_FAULT, reasonOf, UsageError } from "./failure.js";
import { displayPath, labelOf, STANDARD_STREAM, writeOutput } from "./files.js";
import { addCommonFlags, formatFlag, rootFlag, type FormatFlags } from "./flags.js";
import { withFlags } from "./option-names.js";
import { count, formatDiagnostic, paintFor, printError } from "./report.js";
import type { Workspace } from "./workspace.js";

interface CheckFlags extends FormatFlags {
  failOnWarnings?: boolean;
}

interface Target {
  file: string;
  /** The folder on the command line in which it was found. */
  folder?: string;
}

interface Findings {
  source: Source;
  diagnostics: Diagnostic[];
}

export function checkCommand(): Command {
  const command = new Command("check")
    .description("report every fault that shows without rendering")
    .argument("<path...>", "files, or folders to search for .liquid files; - is standard input")
    .addOption(formatFlag())
    .addOption(rootFlag("the folder given, or the file's"))
    .option("--fail-on-warnings", "exit with 1 for a warning too")
    .action(check);
  return addCommonFlags(command);
}

async function check(paths: string[], flags: CheckFlags): Promise<void> {
  const { Workspace } = await import("./workspace.js");
  const workspace = await Workspace.open(flags);
  const found = (await Promise.all(paths.map((path) => findTargets(path, workspace)))).flat();
  const targets = new Map(found.map((target) => [resolve(target.file), target]));
  const findings: Findings[] = [];
  for (const target of targets.values()) findings.push(await checkFile(target, workspace));
  findings.push(...checkOtherFiles([...targets.values()], workspace));

  const all = findings.flatMap(({ diagnostics }) => diagnostics);
  const errors = all.filter(({ severity }) => severity === "error").length;
  if ((flags.failOnWarnings ? all.length : errors) > 0) process.exitCode = EXIT_FAULT;
  if (flags.format === "json") {
    const reworded = all.map((each) => ({ ...each, message: withFlags(each.message) }));
    writeOutput(`${JSON.stringify(reworded, null, 2)}\n`);
  } else {
    const paint = paintFor(process.stdout);
    for (const { source, diagnostics } of findings) {
      writeOutput(diagnostics.map((diagnostic) => `${formatDiagnostic(diagnostic, source, paint)}\n`).join(""));
    }
    const counts = [count(errors, "error"), count(all.length - errors, "warning")].filter((text) => text[0] !== "0");
    writeOutput(`Checked ${count(targets.size, "file")}: ${counts.join(", ") || "no faults"}.\n`);
  }
  if (!flags.dialect) printDialectHint(all.map(({ message }) => message));
}

async function checkFile({ file, folder }: Target, workspace: Workspace): Promise<Findings> {
  const { auditAt } = await import("../environment/audit.js");
  const { openSource, parse } = await import("../parser/parser.js");
  const { project, environment, anchor } = workspace.page(file, folder);
  const origin = originOf(labelOf(file));
  let source = new Source("", origin);
  try {
    source = new Source(await workspace.read(file), origin);
    const { source: body, line } = workspace.split(source.text, file);
    const { diagnostics } = auditAt(environment.engine, body, { ...origin, line }, anchor);
    const note = project.folder?.missingPartialNote;
    for (const each of diagnostics) {
      if (note && each.code === "missing-partial")
        Object.assign(each, { severity: "warning", message: each.message + note });
    }
    if (project.folder?.checkTemplate) {
      const language = { ...environment.engine.configuration.compiler, tolerance: "warn" as const };
      const parsed = parse(openSource(body, { ...origin, line }, language), language);
      diagnostics.push(...project.folder.checkTemplate(parsed, language));
      inSourceOrder(diagnostics);
    }
    // The text is kept only to show its faults.
    if (diagnostics.length === 0) return { source: new Source("", origin), diagnostics };
    return { source, diagnostics: diagnostics.map((each) => shifted(each, source.text.length - body.length)) };
  } catch (error) {
    // One file that cannot be read must not hide the faults of the others.
    if (!(error instanceof LiquidError || error instanceof UsageError)) throw error;
    const { detail = error.message, line, column } = error as Partial<LiquidError>;
    const offset = line ? source.offsetOf(line, column!) : 0;
    return { source, diagnostics: [diagnose(source, "load-error", detail, span(offset, offset))] };
  }
}

/** The files of a theme or a site that are not templates. All are checked only if its whole folder is. */
function checkOtherFiles(targets: readonly Target[], workspace: Workspace): Findings[] {
  const opened = new Set(targets.map(({ file, folder }) => workspace.page(file, folder).project.folder));
  return [...opened].flatMap((project) => {
    const isWhole = targets.some(({ folder }) => folder !== undefined && resolve(folder) === project?.root);
    const faults = [...(project?.faults ?? []), ...((isWhole && project?.checkFiles?.()) || [])];
    return faults.map(({ source: { path, text }, diagnostics }) => {
      const source = new Source(text, originOf(displayPath(path!)));
      return { source, diagnostics: diagnostics.map((each) => ({ ...each, templateName: source.name })) };
    });
  });
}

/** Makes a diagnostic's offsets count from the beginning of the file, and not from the end of its front matter. */
function shifted(diagnostic: Diagnostic, distance: number): Diagnostic {
  const shift = ({ start, end }: SourceRange): SourceRange => ({
    start: { ...start, offset: start.offset + distance },
    end: { ...end, offset: end.offset + distance },
  });
  const related = diagnostic.related.map((note) => ({ ...note, range: shift(note.range) }));
  return { ...diagnostic, range: shift(diagnostic.range), related };
}

/** A folder stands for the files that a build of it would take. */
async function findTargets(path: string, workspace: Workspace): Promise<Target[]> {
  const { TemplateFolder } = await import("../build/folder.js");
  const warnings: LiquidError[] = [];
  let names: string[];
  try {
    if (path === STANDARD_STREAM || !statSync(path).isDirectory()) return [{ file: path }];
    names = new TemplateFolder(resolve(path), workspace.projectIn(path)).list(warnings);
  } catch (error) {
    throw new UsageError(`cannot read ${(error as NodeJS.ErrnoException).path ?? path}: ${reasonOf(error)}`);
  }
  for (const warning of warnings) printError(warning, "warning");
  if (names.length === 0) throw new UsageError(`there are no .liquid files in ${path}`);
  return names.map((name) => ({ file: join(path, name), folder: path }));
}
