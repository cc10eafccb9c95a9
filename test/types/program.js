import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** A project that has this package installed. Many cases share one, because TypeScript is slow to start. */
export class TypeScriptProject {
  root = realpathSync(mkdtempSync(join(tmpdir(), "liquid-types-")));
  #sources = [];

  constructor() {
    this.write("package.json", '{ "type": "module" }');
    mkdirSync(join(this.root, "node_modules"));
    const packageRoot = fileURLToPath(new URL("../..", import.meta.url));
    symlinkSync(packageRoot, join(this.root, "node_modules/liquid-compiler"), "junction");
  }

  write(name, content) {
    const path = join(this.root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    if (/\.[cm]?ts$/.test(name)) this.#sources.push(path);
  }

  /** Gives every error in the project's files, the generated declarations included. */
  errors(options) {
    const program = ts.createProgram(this.#sources, {
      strict: true,
      exactOptionalPropertyTypes: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2022,
      types: [],
      ...options,
    });
    const root = `${this.root.replaceAll("\\", "/")}/`;
    return program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.startsWith(root))
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
      .map(({ file, start, messageText }) => ({
        file: file.fileName.slice(root.length),
        line: file.getLineAndCharacterOfPosition(start).line + 1,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
  }

  remove() {
    rmSync(this.root, { recursive: true });
  }
}
