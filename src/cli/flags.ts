import { InvalidArgumentError, Option, type Command } from "commander";
import type { LiquidConfig } from "../build/config.js";
import { DIALECT_NAMES } from "../build/dialects.js";
import type { Limits } from "../environment/options/environment-options.js";

/** The flags that every command has. All but the first two are options of the environment, under the same names. */
export interface CommonFlags extends LiquidConfig {
  config?: string;
  encoding?: string;
}

export interface RootFlags extends CommonFlags {
  root?: string[];
}

export interface FormatFlags extends RootFlags {
  format: "text" | "json";
}

/** None has a default, so a flag that is left out leaves the configuration file's value alone. */
function environmentFlags(): Option[] {
  return [
    new Option("--dialect <name>", "the variety of Liquid (default: shopify)").choices(DIALECT_NAMES),
    new Option("--grammar <name>", "legacy is forgiving, for old themes").choices(["strict", "legacy"]),
    new Option("--syntax <switches>", "syntax beyond Shopify's, such as ternary,logicalNot").argParser(parseSwitches),
    new Option("--front-matter", "read a leading block of YAML as the template's own variables"),
    new Option("--no-front-matter").hideHelp(),
    new Option("--template-comments", "make {# … #} a comment"),
    new Option("--extra", "add inheritance, macros, translation and the extra filters"),
    new Option("--autoescape", "escape output for HTML"),
    new Option("--escape <format>", "escape output for this format").choices(["html", "json", "none"]),
    new Option("--undefined <mode>", "what a missing variable does").choices([
      "silent",
      "debug",
      "strict",
      "strict-output",
      "keep",
    ]),
    new Option("--tolerance <mode>", "what an error does").choices(["strict", "warn", "lax"]),
    new Option("--strict-filters").hideHelp(),
    new Option("--no-strict-filters", "skip unknown filters"),
    new Option("--time-zone <zone>", "an IANA zone (default: UTC)"),
    new Option("--locale <tag>", "a BCP 47 tag (default: en-US)"),
    new Option("--now <time>", 'what "now" means, in ISO 8601').argParser(parseClock),
    new Option("--limits <limits>", "untrusted, or pairs such as time=500,outputSize=100000").argParser(parseLimits),
    new Option("--optimize").hideHelp(),
    new Option("--no-optimize", "generate the plainest code"),
    new Option("--filters <module>", "register a module's named exports as filters (repeatable)").argParser(collect),
    new Option("--tags <module>", "register a module's named exports as tags (repeatable)").argParser(collect),
  ];
}

export function addCommonFlags(command: Command): Command {
  command
    .option("-c, --config <file>", "the configuration (default: liquid.config.js, if there is one)")
    .option("--encoding <name>", "of files without a byte-order mark (default: utf-8)");
  for (const option of environmentFlags()) command.addOption(option.helpGroup("Environment options:"));
  return command;
}

/** What the flags say about the environment, to be laid over the configuration file. */
export function configFromFlags(flags: CommonFlags): LiquidConfig {
  const names = new Set(environmentFlags().map((option) => option.attributeName()));
  const { escape, ...config } = Object.fromEntries(
    Object.entries(flags).filter(([name]) => names.has(name)),
  ) as LiquidConfig & { escape?: "html" | "json" | "none" };
  return escape ? { ...config, autoescape: escape === "json" ? escape : escape === "html" } : config;
}

export function rootFlag(fallback = "the file's folder"): Option {
  return new Option("-r, --root <dir>", `where partials are (repeatable; default: ${fallback})`).argParser(collect);
}

export function targetFlag(meaning: string): Option {
  return new Option("--target <target>", `${meaning} (default: sync)`).choices(["sync", "async", "stream", "bytes"]);
}

export function formatFlag(): Option {
  return new Option("-f, --format <format>", "how to print").choices(["text", "json"]).default("text");
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function parseSwitches(list: string, earlier: Record<string, boolean> = {}): Record<string, boolean> {
  const switches = list.split(",").map((item) => item.trim());
  return {
    ...earlier,
    ...Object.fromEntries(switches.map((name) => [name.replace(/^no-/, ""), !name.startsWith("no-")])),
  };
}

function parseLimits(list: string): Limits | "untrusted" {
  if (list === "untrusted") return list;
  const pairs = list.split(",").map((item) => {
    const [, name, value] = /^\s*(\w+)=(\d+|Infinity)\s*$/.exec(item) ?? [];
    if (!name) throw new InvalidArgumentError('Write "untrusted", or name=number pairs with commas between them.');
    return [name, Number(value)] as const;
  });
  return Object.fromEntries(pairs);
}

function parseClock(text: string): () => Date {
  const match = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?$/.exec(text);
  // JavaScript would read a time without an offset in the host's zone.
  const time = match ? Date.parse(match[1] && !match[2] ? `${text}Z` : text) : NaN;
  // It would also roll a day such as 31 February over into the next month.
  const isRealDay = new Date(text.slice(0, 10)).getUTCDate() === Number(text.slice(8, 10));
  if (Number.isNaN(time) || !isRealDay) throw new InvalidArgumentError("Write a time such as 2024-03-01T12:00:00Z.");
  return () => new Date(time);
}
