// What `liquidc` does with data and types. The package does not export these modules, so they come from the repository.
// The JSON reader comes from src, because in dist it shares a file with code that needs Node.

import type { EnvironmentOptions, TemplateSource } from "liquid-compiler";
import { definitionOf, splitByRules } from "../../../../dist/analysis/dialect.js";
import { helperTypes } from "../../../../dist/analysis/types/helper-types.js";
import { dataTypeOf } from "../../../../dist/analysis/types/index.js";
import { loadFrom } from "../../../../dist/environment/loaders/loader.js";
import { Configuration } from "../../../../dist/environment/options/configuration.js";
import { parseJsonData } from "../../../../src/cli/json.js";
import { asVariables, dataError, DataFault } from "../../../../src/source/data/values.js";
import { originOf, Source } from "../../../../src/source/source.js";
import { DATA, TEMPLATE } from "../project.js";

const REQUEST = { from: undefined, context: undefined, args: undefined };

/** Unlike `JSON.parse`, this keeps `2.0` a float and a long integer exact, and its errors have a place. */
export function readData(text: string): object {
  try {
    return text.trim() === "" ? {} : asVariables(parseJsonData(text), text);
  } catch (error) {
    throw error instanceof DataFault ? dataError(error, "JSON data", new Source(text, originOf(DATA))) : error;
  }
}

/** The type of the template's data, followed by the generic types that it can refer to. */
export function inferType(text: string, options: EnvironmentOptions): string {
  // The configuration's loader also seeks a partial in the dialect's own folders, such as `snippets`.
  const configuration = new Configuration(options);
  const readPartial = (name: string): string | undefined =>
    (loadFrom(configuration.options.loader!, name, REQUEST, false) as TemplateSource | undefined)?.source;

  const rules = definitionOf(options.dialect)?.frontMatter;
  const { source, matter = {} } = rules ? splitByRules(rules, text, originOf(TEMPLATE)) : { source: text };
  const supplied = matter instanceof Map ? matter.keys() : Object.keys(matter);
  const type = dataTypeOf(source, configuration.compiler, readPartial, supplied);
  return `${type.trimEnd()}\n\n${helperTypes({ waits: false, readsJson: false })}`;
}
