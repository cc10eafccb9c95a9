import type * as es from "estree";

export type Primitive = string | number | bigint | boolean | null;

/** The one way in which text from a template, a file name or an option becomes code. */
export function literal(value: Primitive): es.Expression {
  if (typeof value === "string") return { type: "Literal", value, raw: quote(value) };
  if (typeof value === "boolean" || value === null) return { type: "Literal", value, raw: `${value}` };
  if (value < 0 || Object.is(value, -0)) {
    return { type: "UnaryExpression", operator: "-", prefix: true, argument: literal(-value) };
  }
  if (typeof value === "bigint") return { type: "Literal", value, bigint: `${value}`, raw: `${value}n` };
  return { type: "Literal", value, raw: `${value}` };
}

/** What would end a `<script>` element or change how it is read, and the line breaks that old parsers reject. */
const UNSAFE = /<(?=\/?script|!--)|[\u2028\u2029]/gi;

export function escapeForScript(code: string): string {
  if (code.search(UNSAFE) < 0) return code;
  return code.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function quote(text: string): string {
  return /[^\w -]/.test(text) ? escapeForScript(JSON.stringify(text)) : `"${text}"`;
}

/** Plain data, as JSON holds it. */
export function dataLiteral(value: unknown): es.Expression {
  if (Array.isArray(value)) return { type: "ArrayExpression", elements: value.map(dataLiteral) };
  if (typeof value !== "object" || value === null) return literal((value ?? null) as Primitive);
  return objectLiteral(Object.entries(value).map(([key, item]) => [key, dataLiteral(item)]));
}

export function objectLiteral(entries: readonly (readonly [key: string, value: es.Expression])[]): es.Expression {
  const properties = entries.map(([key, value]): es.Property => ({
    type: "Property",
    kind: "init",
    key: literal(key),
    value,
    // Written plainly, this key would set the prototype.
    computed: key === "__proto__",
    method: false,
    shorthand: false,
  }));
  return { type: "ObjectExpression", properties };
}
