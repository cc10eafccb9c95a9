import { generate, parse } from "#estree";
import type * as es from "estree";
import type { Source } from "../source/source.js";
import type { Arguments, CustomSection } from "../parser/ast.js";
import { LiquidError, messageOf } from "../runtime/errors/classes.js";
import type { TagDefinition } from "../runtime/extensions/tag-types.js";
import { locate } from "../runtime/errors/locate.js";
import * as b from "./estree/builders.js";
import { escapeForScript } from "./estree/literal.js";

/** A hook runs once, so that every target and both back ends get the same code from it. */
const hookResults = new WeakMap<CustomSection, es.Expression>();

/** Runs a tag's compile-time hook, once. Gives a function of one array: `safe`, the body, the arguments, then the keywords' values. */
export function compileHook(...args: Parameters<typeof runHook>): es.Expression {
  const [, section] = args;
  if (!hookResults.has(section)) hookResults.set(section, runHook(...args));
  return hookResults.get(section)!;
}

function runHook(
  definition: TagDefinition,
  section: CustomSection,
  { args, keywords }: Arguments,
  source: Source,
): es.Expression {
  const positional = args.map((_, index) => `arg${index}`);
  const named = keywords.map(({ name }, index) => [name, `keyword${index}`] as const);
  const { name, markup, parsed } = section;
  try {
    const code = definition.compile!({
      name,
      markup,
      parsed,
      args: positional,
      kwargs: Object.assign(Object.create(null) as object, Object.fromEntries(named)),
      body: "body",
      safe: (text) => `markSafe(\`\${(${text}\n)}\`)`,
      literal: (value) => generate(b.literal(value)),
    });
    const elements = ["markSafe", "body", ...positional, ...named.map(([, local]) => local)].map(b.id);
    return b.arrow([{ type: "ArrayPattern", elements }], parseHookResult(code));
  } catch (cause) {
    const error = new LiquidError(`the compile hook of "${name}" failed: ${messageOf(cause)}`, {
      code: "host-error",
      cause,
    });
    throw locate(error, source.place(section));
  }
}

function parseHookResult(code: unknown): es.Expression {
  if (typeof code !== "string") throw new TypeError("it has to return a string of JavaScript");
  // Inside a plain function, `await` and `yield` are the errors that they would be in the generated code.
  const { body } = parse(`() => (${code}\n)`, { ecmaVersion: "latest", sourceType: "module" }) as es.Program;
  const wrapper = body.length === 1 && body[0]!.type === "ExpressionStatement" ? body[0]!.expression : undefined;
  if (wrapper?.type !== "ArrowFunctionExpression") throw new SyntaxError("it has to return one expression");
  hardenLiterals(wrapper.body);
  return wrapper.body as es.Expression;
}

/** Escapes the hook's strings, so that generated code stays safe inside a `<script>` element. */
function hardenLiterals(node: object): void {
  for (const [key, value] of Object.entries(node) as [string, unknown][]) {
    if (key === "raw" && typeof value === "string") Reflect.set(node, key, escapeForScript(value));
    else if (typeof value === "object" && value !== null) hardenLiterals(value);
  }
}
