import type { Expression, KeywordArgument, LoopHeader } from "../../../parser/ast.js";
import { distinct, literal, loopWindow, tableWindow } from "../../../parser/builders.js";
import type { Grammar } from "../../../parser/grammar.js";
import type { Span } from "../../../source/source.js";
import { call } from "../references.js";
import type { MarkupReader } from "./reader.js";

const MODIFIERS = ["offset", "limit", "reversed"];

export function readForLoop(reader: MarkupReader, keepsOrder: boolean): ReturnType<Grammar["forLoop"]> {
  const { variable, collection: whole } = readLoopStart(reader);
  const loopName = `${variable.name}-${reader.markup.source.slice(whole)}`;
  const resumed = (at: Span): Expression => call("resumedOffset", [literal(loopName, at)], at, { usesScope: true });
  const modifiers = distinct(reader.readKeywords())
    .filter(({ name }) => MODIFIERS.includes(name))
    .map((modifier) => (loopWindow([modifier]).resumes ? { ...modifier, value: resumed(modifier) } : modifier));

  // The loop itself applies modifiers in the usual order, so any that come before such a run are applied to its collection.
  let collection = whole;
  while (keepsOrder && !isInUsualOrder(modifiers)) collection = applyModifier(collection, modifiers.shift()!);
  const reversed = modifiers.some(({ name }) => name === "reversed");
  return { variable, collection, loopName, reversed, ...loopWindow(modifiers) };
}

export function readTableRow(reader: MarkupReader): ReturnType<Grammar["tableRow"]> {
  return { ...readLoopStart(reader), ...tableWindow(reader.readKeywords()) };
}

function readLoopStart(reader: MarkupReader): Pick<LoopHeader, "variable" | "collection"> {
  const variable = reader.readName();
  if (!variable.name) throw reader.expected("a loop variable");
  if (!reader.acceptKeyword("in")) throw reader.expected('"in"');
  const collection = reader.readValue();
  if (!collection) throw reader.expected("a collection");
  return { variable, collection: asCollection(collection) };
}

/** A loop goes through a range without making an array of it. */
export function asCollection(value: Expression): Expression {
  return value.type === "HelperCall" && value.helper === "rangeItems" ? value.args[0]! : value;
}

function isInUsualOrder(modifiers: readonly KeywordArgument[]): boolean {
  const ranks = modifiers.map(({ name }) => MODIFIERS.indexOf(name));
  return ranks.every((rank, index) => index === 0 || ranks[index - 1]! < rank);
}

function applyModifier(collection: Expression, { name, value }: KeywordArgument): Expression {
  const traits = { waits: true, gives: "first-argument" } as const;
  if (name === "reversed") return call("reverseItems", [collection], collection, traits);
  return call(name === "limit" ? "limitItems" : "skipItems", [collection, value], collection, traits);
}
