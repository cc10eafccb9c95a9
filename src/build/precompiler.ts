import { audit } from "../analysis/audit.js";
import type { HelperName } from "../analysis/filters/signature.js";
import type { CompilerOptions } from "../analysis/language.js";
import { compile } from "../codegen/compile.js";
import type { BuildTarget } from "../codegen/options.js";
import type { Unit } from "../codegen/state/unit.js";
import type { Configuration } from "../environment/options/configuration.js";
import { openSource, parse } from "../parser/parser.js";
import { FilterError, LiquidError, LiquidSyntaxError, UnknownFilterError } from "../runtime/errors/classes.js";
import { asLiquidError, locate } from "../runtime/errors/locate.js";
import { resolveName, templateNotFound, type ScopeMode } from "../runtime/tags/partials.js";
import { Source, span, spanOf, type SourceOrigin, type Span } from "../source/source.js";
import { createEnvironment, type Project } from "./config.js";
import type { TemplateFile } from "./folder.js";
import { printMapped, printUnmapped, type MappedCode } from "./source-map.js";

/** A template's functions as text, which depends on no other template. Its syntax trees are gone. */
export interface CompiledTemplate {
  file: TemplateFile;
  entries: readonly ScopeMode[];
  functions: MappedCode;
  helpers: readonly HelperName[];
  dependencies: Unit["dependencies"];
  /** What its `locator` needs to unpack a site. */
  lineBound: number;
  faults: Faults;
}

export interface Faults {
  errors: LiquidError[];
  warnings: LiquidError[];
}

/** The names of the templates that a template's literal partial names lead to. A missing one is absent. */
export type Partials = ReadonlyMap<string, string>;

/** Compiles templates one at a time, with a project's options. */
export class Precompiler {
  readonly configuration: Configuration;
  readonly #options: CompilerOptions;

  constructor(
    readonly project: Project,
    readonly target: BuildTarget,
    private readonly sourcemap: boolean,
    private readonly compact = false,
  ) {
    this.configuration = createEnvironment(project).engine.configuration;
    this.#options = this.configuration.compiler;
  }

  /** Never throws for a fault in the template. */
  compile(file: TemplateFile, entries: readonly ScopeMode[]): CompiledTemplate {
    const faults: Faults = { errors: [], warnings: [] };
    try {
      const source = openSource(file.source, originOf(file), this.#options);
      const parsed = parse(source, this.#options);
      for (const { message, code, range } of parsed.diagnostics)
        this.#tolerable(faults).push(locate(new LiquidSyntaxError(message, { code }), source.place(spanOf(range))));

      const unit = compile(parsed, entries, this.#options, {
        target: this.target,
        observes: false,
        precompiled: true,
        goal: this.compact ? "size" : "speed",
      });
      if (unit.helpers.has("fail")) this.#auditFilters(source, file, faults);
      return {
        file,
        entries,
        functions: this.sourcemap ? printMapped(unit.declarations) : printUnmapped(unit.declarations),
        helpers: [...unit.helpers],
        dependencies: unit.dependencies,
        lineBound: unit.lineBound,
        faults,
      };
    } catch (thrown) {
      const error = asLiquidError(thrown);
      faults.errors.push(error.line ? error : placed(error, file));
      const functions = { code: "", mappings: undefined };
      return { file, entries, functions, helpers: [], dependencies: [], lineBound: 0, faults };
    }
  }

  /** `find` gives the name of the template that a name leads to. */
  resolvePartials(
    { file, dependencies }: CompiledTemplate,
    find: (name: string) => string | undefined,
    faults: Faults,
  ): Partials {
    const partials = new Map<string, string>();
    for (const { dependency } of dependencies) {
      if (dependency.kind !== "partial") continue;
      const name = resolveName(dependency.name, file.name);
      try {
        const found = find(name);
        if (found === undefined) this.#tolerable(faults).push(placed(templateNotFound(name), file, dependency.range));
        else partials.set(dependency.name, found);
      } catch (error) {
        faults.errors.push(placed(error, file, dependency.range));
      }
    }
    return partials;
  }

  /** Where the environment would go on after a fault, so does the build. */
  #tolerable(faults: Faults): LiquidError[] {
    return this.#options.tolerance === "strict" ? faults.errors : faults.warnings;
  }

  /** Wrong arguments fail only a render that reaches them, and Shopify themes have some that none does. */
  #auditFilters(source: Source, file: TemplateFile, faults: Faults): void {
    const { diagnostics } = audit(file.source, originOf(file), this.#options, () => undefined);
    for (const { code, severity, message, range } of diagnostics) {
      if (code === "undefined-filter" && severity === "error")
        this.#tolerable(faults).push(locate(new UnknownFilterError(message), source.place(spanOf(range))));
      else if (code === "filter-arguments")
        faults.warnings.push(locate(new FilterError(message, { code }), source.place(spanOf(range))));
    }
  }
}

export function needsTable({ dependencies }: CompiledTemplate): boolean {
  return dependencies.some(({ dependency }) => dependency.kind === "findPartial");
}

function originOf({ name, path }: TemplateFile): SourceOrigin {
  return { name, path, label: name, line: 1 };
}

function placed(error: unknown, file: TemplateFile, range?: Span): LiquidError {
  const source = new Source(file.source, originOf(file));
  return locate(error, source.place(range ?? span(0, 0)));
}
