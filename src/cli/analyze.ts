import { Command } from "commander";
import type { Locations } from "../analysis/locations.js";
import type { TemplateAnalysis } from "../analysis/variables.js";
import { writeOutput } from "./files.js";
import { addCommonFlags, formatFlag, rootFlag, type FormatFlags } from "./flags.js";
import { describeLocation, paintFor, printable } from "./report.js";

interface AnalyzeFlags extends FormatFlags {
  followPartials: boolean;
}

const HEADINGS: Record<keyof TemplateAnalysis, string> = {
  globals: "Globals (the caller supplies these)",
  locals: "Locals (the template assigns these)",
  variables: "Variables",
  filters: "Filters",
  tags: "Tags",
  partials: "Partials",
  unloadablePartials: "Partials that could not be followed",
  failedVisits: "Markup that could not be analysed",
};

/** The column of names is at most this wide, so that one long name does not widen every row. */
const MAX_NAME_COLUMN = 40;
const LOCATIONS_SHOWN = 3;

export function analyzeCommand(): Command {
  const command = new Command("analyze")
    .description("list the variables, filters, tags and partials that a template uses")
    .argument("<file>", "the template; - is standard input")
    .addOption(formatFlag())
    .addOption(rootFlag())
    .option("--no-follow-partials", "look at this template alone")
    .action(analyze);
  return addCommonFlags(command);
}

async function analyze(file: string, flags: AnalyzeFlags): Promise<void> {
  const { Workspace } = await import("./workspace.js");
  const workspace = await Workspace.open(flags);
  const template = await workspace.template(file);
  const analysis = await template.analyzeAsync({ followPartials: flags.followPartials });
  writeOutput(flags.format === "json" ? `${JSON.stringify(analysis, null, 2)}\n` : formatAnalysis(analysis));
}

function formatAnalysis(analysis: TemplateAnalysis): string {
  const paint = paintFor(process.stdout);
  const sections = Object.entries(HEADINGS).flatMap(([key, heading]) => {
    const rows = formatRows(analysis[key as keyof TemplateAnalysis]);
    return rows ? [`${paint("strong", heading)}\n${rows}`] : [];
  });
  return sections.join("\n") || "No variables, filters, tags or partials.\n";
}

function formatRows(found: Locations): string {
  const names = Object.keys(found).sort();
  const width = names.reduce((widest, name) => Math.max(widest, Math.min(name.length, MAX_NAME_COLUMN)), 0);
  const rows = names.map((name) => {
    const locations = found[name]!;
    const more = locations.length > LOCATIONS_SHOWN ? ` and ${locations.length - LOCATIONS_SHOWN} more` : "";
    const shown = locations.slice(0, LOCATIONS_SHOWN).map(describeLocation).join(", ");
    return `  ${printable(name).padEnd(width)}  ${shown}${more}\n`;
  });
  return rows.join("");
}
