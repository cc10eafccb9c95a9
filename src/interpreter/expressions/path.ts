import type { Purpose } from "../../analysis/execution/pipelines.js";
import { pathText, rootName } from "../../analysis/paths.js";
import type { Expression, PathExpression } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import { awaited, chain, Suspended, type Result } from "../suspended.js";
import { evaluate } from "./expression.js";

export function evaluatePath(path: PathExpression, call: Activation, purpose: Purpose): Result {
  const { root } = path;
  const start = typeof root === "string" ? readVariable(root, call) : readComputedVariable(root, call, purpose);
  return followSegments(start, path, 0, call, purpose);
}

export function readVariable(name: string, call: Activation): Result {
  const { context, scope, helpers } = call;
  const binding = call.ownBinding(name);
  if (binding) return binding.value;
  const { assigned } = call.frame;
  const value = assigned[name];
  if (name === "self") return awaited(helpers.lookupSelf(context, scope));
  if (call.kind === "isolated") {
    if (value !== undefined) return value;
    if (call.interpreter.hasPrivateVariables) {
      if (call.options.semantics.rereadsData) return awaited(helpers.lookupGlobal(context, name, helpers.readKey));
      return name in assigned ? value : readAndKeep(name, call);
    }
  }
  return awaited(helpers.lookup(context, call.rootScope, name, value, helpers.readKey));
}

function readAndKeep(name: string, { context, frame, helpers }: Activation): Result {
  const value = awaited(helpers.lookupGlobal(context, name, helpers.readKey));
  return value instanceof Suspended ? value.chain(keep, name, frame.assigned) : keep(value, name, frame.assigned);
}

function keep(value: unknown, name: string, variables: Record<string, unknown>): unknown {
  return (variables[name] = value);
}

function readComputedVariable(key: Expression, call: Activation, purpose: Purpose): Result {
  const { context, helpers } = call;
  return chain(evaluateKey(key, call, purpose), (name) =>
    awaited(helpers.lookupComputed(context, call.scope, helpers.toPrimitive(name))),
  );
}

function followSegments(start: Result, path: PathExpression, from: number, call: Activation, purpose: Purpose): Result {
  const { segments } = path;
  let value = start;
  for (let index = from; ; index++) {
    if (value instanceof Suspended) return value.chain(followSegments, path, index, call, purpose);
    if (index === segments.length) return finishPath(value, path, call, purpose);
    const segment = segments[index]!;
    value = typeof segment === "string" ? readName(value, segment, call) : readBrackets(value, segment, call, purpose);
  }
}

function readName(object: unknown, name: string, call: Activation): Result {
  const { context, helpers } = call;
  if (name === "size") return awaited(helpers.readSize(context, call.charged(object)));
  if (name !== "first" && name !== "last") return awaited(helpers.readKey(context, object, name));
  const whole = call.charged(object);
  const read = name === "first" ? helpers.readFirst : helpers.readLast;
  return awaited(read(context, call.options.syntax.stringFirstAndLast ? whole : helpers.unlessText(whole)));
}

function readBrackets(object: unknown, key: Expression, call: Activation, purpose: Purpose): Result {
  const { context, helpers } = call;
  if (key.type === "Literal" && typeof key.value === "string") {
    return awaited(helpers.readKey(context, object, key.value));
  }
  return chain(evaluateKey(key, call, purpose), (index) =>
    awaited(
      call.options.syntax.stringSequences
        ? helpers.readIndexOrCharacter(context, call.charged(object), index)
        : helpers.readIndex(context, object, index),
    ),
  );
}

function evaluateKey(key: Expression, call: Activation, purpose: Purpose): Result {
  return evaluate(key, call, purpose === "test" ? "test" : "value");
}

/** Applies the `undefined` option. */
function finishPath(value: unknown, path: PathExpression, call: Activation, purpose: Purpose): Result {
  const { context, helpers } = call;
  if (call.interpreter.mode.observes) {
    helpers.observeVariable(context, call.scope, rootName(path) ?? "", pathText(path), value);
  }
  const mode = call.options.undefined;
  if (mode === "strict" || (mode === "strict-output" && purpose !== "test")) {
    call.location = path;
    return helpers.isMissing(value) ? helpers.required(value, pathText(path), context) : value;
  }
  if (value !== undefined) return value;
  if (mode === "supplied") return awaited(helpers.supplied(context, value, pathText(path)));
  return mode === "debug" && purpose === "output" ? helpers.described(value, pathText(path)) : value;
}
