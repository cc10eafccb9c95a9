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

/** The start of a line that has no indentation and begins neither an entry, an item nor a comment. */
const CONTINUATION = /^(?![\s#]|-(?:\s|$)|[\w"' ./-]+:(?:\s|$)|---|$)/gm;

/** Throws a `DataFault`. */
export function parseRubyYaml(text: string): unknown {
  const yaml = loadYaml();
  try {
    return parseYaml(text, yaml, RUBY_RULES);
  } catch (fault) {
    if (!(fault instanceof DataFault)) throw fault;
    // Ruby lets a quoted string or a list in brackets go on in lines that are not indented.
    if (!/^\s*(?:- |[\w-]+: +)["'[{]/m.test(text.slice(0, fault.end))) throw fault;
    try {
      return parseYaml(text.replace(CONTINUATION, " ".repeat(16)), yaml, RUBY_RULES);
    } catch {
      throw fault;
    }
  }
}
