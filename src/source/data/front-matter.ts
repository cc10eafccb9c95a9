import { Source, type SourceOrigin } from "../source.js";
import { asVariables, dataError, DataFault, type DataObject } from "./values.js";
import { parseYaml, type YamlLibrary } from "./yaml.js";

/** A file's text, divided into its variables and its template. */
export interface SplitSource {
  /** The text after the front matter. */
  source: string;
  /** The line of the file on which `source` begins. */
  line: number;
  /** Absent when the file has no front matter. */
  matter: DataObject | undefined;
}

const OPENING = /^\ufeff?---[ \t]*(?:\r\n?|\n)/;
const CLOSING = /(?<=[\r\n])(?:---|\.\.\.)[ \t]*(?:\r\n?|\n|$)/g;

/**
 * Takes a leading block of YAML, between two lines of `---`, off a text. Throws a located `LiquidError` if the block is
 * faulty. `loadYaml` is called only for a block that is not empty.
 */
export function splitFrontMatter(text: string, origin: SourceOrigin, loadYaml: () => YamlLibrary): SplitSource {
  const start = OPENING.exec(text)?.[0].length;
  if (start === undefined) return { source: text, line: origin.line, matter: undefined };
  const whole = new Source(text, origin);
  const invalid = (fault: DataFault): Error => dataError(fault, "front matter", whole);

  CLOSING.lastIndex = start;
  const closing = CLOSING.exec(text);
  if (!closing) throw invalid(new DataFault('the front matter has no closing "---" on a line of its own', 0, 3));
  const block = text.slice(start, closing.index);
  const end = closing.index + closing[0].length;
  try {
    const matter = asVariables((/\S/.test(block) ? parseYaml(block, loadYaml()) : null) ?? {}, block);
    return { source: text.slice(end), line: whole.position(end).line, matter };
  } catch (error) {
    if (!(error instanceof DataFault)) throw error;
    throw invalid(new DataFault(error.message, start + error.start, start + error.end));
  }
}
