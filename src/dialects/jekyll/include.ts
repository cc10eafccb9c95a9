import type { Expression } from "../../parser/ast.js";
import { literal } from "../../parser/builders.js";
import { readOutput, type Markup } from "../../parser/grammar.js";
import { parseFragment } from "../../parser/legacy/expressions.js";
import type { ParserState, TagSyntax } from "../../parser/state.js";
import { inlineTag } from "../../parser/tags/define.js";
import { MarkupError, quoted } from "../../source/diagnostics.js";
import { helperReferences } from "../helper-references.js";
import { roleOf, type SiteFolders } from "./folders.js";
import type * as helpers from "./runtime/helpers.js";
import { fileNameFault, inFolder } from "./runtime/includes.js";

const { call } = helperReferences<typeof helpers>();

/** `include`, which takes its file from the folder of includes. */
export function includeTag({ includes }: SiteFolders): TagSyntax {
  return partialTag(() => includes);
}

/** `include_relative`, which takes its file from the page's folder. A layout or an include serves pages in any folder. */
export function includeRelativeTag(folders: SiteFolders): TagSyntax {
  return partialTag(({ source, token }) =>
    roleOf(source, folders) === "page" ? "./" : call("besidePage", [], token, { waits: true }),
  );
}

function partialTag(folderOf: (markup: Markup) => string | Expression): TagSyntax {
  return inlineTag(({ base, token }, parser) => {
    const markup = parser.markup(token);
    const { parts, end } = readFileName(markup, parser);
    const name = templateName(folderOf(markup), parts, markup, end);
    const parameters = readParameters(markup, end);
    // Without parameters, the partial sees the `include` of its caller, unless its name is computed.
    const inherits = parameters.length === 0 && parts.every((part) => typeof part === "string");
    const range = markup.range(end, markup.text.length);
    const value = inherits ? null : call("includeParameters", parameters, range, { gives: "hash" });
    const alias = value && "include";
    return { type: "Partial", isolated: false, name, value, loops: false, alias, keywords: [], ...base };
  }, true);
}

/** The name runs up to white space, which only an output inside it may hold. */
function readFileName(markup: Markup, parser: ParserState): { parts: (string | Expression)[]; end: number } {
  const { text, token } = markup;
  const { outputStart, outputEnd } = markup.options.delimiters;
  const parts: (string | Expression)[] = [];
  let copied = 0;
  let index = 0;
  while (index < text.length && !/[\t-\r ]/.test(text[index]!)) {
    if (!text.startsWith(outputStart, index)) {
      index++;
      continue;
    }
    const inside = index + outputStart.length;
    const close = text.indexOf(outputEnd, inside);
    if (close < 0) throw new MarkupError(`this output has no closing "${outputEnd}"`, markup.range(index, inside));
    const written = text.slice(inside, close);
    const markupOffset = token.markupOffset + inside + written.length - written.trimStart().length;
    parts.push(text.slice(copied, index), parser.read({ ...token, markup: written.trim(), markupOffset }, readOutput));
    markup.checkNesting(parts.length / 2, index, close);
    index = copied = close + outputEnd.length;
  }
  return { parts: [...parts, text.slice(copied, index)], end: index };
}

function templateName(
  folder: string | Expression,
  parts: readonly (string | Expression)[],
  markup: Markup,
  end: number,
): Expression {
  const range = end > 0 ? markup.range(0, end) : markup.token;
  const [first] = parts;
  if (parts.length === 1 && typeof first === "string") {
    const fault = fileNameFault(first);
    if (fault)
      throw new MarkupError(/^["']/.test(first) ? "the name of an included file takes no quotes" : fault, range);
    if (typeof folder === "string") return literal(inFolder(folder, first), range);
  }
  const operands = [folder, ...parts].map((part) => (typeof part === "string" ? literal(part, range) : part));
  return call("includeName", operands, range, { returns: "string" });
}

const PARAMETER = /([\w-]+)\s*=\s*("[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|[\w.-]+)(?:\s+|$)/y;

/** Each becomes an argument of one call, and engines bound the number of those. */
const MAX_PARAMETERS = 1000;

/** Names and values, in turn. */
function readParameters(markup: Markup, from: number): Expression[] {
  const { text } = markup;
  const operands: Expression[] = [];
  for (let index = text.length - text.slice(from).trimStart().length; index < text.length;) {
    PARAMETER.lastIndex = index;
    const [whole, name, value] = PARAMETER.exec(text) ?? [];
    if (!whole || name === "__proto__") throw parameterFault(markup, index);
    if (operands.length === 2 * MAX_PARAMETERS) throw markup.fault(`there are more than ${MAX_PARAMETERS} parameters`);
    const end = index + whole.trimEnd().length;
    operands.push(
      literal(name!, markup.range(index, index + name!.length)),
      readValue(markup, end - value!.length, end),
    );
    index += whole.length;
  }
  return operands;
}

function readValue(markup: Markup, start: number, end: number): Expression {
  const quote = markup.text[start]!;
  if (quote !== '"' && quote !== "'") return parseFragment(markup, { start, end });
  const content = markup.text.slice(start + 1, end - 1);
  const range = markup.range(start, end);
  // Jekyll takes all that comes before an output for the name of the file, and then refuses that name.
  if (
    !markup.text.slice(0, start).includes("{") &&
    /^[^{]*\{\{\s*[\w.-]+\s*(?:\}\}|\|)/.test(content) &&
    content.includes("}}")
  ) {
    throw new MarkupError("a parameter cannot hold an output; capture the text in a variable and pass that", range);
  }
  return literal(content.replaceAll(`\\${quote}`, quote), range);
}

function parameterFault(markup: Markup, start: number): MarkupError {
  const rest = markup.text.slice(start);
  const found = /^[\w-]+\s*=\s*\S*|^\S*/.exec(rest)![0];
  let advice = "";
  if (/^[\w-]+\s*:/.test(rest)) advice = '; write "=" in place of ":"';
  else if (/^\||[[{]/.test(found)) advice = "; assign the value to a variable and pass that";
  else if (found.endsWith(",")) advice = "; parameters take no commas";
  const message = `expected a parameter such as name="text" or name=variable, but found ${quoted(found)}${advice}`;
  return new MarkupError(message, markup.range(start, start + found.length));
}
