#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { messageOf } from "../runtime/errors/classes.js";
import { analyzeCommand } from "./analyze.js";
import { buildCommand } from "./build.js";
import { checkCommand } from "./check.js";
import { compileCommand } from "./compile.js";
import { printDialectHint } from "./dialect-hint.js";
import { EXIT_FAULT, EXIT_USAGE, UsageError } from "./failure.js";
import { renderCommand } from "./render.js";
import { printError } from "./report.js";
import { typesCommand } from "./types.js";

// A command's file holds its flags and imports the compiler only when it runs, so `--help` stays quick.

const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };

const program = new Command("liquidc")
  .description("Render, check, analyse and precompile Liquid templates.")
  .version(version, "-V, --version", "print the version")
  .showHelpAfterError("(add --help to see the options)")
  .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, "liquidc:")) })
  .exitOverride();

function register(command: Command, isDefault = false): void {
  program.addCommand(command.copyInheritedSettings(program), { isDefault });
}

register(renderCommand(), true);
register(compileCommand());
register(buildCommand());
register(typesCommand());
register(checkCommand());
register(analyzeCommand());

program.commands[0]!.showHelpAfterError("(options go after the command's name; add --help to see them)");

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  } else {
    printError(error);
    if (!program.commands.some((command) => command.opts().dialect)) printDialectHint([messageOf(error)]);
    process.exitCode = error instanceof UsageError ? EXIT_USAGE : EXIT_FAULT;
  }
}

function abort(error: unknown): never {
  // A reader that has seen enough, such as `head`, is no failure.
  if ((error as NodeJS.ErrnoException | undefined)?.code !== "EPIPE") fail(error);
  process.exit();
}

process.stdout.on("error", abort);
process.stderr.on("error", () => undefined);
process.on("uncaughtException", abort);

await program.parseAsync().catch(fail);
