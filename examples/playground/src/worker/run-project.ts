import { Environment, MapLoader, UNTRUSTED_LIMITS } from "liquid-compiler";
import type { Dialect, EnvironmentOptions, Template } from "liquid-compiler";
import { jekyll, liquidjs, shopifyTheme } from "liquid-compiler/dialects";
import { DATA, TEMPLATE, type DialectName, type Project, type Result } from "../project.js";
import { inferType, readData } from "./internals.js";
import { Problems } from "./problems.js";

const DIALECTS: Record<DialectName, Dialect | undefined> = {
  shopify: undefined,
  liquidjs: liquidjs(),
  jekyll: jekyll(),
  "shopify-theme": shopifyTheme(),
};

/** The limits that add nothing to generated code, so that the code shown is what a default environment runs. */
const { sourceSize, nestingDepth, valueSize } = UNTRUSTED_LIMITS;

/** Checks, compiles and renders a project. Whatever goes wrong becomes one of the result's problems. */
export function runProject(project: Project): Result {
  const files = [{ name: TEMPLATE, source: project.template }, ...project.partials];
  const problems = new Problems([...files, { name: DATA, source: project.data }]);
  const options: EnvironmentOptions = {
    dialect: DIALECTS[project.dialect],
    loader: new MapLoader(new Map(project.partials.map(({ name, source }) => [name, source]))),
    limits: "untrusted",
    // The generated code is only shown, so the worker needs no `eval`.
    execution: "interpret",
  };
  const env = new Environment(options);
  const codeEnv = new Environment({ ...options, limits: { sourceSize, nestingDepth, valueSize } });

  let template: Template | undefined;
  const code = new Map<string, string>();
  for (const { name, source } of files) {
    problems.attempt(name, () => {
      problems.addDiagnostics(name, env.audit(source, { name }).diagnostics);
      if (name === TEMPLATE) template = env.fromString(source, { name });
      code.set(name, withTemplateFirst(codeEnv.fromString(source, { name }).code));
    });
  }

  const data = problems.attempt(DATA, () => readData(project.data));
  const output = data && problems.attempt(TEMPLATE, () => template?.render(data));
  const type = template && problems.attempt(TEMPLATE, () => inferType(project.template, options));
  return { output, code, type, problems: problems.list };
}

/** The compiler prints its small helper functions first, but a reader looks for the template's own. */
function withTemplateFirst(code: string): string {
  const start = code.search(/^function template\(/m);
  return start > 0 ? `${code.slice(start)}\n${code.slice(0, start)}` : code;
}
