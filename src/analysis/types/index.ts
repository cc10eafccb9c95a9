import { openSource, parse, type ParsedTemplate } from "../../parser/parser.js";
import { resolveName } from "../../runtime/tags/partials.js";
import { originOf } from "../../source/source.js";
import type { Language } from "../language.js";
import { inferShape } from "./infer.js";
import { printDataType } from "./print.js";

/**
 * The type of a template's data as TypeScript text, `type Data = …`. It refers to the types that `helperTypes` declares.
 * `readPartial` gives a partial's source by its name, and `supplied` names the variables that need no data. Syntax faults
 * are passed over, and only a limit makes it throw.
 */
export function dataTypeOf(
  source: string,
  language: Language,
  readPartial: (name: string) => string | undefined = () => undefined,
  supplied: Iterable<string> = [],
): string {
  const tolerant = { ...language, tolerance: "warn" as const };
  const parseText = (text: string, name?: string): ParsedTemplate =>
    parse(openSource(text, originOf(name), tolerant), tolerant);

  const partials = new Map<string, ParsedTemplate | undefined>();
  function load(written: string, from: ParsedTemplate): ParsedTemplate | undefined {
    const name = resolveName(written, from.source.name);
    if (!partials.has(name)) {
      const text = readPartial(name) ?? readPartial(`${name}.liquid`);
      partials.set(name, text === undefined ? undefined : parseText(text, name));
    }
    return partials.get(name);
  }
  const names = new Set(supplied);
  const shape = inferShape(parseText(source), language, load, (variable) => names.has(variable));
  const { type, aliases } = printDataType(shape, "Data");
  return `type Data = ${type};\n${aliases}`;
}
