import { originOf, Source } from "../../source/source.js";
import { LiquidError } from "../../runtime/errors/classes.js";
import { parseJson } from "./json.js";
import { DataFault } from "./values.js";

/** The variables in a data file. Its extension tells JSON from YAML or, failing that, a leading `{"` does. */
export async function parseData(text: string, file: string): Promise<object> {
  const isYaml = /\.ya?ml$/i.test(file);
  const isJson = /\.json$/i.test(file) || (!isYaml && /^\s*\{\s*"/.test(text));
  try {
    // A YAML file may be empty, but anything else that is has most likely come from a command that failed.
    if (!isYaml && !/\S/.test(text)) throw new DataFault("it is empty", 0);
    const data = isJson ? parseJson(text) : (await import("./yaml.js")).parseYaml(text);
    if (data instanceof Map || (data && Object.getPrototypeOf(data) === Object.prototype)) return data;
    const found = Array.isArray(data) ? "a list" : "a single value";
    throw new DataFault(`the data has to be an object with a key for each variable, not ${found}`, text.search(/\S/));
  } catch (error) {
    if (!(error instanceof DataFault)) throw error;
    const source = new Source(text, originOf(file));
    const { line, column, frame } = source.place(error);
    const message = `Invalid ${isJson ? "JSON" : "YAML"} data (${file}:${line}:${column}): ${error.message}`;
    throw Object.assign(new LiquidError(error.message), { message, templateName: file, line, column, frame });
  }
}
