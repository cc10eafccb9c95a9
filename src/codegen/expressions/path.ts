import type * as es from "estree";
import type { HelperName } from "../../analysis/filters/signature.js";
import { pathText, rootName, stringValue } from "../../analysis/paths.js";
import type { Expression, PathExpression } from "../../parser/ast.js";
import { readProperty } from "../accessors.js";
import * as b from "../estree/builders.js";
import { metered } from "../limits.js";
import { LoopState } from "../state/loop-state.js";
import type { Routine } from "../state/function-builder.js";
import { present, unknown, type Value } from "../state/value.js";
import { chain } from "./chain.js";
import { compileExpression, type Purpose } from "./expression.js";

type Segment = string | Expression;

const MEASURES = new Map<Segment, HelperName>([
  ["size", "readSize"],
  ["first", "readFirst"],
  ["last", "readLast"],
]);

export function compilePath(path: PathExpression, routine: Routine, purpose: Purpose): Value {
  const [start, segments] = compileRoot(path, routine, purpose);
  let owner = typeof path.root === "string" ? path.root : "";
  const value = chain(start, segments, (object, segment) => {
    const code = compileSegment(object, owner, segment, routine, purpose);
    if (typeof segment === "string") owner = segment;
    return unknown(routine.wait(code));
  });
  return handleMissing(routine.unit.variant.observes ? observed(value, path, routine) : value, path, routine, purpose);
}

/** Gives the first value of a path, and the segments that are left to follow from it. */
function compileRoot({ root, segments }: PathExpression, routine: Routine, purpose: Purpose): [Value, Segment[]] {
  if (typeof root !== "string") {
    const name = routine.call("toPrimitive", compileKey(root, routine, purpose));
    return [unknown(routine.wait(routine.use("lookupComputed", routine.scope(), name))), segments];
  }
  let loop = routine.symbols.binding(root);
  for (let index = 0; routine.options.optimize && loop instanceof LoopState; index++) {
    const segment = segments[index];
    const property = typeof segment === "string" && loop.property(segment);
    if (property) return [property, segments.slice(index + 1)];
    loop = segment === "parentloop" && loop.kind === "for" ? loop.parent : undefined;
  }
  return [routine.readVariable(root), segments];
}

function compileKey(key: Expression, routine: Routine, purpose: Purpose): es.Expression {
  return compileExpression(key, routine, purpose === "test" ? "test" : "value").code;
}

function compileSegment(
  object: Value,
  owner: string,
  segment: Segment,
  routine: Routine,
  purpose: Purpose,
): es.Expression {
  const { syntax } = routine.options;
  const measure = MEASURES.get(segment);
  if (measure) {
    const whole = metered(object, routine);
    const appliesToText = measure === "readSize" || syntax.stringFirstAndLast;
    return routine.use(measure, appliesToText ? whole : routine.call("unlessText", whole));
  }
  const name = typeof segment === "string" ? segment : stringValue(segment);
  if (name !== undefined) return readProperty(object.code, owner, name, routine);
  const key = compileKey(segment as Expression, routine, purpose);
  return syntax.stringSequences
    ? routine.use("readIndexOrCharacter", metered(object, routine), key)
    : routine.use("readIndex", object.code, key);
}

function observed(value: Value, path: PathExpression, routine: Routine): Value {
  const names = [b.literal(rootName(path) ?? ""), b.literal(pathText(path))];
  return { ...value, code: routine.use("observeVariable", routine.scope(), ...names, value.code) };
}

function handleMissing(value: Value, path: PathExpression, routine: Routine, purpose: Purpose): Value {
  const mode = routine.options.undefined;
  if (mode === "silent" || !value.mayBeMissing) return value;
  const text = b.literal(pathText(path));
  if (mode === "supplied") return unknown(routine.wait(routine.use("supplied", value.code, text)));
  if (mode === "debug") return purpose === "output" ? unknown(routine.call("described", value.code, text)) : value;
  if (mode === "strict-output" && purpose === "test") return value;
  return present(routine.call("required", value.code, routine.located(path, text)));
}
