import type { EchoNode, Expression, OutputNode, PathExpression } from "../../parser/ast.js";
import type { Source } from "../../source/source.js";
import type { Language } from "../language.js";
import { eachExpression } from "../walk.js";

// Under `undefined: "keep"`, an output whose first variable is missing is printed as it was written.

export function firstVariable(expression: Expression): PathExpression | undefined {
  let first: PathExpression | undefined;
  eachExpression([expression], (inner) => {
    if (inner.type === "Path") first ??= inner;
  });
  return first;
}

/** An `echo` that is a line of a `liquid` tag gets delimiters, so that a second pass still reads it as a tag. */
export function keptText(node: OutputNode | EchoNode, source: Source, { delimiters }: Language): string {
  const text = source.slice(node);
  const isLine = node.type === "Echo" && !text.startsWith(delimiters.tagStart);
  return isLine ? `${delimiters.tagStart} ${text} ${delimiters.tagEnd}` : text;
}
