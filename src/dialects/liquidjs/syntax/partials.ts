import { stringValue } from "../../../analysis/paths.js";
import type { Expression, KeywordArgument } from "../../../parser/ast.js";
import { distinct, literal } from "../../../parser/builders.js";
import { Markup, type Grammar } from "../../../parser/grammar.js";
import { MarkupError } from "../../../source/diagnostics.js";
import type { Span } from "../../../source/source.js";
import type { CheckedOptions } from "../options.js";
import { call } from "../references.js";
import { isBlank, MarkupCursor } from "../runtime/markup-cursor.js";
import { asCollection } from "./loops.js";
import { printed } from "./output.js";
import { keepingMissing, MarkupReader } from "./reader.js";

type PartialHeader = ReturnType<Grammar["partial"]>;

/** The name of a partial or a layout. It is `null` for the word `none`. */
export function readPartialName(reader: MarkupReader, options: CheckedOptions): Expression | null {
  const start = reader.skipBlanks();
  const isDynamic = options.dynamicPartials ?? !options.jekyllInclude;
  const written = isDynamic ? reader.readValue() : readBareName(reader);
  if (!written) throw reader.expected("the name of a template");
  if (reader.text.slice(start, reader.offset) === "none") return null;
  const text = stringValue(written);
  return text?.includes(reader.markup.options.delimiters.outputStart)
    ? interpolated(text, written, reader.markup, options)
    : written;
}

/** Runs up to white space or a comma, which an output inside it may hold. */
function readBareName(reader: MarkupReader): Expression | undefined {
  const { outputStart, outputEnd } = reader.markup.options.delimiters;
  const start = reader.offset;
  while (!reader.atEnd && !reader.at(",") && !isBlank(reader.text.charCodeAt(reader.offset))) {
    if (reader.accept(outputStart)) skipOutput(reader, outputEnd);
    else reader.offset++;
  }
  return reader.offset > start ? literal(reader.text.slice(start, reader.offset), reader.rangeFrom(start)) : undefined;
}

/** Tells whether the output is closed. */
function skipOutput(cursor: MarkupCursor, closing: string): boolean {
  while (!cursor.atEnd && !cursor.at(closing)) if (!cursor.skipString()) cursor.offset++;
  return cursor.accept(closing);
}

/** A name such as `cards/{{ kind }}`. Escapes in its string have shortened it, so its parts are placed only roughly. */
function interpolated(text: string, range: Span, outer: Markup, options: CheckedOptions): Expression {
  const { outputStart, outputEnd } = outer.options.delimiters;
  const offset = range.end - range.start > text.length ? range.start + 1 : range.start;
  const cursor = new MarkupCursor(text);
  const parts: Expression[] = [];
  while (!cursor.atEnd) {
    const start = cursor.offset;
    const hasOutput = cursor.skipPast(outputStart);
    parts.push(literal(text.slice(start, cursor.offset - (hasOutput ? outputStart.length : 0)), range));
    if (!hasOutput) break;
    const inside = cursor.offset + Number(cursor.at("-"));
    if (!skipOutput(cursor, outputEnd))
      throw new MarkupError(`an output in this name has no closing "${outputEnd}"`, range);
    const markup = text.slice(inside, cursor.offset - outputEnd.length).replace(/-$/, "");
    const token = { markup, markupOffset: offset + inside, closed: true, start: range.start, end: range.end };
    const value = new MarkupReader(new Markup(outer.source, outer.options, token), options).readFiltered();
    parts.push(printed(value, outer, options));
  }
  outer.checkNesting(parts.length >> 1, 0, outer.text.length);
  return call("interpolate", parts, range, { returns: "string" });
}

function requireName(reader: MarkupReader, options: CheckedOptions): Expression {
  const name = readPartialName(reader, options);
  if (!name) throw reader.markup.fault('only "layout" takes "none" for a name');
  return name;
}

export function readInclude(reader: MarkupReader, options: CheckedOptions): PartialHeader {
  const name = requireName(reader, options);
  const value = (reader.acceptKeyword("with") && reader.readValue()) || null;
  if (!options.jekyllInclude) {
    const alias = value && (stringValue(name) ?? null);
    return { isolated: false, name, value, loops: false, alias, keywords: distinct(reader.readKeywords()) };
  }
  const start = reader.offset;
  const parameters = reader.readKeywords("=").flatMap((keyword) => [literal(keyword.name, keyword), keyword.value]);
  const hash = call("includeParameters", value ? [...parameters, name, value] : parameters, reader.rangeFrom(start), {
    gives: "hash",
  });
  return { isolated: false, name, value: hash, loops: false, alias: "include", keywords: [] };
}

interface Clause {
  value: Expression;
  alias: string | undefined;
}

/** `with` and `for` may both be given, in either order. */
export function readRender(reader: MarkupReader, options: CheckedOptions): PartialHeader {
  const name = requireName(reader, options);
  let given: Clause | undefined;
  let looped: Clause | undefined;
  for (;;) {
    const nextGiven = readClause(reader, "with");
    const nextLooped = readClause(reader, "for");
    if (!nextGiven && !nextLooped) break;
    [given, looped] = [nextGiven ?? given, nextLooped ?? looped];
  }
  const keywords = reader.readKeywords();
  const variable = given?.alias ?? stringValue(name);
  const all = given && variable !== undefined ? [...keywords, asKeyword(variable, given.value)] : keywords;
  const header = {
    isolated: true,
    name,
    keywords: distinct(all).map((each) => ({ ...each, value: keepingMissing(each.value) })),
  };
  // Without `as`, a loop gives its item no name.
  if (looped) return { ...header, value: asCollection(looped.value), loops: true, alias: looped.alias ?? "" };
  return {
    ...header,
    value: given && variable === undefined ? keepingMissing(given.value) : null,
    loops: false,
    alias: null,
  };
}

function asKeyword(name: string, value: Expression): KeywordArgument {
  return { name, value, start: value.start, end: value.end };
}

function readClause(reader: MarkupReader, keyword: "with" | "for"): Clause | undefined {
  const { offset } = reader;
  const value = reader.acceptKeyword(keyword) && reader.readValue();
  if (!value) return void (reader.offset = offset);
  const alias = (reader.acceptKeyword("as") && reader.readWord()) || undefined;
  reader.skipBlanks();
  reader.accept(",");
  return { value, alias };
}
