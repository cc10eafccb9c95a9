import { definitionOf, type DialectDefinition } from "../../analysis/dialect.js";
import { frontMatterLoader } from "../loaders/front-matter.js";
import { renamingLoader } from "../loaders/renaming.js";
import { UNTRUSTED_LIMITS, type EngineOptions, type Limits } from "./environment-options.js";

/** Lays checked options over their dialect's defaults. The groups of options are merged member by member. */
export function withDialectDefaults(options: EngineOptions): EngineOptions {
  const dialect = definitionOf(options.dialect);
  if (!dialect) return options;
  refuseIneffective(options, dialect);
  const defaults = merge(dialect.defaults);
  let { loader } = options;
  if (loader && dialect.partialNames) loader = renamingLoader(loader, dialect.partialNames);
  if (loader && dialect.frontMatter) loader = frontMatterLoader(loader, dialect.frontMatter);
  return merge<EngineOptions>(defaults, options, {
    loader,
    syntax: merge(defaults.syntax, options.syntax),
    delimiters: merge(defaults.delimiters, options.delimiters),
    limits: merge<Limits>(defaults.limits, options.limits === "untrusted" ? UNTRUSTED_LIMITS : options.limits),
  });
}

/** These options are switches of the core's lexer and grammars, so a dialect that brings its own would ignore them. */
function refuseIneffective(options: EngineOptions, { name, scanner, grammar }: DialectDefinition): void {
  const refusal = (option: string): TypeError =>
    new TypeError(`option "${option}" does not apply to the ${name} dialect`);
  if (scanner && options.templateComments) throw refusal("templateComments");
  if (grammar && !options.grammar && Object.values(options.syntax ?? {}).includes(true)) throw refusal("syntax");
}

/** Later objects win, except where a member is `undefined`. The result inherits nothing. */
function merge<Options extends object>(...objects: (Options | undefined)[]): Options {
  const entries = objects.flatMap((object) => Object.entries(object ?? {})).filter(([, value]) => value !== undefined);
  return Object.assign(Object.create(null) as Options, Object.fromEntries(entries));
}
