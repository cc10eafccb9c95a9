import type * as es from "estree";
import type { Purpose } from "../../analysis/execution/pipelines.js";
import type { HelperName } from "../../analysis/filters/signature.js";
import { pathText, stringValue } from "../../analysis/paths.js";
import type { Expression, PathExpression } from "../../parser/ast.js";
import { readProperty } from "../accessors.js";
import * as b from "../estree/builders.js";
import { CONTEXT } from "../estree/identifiers.js";
import { chargedOperand } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { LoopState } from "../state/loop-state.js";
import { definedValue, unknown, type Value } from "../state/value.js";
import { chain } from "./chain.js";
import { compileExpression } from "./expression.js";

type Segment = string | Expression;

const MEASURES = new Map<Segment, HelperName>([
  ["size", "readSize"],
  ["first", "readFirst"],
  ["last", "readLast"],
]);

export function compilePath(path: PathExpression, fn: FunctionBuilder, purpose: Purpose): Value {
  const [start, segments] = compileRoot(path, fn, purpose);
  let owner = typeof path.root === "string" ? path.root : "";
  const value = chain(start, segments, (object, segment) => {
    const code = compileSegment(object, owner, segment, fn, purpose);
    if (typeof segment === "string") owner = segment;
    return unknown(fn.awaited(code));
  });
  return handleMissing(value, path, fn, purpose);
}

/** Gives the first value of a path, and the segments that are left to follow from it. */
function compileRoot({ root, segments }: PathExpression, fn: FunctionBuilder, purpose: Purpose): [Value, Segment[]] {
  if (typeof root !== "string") {
    const name = fn.callHelper("toPrimitive", compileKey(root, fn, purpose));
    return [unknown(fn.awaited(fn.callWithContext("lookupComputed", fn.scope(), name))), segments];
  }
  let loop = fn.symbols.binding(root);
  for (let index = 0; fn.options.optimize && loop instanceof LoopState; index++) {
    const segment = segments[index];
    const property = typeof segment === "string" && loop.property(segment);
    if (property) return [property, segments.slice(index + 1)];
    loop = segment === "parentloop" && loop.kind === "for" ? loop.parent : undefined;
  }
  return [fn.readVariable(root), segments];
}

function compileKey(key: Expression, fn: FunctionBuilder, purpose: Purpose): es.Expression {
  return compileExpression(key, fn, purpose === "test" ? "test" : "value").code;
}

function compileSegment(
  object: Value,
  owner: string,
  segment: Segment,
  fn: FunctionBuilder,
  purpose: Purpose,
): es.Expression {
  const { syntax } = fn.options;
  const measure = MEASURES.get(segment);
  if (measure) {
    const whole = chargedOperand(object, fn);
    const appliesToText = measure === "readSize" || syntax.stringFirstAndLast;
    return fn.callWithContext(measure, appliesToText ? whole : fn.callHelper("unlessText", whole));
  }
  const name = typeof segment === "string" ? segment : stringValue(segment);
  if (name !== undefined) return readProperty(object.code, owner, name, fn.unit);
  const key = compileKey(segment as Expression, fn, purpose);
  return syntax.stringSequences
    ? fn.callWithContext("readIndexOrCharacter", chargedOperand(object, fn), key)
    : fn.callWithContext("readIndex", object.code, key);
}

function handleMissing(value: Value, path: PathExpression, fn: FunctionBuilder, purpose: Purpose): Value {
  const mode = fn.options.undefined;
  const isRequired = mode === "strict" || (mode === "strict-output" && purpose !== "test");
  // The location moves to a required path even where that cannot be missing, as it does in the interpreter.
  if (!value.mayBeMissing)
    return isRequired ? { ...value, constant: undefined, code: fn.withLocation(path, value.code) } : value;
  const text = b.literal(pathText(path));
  if (mode === "supplied") return unknown(fn.awaited(fn.callWithContext("supplied", value.code, text)));
  if (mode === "debug") return purpose === "output" ? unknown(fn.callHelper("described", value.code, text)) : value;
  if (!isRequired) return value;
  return definedValue(fn.callHelper("required", value.code, fn.withLocation(path, text), CONTEXT));
}
