import { isObject, KIND, kindOf } from "../../brands.js";
import type { Context, RenderGenerator } from "../../render/context.js";
import { FilterError } from "../../errors/classes.js";
import { hardenJson } from "../../text/escape.js";
import { checked, descend } from "../../limits/checks.js";
import { formatNumber } from "../../numbers/format.js";
import { LoopObject } from "../../tags/loop-object.js";
import { isHash, isList, keysOf, listOf } from "../../values/collections.js";
import { toPrimitive } from "../../values/primitive.js";
import { readKey } from "../../values/read.js";
import { hasMethod, resolveValue } from "../../values/resolve.js";
import { toText } from "../../values/to-text.js";
import { escapeInPieces } from "./encoding.js";
import { keyword, type Keywords } from "./keywords.js";
import { run } from "./sequence.js";
import { isDate } from "../../values/builtins.js";
import { turnIfDue } from "../../render/turns.js";

/** As in `JSON.stringify`. */
const MAX_INDENT = 10;
/** Shorter text is quicker to write again than to remember. */
const WORTH_KEEPING = 256;

/** Nothing in the result can end a `<script>`. It has quotes, though, so under autoescape it is text like any other. */
export function json(context: Context, input: unknown, keywords: Keywords, indent?: unknown): unknown {
  return run(context, serialize(context, input, indentation(indent ?? keyword(keywords, "indent")), false));
}

/** `json` for a person to read: it marks a cycle in place of failing. */
export function inspectJson(context: Context, input: unknown, keywords: Keywords, indent?: unknown): unknown {
  return run(context, serialize(context, input, indentation(indent ?? keyword(keywords, "indent")), true));
}

/** A number of spaces, or the whitespace itself. Anything else would not be JSON. */
function indentation(given: unknown): string {
  const plain = toPrimitive(given) ?? 0;
  if (typeof plain === "string" && /^[\t ]*$/.test(plain)) return plain.slice(0, MAX_INDENT);
  const spaces = isObject(plain) ? NaN : Number(plain);
  if (Number.isNaN(spaces)) throw new FilterError("the indent must be a number, or a string of spaces or tabs");
  return " ".repeat(Math.max(Math.min(spaces, MAX_INDENT), 0));
}

function* serialize(context: Context, root: unknown, indent: string, marksCycles: boolean): RenderGenerator<string> {
  const ancestors: object[] = [];
  const labels = new Map<unknown, string>();
  /** By depth. With each shared branch written once, data that stands for too much text fails at once. */
  const written = new Map<number, Map<object, string>>();
  let cycles = 0;

  function* branch(value: object, depth: number): RenderGenerator<string> {
    if (ancestors.includes(value)) {
      if (!marksCycles) throw new FilterError("the data is cyclic, which JSON cannot express; inspect can show it");
      cycles++;
      return '"[Circular]"';
    }
    let text = written.get(depth)?.get(value);
    if (text !== undefined) return text;
    const cyclesBefore = cycles;
    const inner = descend(context, depth);
    ancestors.push(value);
    // A class often hides members from JSON with `toJSON`.
    let shown = !Array.isArray(value) && hasMethod(value, "toJSON") ? resolveValue(context, value.toJSON()) : value;
    if (shown instanceof LoopObject) shown = shown.snapshot();
    if (shown instanceof Promise) shown = yield shown;
    text = leaf(context, shown) ?? (yield* members(shown as object, depth, inner));
    ancestors.pop();
    if (cycles === cyclesBefore && text.length > WORTH_KEEPING) {
      written.set(depth, (written.get(depth) ?? new Map<object, string>()).set(value, text));
    }
    return text;
  }

  function* members(value: object, depth: number, inner: number): RenderGenerator<string> {
    const isArray = isList(value) && kindOf(value) !== "keyed";
    const listed = isList(value) ? listOf(context, value) : namesOf(context, value);
    const lineBreak = indent && `\n${indent.repeat(depth)}`;
    let text = "";
    for (const entry of (listed instanceof Promise ? yield listed : listed) as unknown[]) {
      context.budget?.spend(1);
      const turn = turnIfDue(context);
      if (turn) yield turn;
      let member = isArray ? (resolveValue(context, entry) ?? null) : readKey(context, value, entry);
      if (member instanceof Promise) member = (yield member) ?? null;
      if (member === undefined) continue;
      let label = isArray ? "" : labels.get(entry);
      if (label === undefined) {
        labels.set(entry, (label = `${quote(context, toText(context, entry))}:${indent && " "}`));
      }
      const shown = leaf(context, member) ?? (yield* branch(member as object, inner));
      text = checked(context, text + (text && ",") + lineBreak + indent + label + shown);
    }
    return checked(context, (isArray ? "[" : "{") + text + (text && lineBreak) + (isArray ? "]" : "}"));
  }

  return leaf(context, root) ?? (yield* branch(root as object, 0));
}

/** The JSON of a value that has no members. */
function leaf(context: Context, value: unknown): string | undefined {
  // An instance's text may show what its `toJSON` hides, so it is used only when there is nothing else to write.
  if (isHash(value) && (hasMethod(value, "toJSON") || keysOf(context, value).length > 0)) return undefined;
  const plain = isObject(value) ? toPrimitive(value) : value;
  if (typeof plain === "string") return quote(context, plain);
  if (typeof plain === "number") {
    if (!Number.isFinite(plain)) return "null";
    return kindOf(value) === "float" ? String(value) : formatNumber(plain);
  }
  if (typeof plain === "bigint" || typeof plain === "boolean") return `${plain}`;
  if (isDate(plain)) return Number.isNaN(plain.getTime()) ? "null" : `"${plain.toISOString()}"`;
  return isObject(plain) ? undefined : "null";
}

function quote(context: Context, text: string): string {
  if (!/[^ !#-%(-;=?-[\]-~]/.test(text)) return checked(context, `"${text}"`);
  return `"${escapeInPieces(context, text, (piece) => hardenJson(JSON.stringify(piece).slice(1, -1)))}"`;
}

/** A drop also shows its getters, but not its methods, which may do more than answer. */
function namesOf(context: Context, hash: object): unknown[] {
  if (kindOf(hash) !== "drop") return keysOf(context, hash);
  const names = new Set(keysOf(context, hash));
  for (let owner: object | null = hash; owner && KIND in owner; owner = Reflect.getPrototypeOf(owner)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (Object.hasOwn(descriptor, "get")) names.add(name);
    }
  }
  return [...names];
}
