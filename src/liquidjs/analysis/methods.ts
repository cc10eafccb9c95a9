import type { Template } from "../api.js";
import type {
  SegmentArray,
  StaticAnalysis,
  StaticAnalysisOptions as Options,
  Variable,
  Variables,
} from "../variable.js";
import { analyze, analyzeSync } from "./analyze.js";

type Subject = string | Template[];

function names(variables: Variables): string[] {
  return Object.keys(variables);
}

function distinct(variables: Variables): Variable[] {
  return [
    ...new Map(
      Object.values(variables)
        .flat()
        .map((variable) => [String(variable), variable]),
    ).values(),
  ];
}

function paths(variables: Variables): string[] {
  return distinct(variables).map(String);
}

function segments(variables: Variables): SegmentArray[] {
  return distinct(variables).map((variable) => variable.toArray());
}

/** The methods of `Liquid` that list a template's variables. */
export abstract class AnalysisMethods {
  abstract parse(source: string, file?: string): Template[];

  analyze(templates: Template[], options?: Options): Promise<StaticAnalysis> {
    return analyze(templates, options);
  }

  analyzeSync(templates: Template[], options?: Options): StaticAnalysis {
    return analyzeSync(templates, options);
  }

  async parseAndAnalyze(source: string, file?: string, options?: Options): Promise<StaticAnalysis> {
    return analyze(this.parse(source, file), options);
  }

  parseAndAnalyzeSync(source: string, file?: string, options?: Options): StaticAnalysis {
    return analyzeSync(this.parse(source, file), options);
  }

  async variables(subject: Subject, options?: Options): Promise<string[]> {
    return names((await analyze(this.#parsed(subject), options)).variables);
  }

  variablesSync(subject: Subject, options?: Options): string[] {
    return names(analyzeSync(this.#parsed(subject), options).variables);
  }

  async fullVariables(subject: Subject, options?: Options): Promise<string[]> {
    return paths((await analyze(this.#parsed(subject), options)).variables);
  }

  fullVariablesSync(subject: Subject, options?: Options): string[] {
    return paths(analyzeSync(this.#parsed(subject), options).variables);
  }

  async variableSegments(subject: Subject, options?: Options): Promise<SegmentArray[]> {
    return segments((await analyze(this.#parsed(subject), options)).variables);
  }

  variableSegmentsSync(subject: Subject, options?: Options): SegmentArray[] {
    return segments(analyzeSync(this.#parsed(subject), options).variables);
  }

  async globalVariables(subject: Subject, options?: Options): Promise<string[]> {
    return names((await analyze(this.#parsed(subject), options)).globals);
  }

  globalVariablesSync(subject: Subject, options?: Options): string[] {
    return names(analyzeSync(this.#parsed(subject), options).globals);
  }

  async globalFullVariables(subject: Subject, options?: Options): Promise<string[]> {
    return paths((await analyze(this.#parsed(subject), options)).globals);
  }

  globalFullVariablesSync(subject: Subject, options?: Options): string[] {
    return paths(analyzeSync(this.#parsed(subject), options).globals);
  }

  async globalVariableSegments(subject: Subject, options?: Options): Promise<SegmentArray[]> {
    return segments((await analyze(this.#parsed(subject), options)).globals);
  }

  globalVariableSegmentsSync(subject: Subject, options?: Options): SegmentArray[] {
    return segments(analyzeSync(this.#parsed(subject), options).globals);
  }

  #parsed(subject: Subject): Template[] {
    return typeof subject === "string" ? this.parse(subject) : subject;
  }
}
