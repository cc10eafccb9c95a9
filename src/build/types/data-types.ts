import { helperTypes } from "../../analysis/types/helper-types.js";
import { inferShape } from "../../analysis/types/infer.js";
import { printDataType, type DataType } from "../../analysis/types/print.js";
import { openSource, parse, type ParsedTemplate } from "../../parser/parser.js";
import { isMap } from "../../runtime/values/builtins.js";
import type { SplitSource } from "../../source/data/front-matter.js";
import type { TemplateFile } from "../folder.js";
import type { Graph } from "../graph.js";
import type { Precompiler } from "../precompiler.js";

/** The types of a build's templates. */
export interface FolderTypes {
  helpers: string;
  byTemplate: ReadonlyMap<string, DataType>;
}

/** A template's file, and what is left of it without front matter. */
export interface TemplateText {
  file: TemplateFile;
  body: SplitSource;
}

/** Infers the data types of templates, and parses each file once however many of them reach it. */
export class DataTypes {
  readonly #parsed = new Map<string, ParsedTemplate>();
  readonly #texts = new Map<ParsedTemplate, TemplateText>();

  /** `findPartial` is given a name as a template wrote it. */
  constructor(
    private readonly precompiler: Precompiler,
    private readonly findPartial: (name: string, from: TemplateFile) => TemplateText | undefined,
  ) {}

  get helpers(): string {
    const { target, project, configuration } = this.precompiler;
    const waits = target === "async" || target === "stream";
    const loopsOverText = configuration.compiler.syntax.stringSequences;
    return helperTypes({ waits, readsJson: project.options.instances === "json", loopsOverText });
  }

  /** Syntax faults are left in the result's `diagnostics`. */
  parse(text: TemplateText): ParsedTemplate {
    const { name, path } = text.file;
    if (!this.#parsed.has(path)) {
      const language = { ...this.precompiler.configuration.compiler, tolerance: "warn" as const };
      const source = openSource(text.body.source, { name, path, label: name, line: text.body.line }, language);
      const parsed = parse(source, language);
      this.#parsed.set(path, parsed);
      this.#texts.set(parsed, text);
    }
    return this.#parsed.get(path)!;
  }

  infer(page: TemplateText, aliasPrefix: string, indent = ""): DataType {
    const { configuration, project } = this.precompiler;
    const load = (partial: string, from: ParsedTemplate): ParsedTemplate | undefined => {
      const found = this.findPartial(partial, this.#texts.get(from)!.file);
      return found && this.parse(found);
    };
    const sources = [project.options.globals, page.body.matter];
    const isSupplied = (variable: string): boolean => sources.some((source) => has(source, variable));
    const shape = inferShape(this.parse(page), configuration.compiler, load, isSupplied);
    return printDataType(shape, aliasPrefix, indent);
  }
}

function has(variables: object | undefined, name: string): boolean {
  return variables !== undefined && (isMap(variables) ? variables.has(name) : name in variables);
}

export function inferFolderTypes({ templates }: Graph, precompiler: Precompiler): FolderTypes {
  const byName = new Map(templates.map((linked) => [linked.template.file.name, linked]));
  const types = new DataTypes(precompiler, (partial, from) => {
    const found = byName.get(from.name)!.partials.get(partial);
    return found === undefined ? undefined : byName.get(found)!.template;
  });
  const inferred = templates.map(({ template }, index) => {
    return [template.file.name, types.infer(template, `Data${index + 1}`, "  ")] as const;
  });
  return { helpers: types.helpers, byTemplate: new Map(inferred) };
}
