import { audit } from "../analysis/audit.js";
import { findHostNeeds } from "../analysis/host-needs.js";
import type { CompilerOptions } from "../analysis/language.js";
import { stringValue } from "../analysis/paths.js";
import { someNode } from "../analysis/walk.js";
import { compile } from "../codegen/compile.js";
import type { BuildTarget } from "../codegen/options.js";
import type { CallableHelper, Unit } from "../codegen/state/unit.js";
import type { Configuration } from "../environment/options/configuration.js";
import type { Node } from "../parser/ast.js";
import { openSource, parse, type ParsedTemplate } from "../parser/parser.js";
import {
  FilterError,
  LiquidError,
  LiquidSyntaxError,
  TemplateNotFoundError,
  UnknownFilterError,
} from "../runtime/errors/classes.js";
import { asLiquidError, locate } from "../runtime/errors/locate.js";
import { resolveName, templateNotFound, type ScopeMode } from "../runtime/tags/partials.js";
import type { SplitSource } from "../source/data/front-matter.js";
import { Source, span, spanOf, type SourceOrigin, type Span } from "../source/source.js";
import { createEnvironment, dialectReadsFrontMatter, splitFile, type Project } from "./config.js";
import type { TemplateFile } from "./folder.js";
import type { OptimizeFor } from "./options.js";
import { printMapped, printUnmapped, type MappedCode } from "./source-map.js";

/** A template's functions as text. It depends on no other template, and keeps no syntax tree in memory. */
export interface CompiledTemplate {
  file: TemplateFile;
  /** The file without its front matter. */
  body: SplitSource;
  scopeModes: readonly ScopeMode[];
  functions: MappedCode;
  helpers: readonly CallableHelper[];
  dependencies: Unit["dependencies"];
  /** What its `locator` needs to split a packed location into a line and a column. */
  lineBound: number;
  /** It has a partial or a parent whose name is known only in a render. */
  computesNames: boolean;
  /** What it may look up in its dialect's settings. */
  lookups: readonly string[];
  faults: Faults;
}

export interface Faults {
  errors: LiquidError[];
  warnings: LiquidError[];
}

/** Maps each literal partial name in a template to the name of the template that it leads to, if there is one. */
export type Partials = ReadonlyMap<string, string>;

/** Compiles templates one at a time, with a project's options. */
export class Precompiler {
  readonly configuration: Configuration;
  readonly #options: CompilerOptions;

  constructor(
    readonly project: Project,
    readonly target: BuildTarget,
    private readonly sourcemap: boolean,
    readonly optimizeFor: OptimizeFor,
  ) {
    this.configuration = createEnvironment(project).engine.configuration;
    this.#options = this.configuration.compiler;
  }

  /** Never throws for a fault in the template. */
  compile(file: TemplateFile, scopeModes: readonly ScopeMode[]): CompiledTemplate {
    const faults: Faults = { errors: [], warnings: [] };
    let body: SplitSource = { source: file.source, line: file.line ?? 1, matter: undefined };
    try {
      // A loader of the user's decides for itself whether its templates have front matter, unless the dialect does.
      if (!file.isFromLoader || (body.line === 1 && dialectReadsFrontMatter(this.project)))
        body = splitFile(this.project, file.source, originOfFile(file, 1));
      const source = openSource(body.source, originOfFile(file, body.line), this.#options);
      const parsed = parse(source, this.#options);
      for (const { message, code, range } of parsed.diagnostics)
        this.#tolerable(faults).push(locate(new LiquidSyntaxError(message, { code }), source.place(spanOf(range))));

      const unit = compile(parsed, scopeModes, this.#options, {
        target: this.target,
        precompiled: true,
        goal: this.optimizeFor,
      });
      if (unit.helpers.has("fail") || this.#warnsOfUnknownFilters)
        this.#auditFilters(source, originOfFile(file, body.line), faults);
      faults.warnings.push(...this.#dialectWarnings(parsed));
      return {
        file,
        body,
        scopeModes,
        functions: this.sourcemap ? printMapped(unit.declarations) : printUnmapped(unit.declarations),
        helpers: [...unit.helpers],
        dependencies: unit.dependencies,
        lineBound: unit.lineBound,
        computesNames: someNode(parsed.ast.body, computesName),
        lookups: this.project.folder?.pruning?.lookupsOf(parsed, this.#options) ?? [],
        faults,
      };
    } catch (thrown) {
      const error = asLiquidError(thrown);
      faults.errors.push(error.line ? error : locateInFile(error, file, body));
      const functions = { code: "", mappings: undefined };
      return {
        file,
        body,
        scopeModes,
        functions,
        helpers: [],
        dependencies: [],
        lineBound: 0,
        computesNames: false,
        lookups: [],
        faults,
      };
    }
  }

  /** `find` gives the name of the template that a name leads to. */
  resolvePartials(
    { file, body, dependencies }: CompiledTemplate,
    find: (name: string) => string | undefined,
    faults: Faults,
  ): Partials {
    const partials = new Map<string, string>();
    for (const { dependency } of dependencies) {
      if (dependency.kind !== "partial") continue;
      const name = resolveName(dependency.name, file.name);
      try {
        const found = find(name);
        if (found !== undefined) {
          partials.set(dependency.name, found);
          continue;
        }
        const note = this.project.folder?.missingPartialNote;
        const error = new TemplateNotFoundError(templateNotFound(name).detail + (note ?? ""));
        (note ? faults.warnings : this.#tolerable(faults)).push(locateInFile(error, file, body, dependency.range));
      } catch (error) {
        faults.errors.push(locateInFile(error, file, body, dependency.range));
      }
    }
    return partials;
  }

  /** A site's templates skip a filter that only one of its plugins has, which the user has not asked for. */
  get #warnsOfUnknownFilters(): boolean {
    const { folder, options } = this.project;
    return folder !== undefined && options.strictFilters === undefined && !this.#options.strictFilters;
  }

  /** The list for a fault that `tolerance` can turn into a warning, as it does in an environment. */
  #tolerable(faults: Faults): LiquidError[] {
    return this.#options.tolerance === "strict" ? faults.errors : faults.warnings;
  }

  /** What needs the dialect's host, or a file that the project lacks, fails only a render that reaches it. */
  #dialectWarnings(parsed: ParsedTemplate): LiquidError[] {
    if (!this.project.options.dialect) return [];
    const needs = [...findHostNeeds(parsed.ast.body, this.#options)].map(([message, at]) => ({
      code: "needs-host" as const,
      message,
      at,
    }));
    const faults = this.project.folder?.checkTemplate?.(parsed, this.#options) ?? [];
    return [...needs, ...faults.map(({ code, message, range }) => ({ code, message, at: spanOf(range) }))]
      .sort((a, b) => a.at.start - b.at.start)
      .map(({ code, message, at }) => locate(new LiquidError(message, { code }), parsed.source.place(at)));
  }

  /** Wrong arguments are only a warning: they fail a render that reaches them, and real themes have some in dead code. */
  #auditFilters(source: Source, origin: SourceOrigin, faults: Faults): void {
    const { diagnostics } = audit(source.text, origin, this.#options, () => undefined);
    for (const { code, severity, message, range } of diagnostics) {
      if (code === "undefined-filter" && severity === "error")
        this.#tolerable(faults).push(locate(new UnknownFilterError(message), source.place(spanOf(range))));
      else if (code === "undefined-filter" && this.#warnsOfUnknownFilters)
        faults.warnings.push(locate(new UnknownFilterError(message), source.place(spanOf(range))));
      else if (code === "filter-arguments")
        faults.warnings.push(locate(new FilterError(message, { code }), source.place(spanOf(range))));
    }
  }
}

export function needsTable({ dependencies }: CompiledTemplate): boolean {
  return dependencies.some(({ dependency }) => dependency.kind === "findPartial");
}

function computesName(node: Node): boolean {
  return (
    (node.type === "Partial" || node.type === "Extends") && node.name !== null && stringValue(node.name) === undefined
  );
}

function originOfFile({ name, path }: TemplateFile, line: number): SourceOrigin {
  return { name, path, label: name, line };
}

function locateInFile(error: unknown, file: TemplateFile, body: SplitSource, range?: Span): LiquidError {
  const source = new Source(body.source, originOfFile(file, body.line));
  return locate(error, source.place(range ?? span(0, 0)));
}
