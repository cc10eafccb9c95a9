import { Command } from "commander";
import type { BuildOptions, BuildResult } from "../build/options.js";
import { messageOf } from "../runtime/errors/classes.js";
import { printDialectHint } from "./dialect-hint.js";
import { EXIT_FAULT, UsageError } from "./failure.js";
import { addCommonFlags, collect, configFromFlags, targetFlag, type RootFlags } from "./flags.js";
import { count, printError } from "./report.js";

type TypesFlags = RootFlags & Pick<BuildOptions, "target" | "watch">;

export function typesCommand(): Command {
  const command = new Command("types")
    .description("write the type of each template's data beside it, for use with a bundler plugin")
    .argument("<dir>", "the folder of templates")
    .option("-r, --root <dir>", "seek partials here too (repeatable)", collect)
    .addOption(targetFlag("the plugin's target"))
    .option("-w, --watch", "write them again after each change")
    .action(run);
  return addCommonFlags(command);
}

async function run(root: string, flags: TypesFlags): Promise<void> {
  const { Inputs } = await import("../build/inputs.js");
  const { planWithoutOutput } = await import("../build/options.js");
  const { SidecarWriter } = await import("../build/types/sidecars.js");
  const { watchAndBuild } = await import("../build/watch.js");
  const { target, config, encoding } = flags;
  const onBuild = (outcome: BuildResult | Error): void => report(outcome, flags);
  try {
    const options = { ...configFromFlags(flags), root, partials: flags.root, target, config, encoding, onBuild };
    const plan = planWithoutOutput(options);
    if (flags.watch) {
      await watchAndBuild(plan, SidecarWriter);
      process.stdout.write(`Watching ${root} for changes\n`);
    } else {
      onBuild(await (await SidecarWriter.open(plan, new Inputs())).build(undefined));
    }
  } catch (error) {
    if (error instanceof TypeError) throw new UsageError(error.message, { cause: error });
    onBuild(error instanceof Error ? error : new Error(messageOf(error)));
    process.exitCode = EXIT_FAULT;
  }
}

function report(outcome: BuildResult | Error, { dialect }: TypesFlags): void {
  if (outcome instanceof Error) {
    const errors: unknown[] = outcome instanceof AggregateError ? outcome.errors : [outcome];
    for (const error of errors) printError(error);
    process.stderr.write(`Found ${count(errors.length, "error")}; nothing was written\n`);
    if (!dialect) printDialectHint(errors.map(messageOf));
    return;
  }
  for (const warning of outcome.warnings) printError(warning, "warning");
  const written = outcome.files.filter(({ changed }) => changed).length;
  process.stdout.write(`Typed ${count(outcome.templates.length, "template")}: ${count(written, "file")} changed\n`);
}
