import { Command, Option } from "commander";
import type { BuildOptions, BuildResult } from "../build/options.js";
import { messageOf } from "../runtime/errors/classes.js";
import { printDialectHint } from "./dialect-hint.js";
import { EXIT_FAULT, UsageError } from "./failure.js";
import { displayPath } from "./files.js";
import { addCommonFlags, collect, configFromFlags, targetFlag, type RootFlags } from "./flags.js";
import { count, printError } from "./report.js";

type BuildFlags = RootFlags & { entry?: string[] } & Pick<
    BuildOptions,
    "out" | "bundle" | "format" | "globalName" | "target" | "minify" | "optimizeFor" | "sourcemap" | "types" | "watch"
  >;

/** A short build shows no progress, and a long one redraws it this often. */
const PROGRESS_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

export function buildCommand(): Command {
  const command = new Command("build")
    .description("precompile a folder of templates into JavaScript that runs without this package")
    .argument("<dir>", "the folder of templates")
    .option("-e, --entry <name>", "build only this template and what it reaches (repeatable)", collect)
    .option("-r, --root <dir>", "seek partials here too (repeatable)", collect)
    .option("-o, --out <dir>", "write a module for each template, and index.js")
    .option("--bundle <file>", "write all templates into one file")
    .addOption(
      new Option("-f, --format <format>", "iife needs --bundle (default: esm)").choices(["esm", "cjs", "iife"]),
    )
    .option("--global-name <name>", "the global that an iife bundle sets (default: liquidTemplates)")
    .addOption(targetFlag("return a string, a promise, a stream or UTF-8 bytes"))
    .option("--minify", "make the code small")
    .addOption(
      new Option("--optimize-for <goal>", "keep the fast paths or not (default: speed, or size with --minify)").choices(
        ["size", "speed"],
      ),
    )
    .option("--sourcemap", "write source maps that lead to the templates")
    .option("--types", "declare the type of each template's data")
    .option("-w, --watch", "build again after each change")
    .action(run);
  return addCommonFlags(command);
}

async function run(root: string, flags: BuildFlags): Promise<void> {
  const { out, bundle, format, globalName, target, minify, optimizeFor, sourcemap, watch, config, encoding } = flags;
  if (out === undefined && bundle === undefined) throw new UsageError("build needs --out <dir> or --bundle <file>");
  if (format === "iife" && bundle === undefined) throw new UsageError("--format iife needs --bundle <file>");

  const { build } = await import("../build/build.js");
  const progress = new Progress();
  const report = (outcome: BuildResult | Error): void => {
    progress.clear();
    if (outcome instanceof Error) {
      printFailure(outcome);
    } else {
      printSummary(outcome, flags);
    }
    const faults =
      outcome instanceof AggregateError ? outcome.errors : outcome instanceof Error ? [] : outcome.warnings;
    if (!flags.dialect) printDialectHint(faults.map(messageOf));
  };
  try {
    const options: BuildOptions = {
      ...configFromFlags(flags),
      ...(flags.now && { now: stoppedClock(flags.now()) }),
      ...{ root, out, bundle, format, globalName, target, minify, optimizeFor, sourcemap, config, encoding },
      types: flags.types,
      entries: flags.entry,
      partials: flags.root,
      onProgress: (done, total) => progress.show(done, total),
      onBuild: report,
    };
    if (watch) {
      await build({ ...options, watch: true });
      process.stdout.write(`Watching ${root} for changes\n`);
    } else {
      report(await build({ ...options, watch: false }));
    }
  } catch (error) {
    if (error instanceof TypeError) throw new UsageError(error.message, { cause: error });
    report(error instanceof Error ? error : new Error(messageOf(error)));
    process.exitCode = EXIT_FAULT;
  }
}

/** A build copies a function's source text into the output, so the time has to be a literal in that text. */
function stoppedClock(time: Date): () => Date {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only a number goes in
  return new Function(`return new Date(${time.getTime()})`) as () => Date;
}

/** One line on a terminal, redrawn in place. */
class Progress {
  #drawnAt: number | undefined;
  #isShown = false;

  show(done: number, total: number): void {
    const now = performance.now();
    this.#drawnAt ??= now;
    const isDue = now - this.#drawnAt >= PROGRESS_MILLISECONDS || (this.#isShown && done === total);
    if (!isDue || !process.stderr.isTTY || process.env.TERM === "dumb") return;
    process.stderr.write(CLEAR_LINE + (done < total ? `Compiling ${done}/${total}` : `Writing ${total} templates`));
    this.#drawnAt = now;
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(CLEAR_LINE);
    this.#isShown = false;
    this.#drawnAt = undefined;
  }
}

function printFailure(error: Error): void {
  if (!(error instanceof AggregateError)) return printError(error);
  for (const each of error.errors) printError(each);
  process.stderr.write(`The build failed with ${count(error.errors.length, "error")}; nothing was written\n`);
}

function printSummary(result: BuildResult, { out, bundle, watch }: BuildFlags): void {
  const { templates, compiled, files, warnings, milliseconds } = result;
  for (const warning of warnings) printError(warning, "warning");
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const written = files.filter(({ changed }) => changed).length;
  const places = [out, bundle].flatMap((path) => (path === undefined ? [] : [displayPath(path)])).join(" and ");
  const parts = [
    `Built ${count(templates.length, "template")} into ${places}: ${count(files.length, "file")}`,
    formatBytes(bytes),
    milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`,
    ...(warnings.length > 0 ? [count(warnings.length, "warning")] : []),
  ];
  const work = watch ? ` (${compiled.length} compiled, ${count(written, "file")} changed)` : "";
  process.stdout.write(`${parts.join(", ")}${work}\n`);
}

function formatBytes(bytes: number): string {
  return bytes < 1_000_000 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1_000_000).toFixed(1)} MB`;
}
