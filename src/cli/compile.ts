import { Command } from "commander";
import { writeOutput } from "./files.js";
import { addCommonFlags, rootFlag, type RootFlags } from "./flags.js";

interface CompileFlags extends RootFlags {
  out?: string;
}

export function compileCommand(): Command {
  const command = new Command("compile")
    .description("print the JavaScript that a template compiles to")
    .argument("<file>", "the template; - is standard input")
    .addOption(rootFlag().hideHelp())
    .option("-o, --out <file>", "write here (default: standard output)")
    .action(compile);
  return addCommonFlags(command);
}

async function compile(file: string, flags: CompileFlags): Promise<void> {
  const { Workspace } = await import("./workspace.js");
  const workspace = await Workspace.open(flags);
  writeOutput((await workspace.template(file)).code, flags.out);
}
