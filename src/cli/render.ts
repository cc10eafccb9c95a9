import { Command } from "commander";
import { UsageError } from "./failure.js";
import { labelOf, STANDARD_STREAM, writeOutput } from "./files.js";
import { addCommonFlags, rootFlag, type RootFlags } from "./flags.js";

interface RenderFlags extends RootFlags {
  data?: string;
  out?: string;
}

export function renderCommand(): Command {
  const command = new Command("render")
    .description("render a file or standard input (the default command)")
    .argument("[file]", "the template (default: standard input)")
    .option("-d, --data <file>", "its variables, in JSON or YAML; - is standard input")
    .addOption(rootFlag())
    .option("-o, --out <file>", "write here, in full or not at all (default: standard output)")
    .action(render);
  return addCommonFlags(command);
}

async function render(given: string | undefined, flags: RenderFlags, command: Command): Promise<void> {
  // With no arguments on a terminal, show the help and do not wait for a template.
  if (process.argv.length <= 2 && process.stdin.isTTY) command.parent!.help({ error: true });
  const file = given ?? STANDARD_STREAM;
  if (file === STANDARD_STREAM && flags.data === STANDARD_STREAM) {
    throw new UsageError("the template and its data cannot both come from standard input");
  }

  const { Workspace } = await import("./workspace.js");
  const workspace = await Workspace.open(flags);
  const template = await workspace.template(file);
  let data: object | undefined;
  if (flags.data !== undefined) {
    const { parseData } = await import("./data.js");
    data = parseData(await workspace.read(flags.data), labelOf(flags.data));
  }
  // Only the user's own code can bring a promise into a render.
  const { file: configuration, filters, tags } = workspace.project;
  const mayWait = configuration !== undefined || filters.length + tags.length > 0;
  writeOutput(mayWait ? await template.renderBytesAsync(data) : template.renderBytes(data), flags.out);
}
