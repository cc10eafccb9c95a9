import { narrow } from "../../runtime/numbers/convert.js";
import { float } from "../../runtime/numbers/float.js";
import { DataFault } from "../../source/data/values.js";
import { parseYaml, type YamlRules } from "../../source/data/yaml.js";
import { loadYaml } from "#yaml";

/** Ruby reads YAML 1.1, which has more words for booleans and other spellings of numbers. Dates stay text here. */
function plainScalar(text: string, usual: unknown): unknown {
  if (/^(?:yes|true|on)$/i.test(text)) return true;
  if (/^(?:no|false|off)$/i.test(text)) return false;
  if (/^null$/i.test(text)) return null;
  if (text.length > 100 || !/^[+-]?\.?\d/.test(text)) return usual;
  const digits = text.replace(/^[+-]|[_,]/g, "");
  const sign = text.startsWith("-") ? -1 : 1;
  if (/^[+-]?(?:0x[\da-fA-F][\da-fA-F_,]*|0b[01][01_,]*|0[0-7_,]*|[1-9](?:[_,]?\d)*)$/.test(text)) {
    return narrow(BigInt(sign) * BigInt(digits.replace(/^0(?=\d)/, "0o")));
  }
  return /^[+-]?(?:\d[\d_,]*)?\.\d*(?:[eE][+-]\d+)?$/.test(text) ? float(sign * Number(digits)) : text;
}

const RUBY_RULES: YamlRules = { lenient: true, plainScalar };

/** A value in quotes or brackets, after all that precedes it on its line. The bound keeps the search linear. */
const DELIMITED_VALUE =
  /^( *(?:- +)*(?:[\w-]+: +)?)("(?:[^"\\]|\\[^]){0,5000}"|'(?:[^']|''){0,5000}'|\[[^\]]{0,5000}\])/gm;

/** Ruby lets a quoted string or a list in brackets go on in lines that are not indented. */
function indentContinuations(text: string): string {
  return text.replace(
    DELIMITED_VALUE,
    (_, lead: string, value: string) => lead + value.replaceAll("\n", `\n${" ".repeat(Math.min(lead.length, 100))}`),
  );
}

/** Throws a `DataFault`. */
export function parseRubyYaml(text: string): unknown {
  const yaml = loadYaml();
  try {
    return parseYaml(text, yaml, RUBY_RULES);
  } catch (fault) {
    if (!(fault instanceof DataFault)) throw fault;
    try {
      return parseYaml(indentContinuations(text), yaml, RUBY_RULES);
    } catch {
      // Only the first fault has its place in the text as it was written.
      throw fault;
    }
  }
}
