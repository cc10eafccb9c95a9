import type * as ast from "../ast.js";
import { appended, loopWindow, tableWindow } from "../builders.js";
import { MarkupError, quoted } from "../../source/diagnostics.js";
import type { Grammar, Markup } from "../grammar.js";
import { closest, didYouMean } from "../../source/suggest.js";
import { Cursor } from "./cursor.js";
import { parseCondition, parseFiltered, parseKeyword, parseKeywords, parseValue } from "./expressions.js";

/** Wraps a parser so that it has to consume the whole markup. */
export function whole<T, Extra = void>(
  parse: (cursor: Cursor, extra: Extra) => T,
): (markup: Markup, extra: Extra) => T {
  return (markup, extra) => {
    const cursor = new Cursor(markup);
    return cursor.finish(parse(cursor, extra));
  };
}

const variableName = whole((cursor) => cursor.name("a variable name"));

/** Shopify's `strict2` grammar. */
export const strictGrammar: Grammar = {
  output: whole(parseFiltered),
  condition: whole(parseCondition),
  captureTarget: variableName,
  counterTarget: variableName,
  caseSubject: whole(parseValue),

  assign: whole((cursor) => {
    const target = cursor.name("a variable name");
    if (target.name.endsWith("?")) throw new MarkupError('the name in an assign cannot end with "?"', target);
    cursor.expect("=");
    return { target, expression: parseFiltered(cursor) };
  }),

  whenValues: whole((cursor) => {
    let values = [parseValue(cursor)];
    while (cursor.accept(",") || cursor.accept("or")) values = appended(values, parseValue(cursor));
    return values;
  }),

  forLoop: whole((cursor) => {
    const { variable, collection } = parseLoopStart(cursor);
    const reversed = cursor.accept("reversed");
    const keywords: ast.KeywordArgument[] = [];
    while (!cursor.atEnd) {
      cursor.accept(",");
      keywords.push(parseLoopOption(cursor, ["limit", "offset"]));
    }
    const loopName = `${variable.name}-${withoutSpaces(cursor.markup.source.slice(collection))}`;
    const { limit, offset, resumes } = loopWindow(keywords);
    return { variable, collection, reversed, loopName, limit, offset, resumes };
  }),

  tableRow: whole((cursor) => {
    const start = parseLoopStart(cursor);
    const keywords: ast.KeywordArgument[] = [];
    for (cursor.accept(","); !cursor.atEnd; cursor.accept(",")) {
      keywords.push(parseLoopOption(cursor, ["cols", "limit", "offset", "range"]));
    }
    return { ...start, ...tableWindow(keywords) };
  }),

  cycle: whole((cursor) => {
    const first = parseValue(cursor);
    const group = cursor.accept(":") ? first : null;
    let values = [group ? parseValue(cursor) : first];
    while (cursor.accept(",") && !cursor.atEnd) values = appended(values, parseValue(cursor));
    return { group, values };
  }),

  partial: whole((cursor, isolated: boolean) => {
    if (isolated && cursor.token.type !== "string" && !cursor.syntax.dynamicRender) {
      throw cursor.unexpected("the name of a partial in quotes");
    }
    if (cursor.at("/") || cursor.at(".") || cursor.at("..")) throw cursor.unexpected("the name of a partial in quotes");
    const name = parseValue(cursor);
    if (cursor.at("/")) throw cursor.fault('unexpected "/"; put the name of the partial in quotes');
    const loops = cursor.accept("for");
    const value = loops || cursor.accept("with") ? parseValue(cursor) : null;
    const alias = cursor.accept("as") ? cursor.name("a variable name").name : null;
    return { isolated, name, value, loops, alias, keywords: parseKeywords(cursor) };
  }),
};

/** Spaces inside strings are kept. */
function withoutSpaces(markup: string): string {
  return /\s/.test(markup) ? markup.replace(/("[^"]*"|'[^']*')|\s+/g, "$1") : markup;
}

function parseLoopStart(cursor: Cursor): Pick<ast.LoopHeader, "variable" | "collection"> {
  const variable = cursor.name("a loop variable");
  cursor.expect("in");
  return { variable, collection: parseValue(cursor) };
}

function parseLoopOption(cursor: Cursor, known: readonly string[]): ast.KeywordArgument {
  const { type, text } = cursor.token;
  if (type !== "name" || known.includes(text)) return parseKeyword(cursor);
  const message =
    text === "reversed" && !known.includes("cols")
      ? '"reversed" has to follow the collection directly'
      : `unknown loop option ${quoted(text)}${didYouMean(closest(text, known))}`;
  throw cursor.fault(message);
}
