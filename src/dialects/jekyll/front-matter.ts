import type { FrontMatterRules } from "../../analysis/dialect.js";
import type { SplitSource } from "../../source/data/front-matter.js";
import { asVariables, dataError, DataFault, withEntry, type DataObject } from "../../source/data/values.js";
import { Source, type SourceOrigin } from "../../source/source.js";
import { roleOf, type SiteFolders } from "./folders.js";
import { parseRubyYaml } from "./yaml.js";

export const OPENING = /^---[ \t]*\r?\n/;
/** It takes along the blank lines that follow it. */
const CLOSING = /(?<=\n)(?:---|\.\.\.)(?:\s*$|\s*\n)/g;

export function entriesOf(hash: object): [string, unknown][] {
  return hash instanceof Map ? [...(hash as Map<string, unknown>)] : Object.entries(hash);
}

export function frontMatterRules(folders: SiteFolders): FrontMatterRules {
  return {
    // Jekyll reads an include whole.
    split: (text, origin) => (roleOf(origin, folders) === "include" ? whole(text, origin) : split(text, origin)),
    variablesOf(matter, origin) {
      let variables: DataObject = {};
      for (const [key, value] of entriesOf(matter)) variables = withEntry(variables, key, value);
      return withEntry(variables, roleOf(origin, folders) === "layout" ? "layout" : "page", matter);
    },
  };
}

function whole(source: string, { line }: SourceOrigin): SplitSource {
  return { source, line, matter: undefined };
}

/** A first line of `---` that nothing closes is text, such as a rule in Markdown. */
function split(text: string, origin: SourceOrigin): SplitSource {
  const start = OPENING.exec(text)?.[0].length;
  if (start === undefined) return whole(text, origin);
  CLOSING.lastIndex = start;
  const closing = CLOSING.exec(text);
  if (!closing) return whole(text, origin);

  const file = new Source(text, origin);
  const matter = readMatter(file, start, closing.index);
  const end = closing.index + closing[0].length;
  const isLiquid = new Map(entriesOf(matter)).get("render_with_liquid") !== false;
  return { source: isLiquid ? text.slice(end) : asLiteral(text.slice(end)), line: file.position(end).line, matter };
}

function readMatter(file: Source, start: number, end: number): DataObject {
  const block = file.text.slice(start, end);
  try {
    return asVariables((/\S/.test(block) ? parseRubyYaml(block) : null) ?? {}, block);
  } catch (error) {
    if (!(error instanceof DataFault)) throw error;
    throw dataError(new DataFault(error.message, start + error.start, start + error.end), "front matter", file);
  }
}

/** A template that prints a text as it is. A `raw` block would end early in a text that has `endraw`. */
function asLiteral(text: string): string {
  return text.replace(/\{(?=[{%])/g, '{{ "{" }}');
}
