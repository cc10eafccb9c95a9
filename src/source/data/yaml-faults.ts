import type * as Yaml from "yaml";
import { describeInvisible, findInvisible, INVISIBLE, remedyForInvisible } from "../invisible.js";
import { DataFault } from "./values.js";

/**
 * Refuses an invisible character where YAML needs a plain space: in the indentation, after a list's dash, and around a
 * key and its colon. YAML takes it for part of a word, which gives a misleading error or, worse, other data.
 */
export function checkSpaces(text: string, document: Yaml.Document, yaml: typeof Yaml): void {
  if (!findInvisible(text)) return;
  const literals: Yaml.Range[] = [];
  yaml.visit(document, {
    Scalar(_, { type, range }) {
      if (type !== "PLAIN") literals.push(range!);
    },
  });
  // YAML allows a key 1,024 characters, and the bound keeps the search linear.
  const key = String.raw`(?:[^\s:#'"][^\n:#]{0,1024}?|"[^\n"]*"|'[^\n']*')`;
  const invisible = `[${INVISIBLE}]`;
  // The pattern ends just before the character: after the indentation, before a key's colon, or after that colon.
  const before = String.raw`^[ -]*(?:(?=${invisible})|(?![ -])${key}(?:(?=${invisible} *:(?:\s|$))| *:(?=${invisible})))`;
  let next = 0;
  for (const { index, 0: lead } of text.matchAll(new RegExp(before, "gmu"))) {
    const offset = index + lead.length;
    while (next < literals.length && literals[next]![1] <= offset) next++;
    if (next < literals.length && literals[next]![0] <= offset) continue;
    // A list's item may begin with any character, unless it is a key.
    if (lead.endsWith("- ") && !/^[^\n]*:\s/.test(text.slice(offset, offset + 200))) continue;
    const character = String.fromCodePoint(text.codePointAt(offset)!);
    const message = `YAML does not read ${describeInvisible(character)} as a space; ${remedyForInvisible(character)}`;
    throw new DataFault(message, offset, offset + character.length);
  }
}

/** The library describes what its parser expected. For the common slips, this says what to change. */
export function explainYamlError({ code, message, pos: [start, end] }: Yaml.YAMLError, text: string): DataFault {
  if (code === "MULTIPLE_DOCS") return new DataFault("the data has to be one YAML document", start, end);
  const line = text.slice(start, start + 200);
  let advice = "";
  if (code === "BLOCK_AS_IMPLICIT_KEY") advice = '; check the indentation, and put quotes around a value that has ": "';
  else if (/^[\w-]+:\S/.test(line)) advice = '; put a space after ":"';
  return new DataFault(message + advice, start, end);
}
