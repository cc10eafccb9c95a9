// Checks the arguments of `render` and `include` against the parameters in the partial's `doc` tag.

import type { Expression, PartialNode } from "../parser/ast.js";
import { openSource, parse } from "../parser/parser.js";
import { LimitError } from "../runtime/errors/classes.js";
import { partialVariable } from "../runtime/tags/partials.js";
import { quoted } from "../source/diagnostics.js";
import { originOf, type Span } from "../source/source.js";
import { closest, didYouMean } from "../source/suggest.js";
import { docParameters, type DocParameters, type DocType } from "./doc-parameters.js";
import type { Language } from "./language.js";
import { rootName } from "./paths.js";
import { eachExpression, eachNode, expressionsOf } from "./walk.js";

/** What a partial with documented parameters takes. */
export interface PartialSignature {
  parameters: DocParameters;
  required: readonly string[];
  /** The variables that it reads. To pass one is no mistake, even if the `doc` tag leaves it out. */
  reads: ReadonlySet<string>;
}

/** A warning lists at most this many missing arguments, and a suggestion is sought among at most this many parameters. */
const MAX_LISTED = 5;
const MAX_CANDIDATES = 100;

/** Gives `undefined` for a partial that documents no parameter. */
export function signatureOf(text: string, language: Language): PartialSignature | undefined {
  if (!text.includes("@param")) return undefined;
  try {
    const { body } = parse(openSource(text, originOf(undefined), language), { ...language, tolerance: "warn" }).ast;
    const parameters = docParameters(body);
    const reads = new Set<string>();
    eachNode(body, (node) =>
      eachExpression(expressionsOf(node), (each) => each.type === "Path" && reads.add(rootName(each) ?? "")),
    );
    const required = [...parameters.values()].filter(({ isOptional }) => !isOptional).map(({ name }) => name);
    return parameters.size > 0 ? { parameters, required, reads } : undefined;
  } catch (error) {
    // That is reported when the partial itself is audited.
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

export function* argumentFaults(
  node: PartialNode,
  partial: string,
  { parameters, required, reads }: PartialSignature,
): Generator<[message: string, at: Span]> {
  const given = new Map<string, { value: Expression | undefined; at: Span | undefined }>();
  for (const keyword of node.keywords) given.set(keyword.name, { value: keyword.value, at: keyword });
  if (node.value) {
    // Without `as`, the author has not chosen the name, so it cannot be misspelt.
    const at = node.alias && node.isolated ? node.value : undefined;
    given.set(node.alias ?? partialVariable(partial), { value: node.loops ? undefined : node.value, at });
  }

  for (const [name, { value, at }] of given) {
    const parameter = parameters.get(name);
    if (parameter?.type && value && !accepts(parameter.type, value)) {
      const expected = quoted(`{${parameter.typeText}}`).slice(1, -1);
      yield [`${quoted(partial)} takes ${expected} for ${quoted(name)}, but this is ${describe(value)}`, value];
    } else if (!parameter && at && !reads.has(name)) {
      const similar = parameters.size <= MAX_CANDIDATES ? closest(name, parameters.keys()) : undefined;
      yield [`${quoted(partial)} has no parameter ${quoted(name)}${didYouMean(similar)}`, at];
    }
  }

  // An included partial also sees the variables of its caller.
  const missing = node.isolated ? required.slice(0, given.size + MAX_LISTED).filter((name) => !given.has(name)) : [];
  for (const name of missing.slice(0, MAX_LISTED))
    yield [`${quoted(partial)} needs the argument ${quoted(name)}`, node.name];
}

/** Only a literal can be refused. Nil, `blank` and `empty` stand for no value, of any type. */
function accepts(type: DocType, value: Expression): boolean {
  const kind = literalKind(value);
  if (kind === undefined) return true;
  switch (type.kind) {
    case "boolean":
      // Every value is truthy or falsy, so LiquidDoc lets any be passed.
      return true;
    case "choice":
      return value.type === "Literal" && type.values.includes(value.value as string);
    case "list":
      // Shopify does not check lists, and its own themes give `object[]` parameters their captured HTML.
      return kind === "range" || type.item === undefined || type.item.kind === "object";
    case "object":
      return kind === "range";
    case "string":
    case "number":
      return kind === type.kind;
  }
}

function literalKind(value: Expression): string | undefined {
  if (value.type === "Literal") return value.value === null ? undefined : typeof value.value;
  return value.type === "Number" ? "number" : value.type === "Range" ? "range" : undefined;
}

function describe(value: Expression): string {
  const isText = value.type === "Literal" && typeof value.value === "string";
  return isText ? `the string ${quoted(value.value as string)}` : `a ${literalKind(value)}`;
}
