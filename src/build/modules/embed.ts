import { runInNewContext } from "node:vm";
import { parseExpressionAt, tokenizer, tokTypes } from "acorn";
import { transformSync } from "esbuild";
import type * as es from "estree";
import * as b from "../../codegen/estree/builders.js";
import { isObject, kindOf } from "../../runtime/brands.js";
import { construct } from "./module.js";

/** A value that cannot be written as code without the module that made it. */
export class NotEmbeddable extends Error {
  constructor(path: string, reason: string) {
    super(`option "${path}" cannot be written into the output, because it ${reason}`);
  }
}

/** Gives an expression that recreates the value. `importFactory` imports the runtime's `float` or `safe`. */
export function embed(
  root: unknown,
  option: string,
  importFactory: (name: "float" | "safe") => es.Expression,
): es.Expression {
  const ancestors = new Set<object>();

  function write(value: unknown, path: string): es.Expression {
    if (value === undefined) return b.UNDEFINED;
    if (typeof value === "symbol") throw new NotEmbeddable(path, "is a symbol");
    if (typeof value === "function") return writeFunction(String(value), path);
    if (!isObject(value)) return b.literal(value as string);
    if (ancestors.has(value)) throw new NotEmbeddable(path, "contains itself");
    ancestors.add(value);
    const code = writeObject(value, path);
    ancestors.delete(value);
    return code;
  }

  function writeObject(value: object, path: string): es.Expression {
    const kind = kindOf(value);
    if (kind === "float" || kind === "safe") return b.call(importFactory(kind), write(value.valueOf(), path));
    const items = (): es.Expression =>
      b.array([...(value as Iterable<unknown>)].map((item, index) => write(item, `${path}[${index}]`)));
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === Array.prototype) return items();
    if (prototype === Map.prototype) return construct("Map", items());
    if (prototype === Set.prototype) return construct("Set", items());
    if (value instanceof Uint8Array) return construct("Uint8Array", items());
    if (value instanceof Date) return construct("Date", b.literal(value.getTime()));
    if (prototype !== null && prototype !== Object.prototype) throw new NotEmbeddable(path, "is a class instance");
    if (Object.getOwnPropertySymbols(value).length > 0) throw new NotEmbeddable(path, "has a symbol as a key");
    return b.object(
      Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, property]) => {
        if (!("value" in property)) throw new NotEmbeddable(`${path}.${key}`, "is a getter");
        return [key, write(property.value, `${path}.${key}`)];
      }),
    );
  }

  return write(root, option);
}

const ACORN_OPTIONS = { ecmaVersion: "latest", sourceType: "module" } as const;

/** What hosts offer beyond the language's own globals. */
const HOST_GLOBALS = ["arguments", "crypto", "fetch", "performance", "process", "setTimeout", "TextEncoder", "URL"];

/** A function can be copied by its source if it uses nothing but its parameters and the standard globals. */
function writeFunction(source: string, path: string): es.Expression {
  // A method's source is not an expression, so it is parsed inside an object literal.
  for (const [text, isMethod] of [[source, false] as const, [`{ ${source} }`, true] as const]) {
    const parsed = parseWhole(text);
    if (!parsed) continue;
    const outer = outerNames(text);
    if (outer.length > 0) throw new NotEmbeddable(path, `uses "${outer[0]}" from outside the function`);
    return isMethod ? (((parsed as es.ObjectExpression).properties[0] as es.Property).value as es.Expression) : parsed;
  }
  throw new NotEmbeddable(path, "is a built-in or bound function");
}

function parseWhole(text: string): es.Expression | undefined {
  try {
    const expression = parseExpressionAt(text, 0, ACORN_OPTIONS);
    return expression.end === text.length ? (expression as es.Expression) : undefined;
  } catch {
    return undefined;
  }
}

/** The function's free variables. esbuild's `define` renames a name only where nothing declares it, which finds them. */
function outerNames(text: string): string[] {
  const globals = new Set([...(runInNewContext("Reflect.ownKeys(globalThis)") as string[]), ...HOST_GLOBALS]);
  const names = [...namesIn(text)].filter((name) => !globals.has(name));
  const define = Object.fromEntries(names.map((name, index) => [name, `__outer_${index}__`]));
  const renamed = namesIn(transformSync(`export default (${text})`, { define }).code);
  return names.filter((name) => name === "import" || renamed.has(define[name]!));
}

/** The identifiers in some code, with `this` and `import`, which also refer to what is around a function. */
function namesIn(code: string): Set<string> {
  const tokens = [...tokenizer(code, ACORN_OPTIONS)].filter(
    ({ type }) => type === tokTypes.name || type === tokTypes._this || type === tokTypes._import,
  );
  return new Set(tokens.map(({ start, end }) => code.slice(start, end)));
}
