import { loadYaml } from "#yaml";
import { asVariables, dataError, DataFault } from "../source/data/values.js";
import { parseYaml } from "../source/data/yaml.js";
import { originOf, Source } from "../source/source.js";
import { parseJsonData } from "./json.js";
import { printWarning } from "./report.js";

/** The variables in a data file. Its extension tells JSON from YAML or, failing that, a leading `{"` does. */
export function parseData(text: string, file: string): object {
  const isYaml = /\.ya?ml$/i.test(file);
  const isJson = /\.json$/i.test(file) || (!isYaml && /^\s*\{\s*"/.test(text));
  try {
    // Empty YAML is valid. Other empty input has most likely come from a command that failed.
    if (!isYaml && !/\S/.test(text)) throw new DataFault("it is empty", 0);
    if (isJson) return asVariables(parseJsonData(text), text);
    const data = parseYaml(text, loadYaml());
    if (data === null) printWarning(`${file} is empty, so the template gets no variables from it`);
    return asVariables(data ?? {}, text);
  } catch (error) {
    if (!(error instanceof DataFault)) throw error;
    throw dataError(findFence(text) ?? error, isJson ? "JSON data" : "YAML data", new Source(text, originOf(file)));
  }
}

/** Data that was copied from a chat or a README often brings its Markdown fence along. */
function findFence(text: string): DataFault | undefined {
  const fence = /^(?:```|~~~).*/m.exec(text);
  if (!fence) return undefined;
  const message = "this line is a Markdown code fence; keep only the lines between the fences";
  return new DataFault(message, fence.index, fence.index + fence[0].length);
}
