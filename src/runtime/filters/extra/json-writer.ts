import { isObject, KIND, kindOf } from "../../brands.js";
import { FilterError } from "../../errors/classes.js";
import { CAN_SUSPEND, FAST_PATHS } from "../../features.js";
import { checked, descend, spend, spendOn } from "../../limits/checks.js";
import { formatNumber } from "../../numbers/format.js";
import type { Context } from "../../render/context.js";
import { turnIfDue } from "../../render/turns.js";
import { LoopObject, loopSnapshot } from "../../tags/loop-object.js";
import { BulkEscaper } from "../../text/bulk-escaper.js";
import { hardenJson } from "../../text/escape.js";
import { isDate } from "../../values/builtins.js";
import { isHash, isList, keysOf, listOf } from "../../values/collections.js";
import { toPrimitive } from "../../values/primitive.js";
import { readKey } from "../../values/read.js";
import { andThen, hasMethod, resolveValue, type MaybePromise } from "../../values/resolve.js";
import { toText } from "../../values/to-text.js";
import { escapeInPieces } from "./encoding.js";

/** Shorter JSON is quicker to write again than to remember. */
const MIN_REMEMBERED_LENGTH = 256;

/** An array or an object whose JSON is being written. */
interface Container {
  /** The object whose keys `entries` lists. It is absent for an array, whose `entries` are its items. */
  owner: object | undefined;
  entries: readonly unknown[];
  depth: number;
}

/** Writes one value as JSON. It reads each member once, by the template's rules, and waits for those that are promises. */
export class JsonWriter {
  readonly #ancestors: object[] = [];
  /** The JSON of each key, with its colon. */
  readonly #labels = new Map<unknown, string>();
  /** By depth. Each shared branch is written once, so data that stands for too much text reaches the limit at once. */
  readonly #written: Map<object, string>[] = [];
  #cycles = 0;

  constructor(
    private readonly context: Context,
    private readonly indent: string,
    private readonly marksCycles: boolean,
  ) {}

  write(value: unknown, depth: number): MaybePromise<string> {
    const { context } = this;
    if (FAST_PATHS && !isObject(value)) return primitiveJson(context, value);
    const isPlain = FAST_PATHS && isPlainData(value as object);
    return (isPlain ? undefined : scalarJson(context, value)) ?? this.#branch(value as object, depth, isPlain);
  }

  #branch(value: object, depth: number, isPlain: boolean): MaybePromise<string> {
    if (this.#ancestors.includes(value)) {
      if (!this.marksCycles)
        throw new FilterError("the data is cyclic, which JSON cannot express; inspect can show it");
      this.#cycles++;
      return '"[Circular]"';
    }
    const known = this.#written.at(depth)?.get(value);
    if (known !== undefined) return known;
    const cyclesBefore = this.#cycles;
    descend(this.context, depth);
    this.#ancestors.push(value);
    const pending = isPlain ? this.#open(value, depth) : this.#convert(value, depth);
    return typeof pending === "string"
      ? this.#close(pending, depth, cyclesBefore)
      : andThen(pending, (text) => this.#close(text, depth, cyclesBefore));
  }

  #close(text: string, depth: number, cyclesBefore: number): string {
    const value = this.#ancestors.pop()!;
    if (this.#cycles === cyclesBefore && text.length > MIN_REMEMBERED_LENGTH) {
      while (this.#written.length <= depth) this.#written.push(new Map());
      this.#written[depth]!.set(value, text);
    }
    return text;
  }

  /** A class often hides members from JSON with `toJSON`. */
  #convert(value: object, depth: number): MaybePromise<string> {
    const { context } = this;
    const shown = !Array.isArray(value) && hasMethod(value, "toJSON") ? resolveValue(context, value.toJSON()) : value;
    return andThen(
      shown instanceof LoopObject ? loopSnapshot(shown) : shown,
      (content) => scalarJson(context, content) ?? this.#open(content as object, depth),
    );
  }

  #open(value: object, depth: number): MaybePromise<string> {
    const { context } = this;
    if (!isList(value)) return this.#members({ owner: value, entries: namesOf(context, value), depth }, 0, "");
    const owner = kindOf(value) === "keyed" ? value : undefined;
    return andThen(listOf(context, value), (entries) => this.#members({ owner, entries, depth }, 0, ""));
  }

  /** Writes the members from `start` on, after the JSON of those before. */
  #members(container: Container, start: number, before: string): MaybePromise<string> {
    const { context, indent } = this;
    const { owner, entries, depth } = container;
    const lineBreak = indent && `\n${indent.repeat(depth)}`;
    const [opening, comma] = [(owner ? "{" : "[") + lineBreak + indent, `,${lineBreak}${indent}`];
    let text = before;
    for (let index = start; index < entries.length; index++) {
      spend(context, 1);
      const turn = turnIfDue(context);
      if (turn) return this.#resume(container, index, text, turn.then(noText));
      const entry = entries[index];
      const member = owner ? readKey(context, owner, entry) : (resolveValue(context, entry) ?? null);
      if (member === undefined) continue;
      text = text ? text + comma : opening;
      if (owner) text += this.#label(entry);
      const json =
        CAN_SUSPEND && member instanceof Promise ? this.#writeLater(member, depth + 1) : this.write(member, depth + 1);
      if (typeof json !== "string") return this.#resume(container, index + 1, text, json);
      text = checked(context, text + json);
    }
    if (!text) return owner ? "{}" : "[]";
    return checked(context, text + (lineBreak + (owner ? "}" : "]")));
  }

  // These two are methods of their own because a closure in the loop above would slow down every iteration.

  #writeLater(pending: Promise<unknown>, depth: number): MaybePromise<string> {
    return andThen(pending, (value) => this.write(value, depth));
  }

  #resume(container: Container, next: number, text: string, pending: Promise<string>): MaybePromise<string> {
    return andThen(pending, (json) => this.#members(container, next, checked(this.context, text + json)));
  }

  #label(key: unknown): string {
    let label = this.#labels.get(key);
    if (label === undefined) {
      label = `${quote(this.context, toText(this.context, key))}:${this.indent && " "}`;
      this.#labels.set(key, label);
    }
    return label;
  }
}

function noText(): string {
  return "";
}

/** An array, or an object literal that offers no other form of itself. */
function isPlainData(value: object): boolean {
  if (Array.isArray(value)) return true;
  const { toJSON, toString } = value as { toJSON?: unknown; toString: unknown };
  const { prototype } = Object;
  return (
    Object.getPrototypeOf(value) === prototype &&
    toJSON === undefined &&
    toString === prototype.toString &&
    !kindOf(value)
  );
}

/** The JSON of a value that has no members, or `undefined` for a list or a hash. */
function scalarJson(context: Context, value: unknown): string | undefined {
  // An instance's text may show what its `toJSON` hides, so it is used only when there is nothing else to write.
  if (isHash(value) && (hasMethod(value, "toJSON") || keysOf(context, value).length > 0)) return undefined;
  const plain = toPrimitive(value);
  if (kindOf(value) === "float" && Number.isFinite(plain)) return String(value);
  if (isDate(plain)) return Number.isNaN(plain.getTime()) ? "null" : `"${plain.toISOString()}"`;
  return isObject(plain) ? undefined : primitiveJson(context, plain);
}

export function primitiveJson(context: Context, value: unknown): string {
  if (typeof value === "string") return quote(context, value);
  if (typeof value === "number") return Number.isFinite(value) ? formatNumber(value) : "null";
  spendOn(context, value);
  return typeof value === "bigint" || typeof value === "boolean" ? `${value}` : "null";
}

function escapeString(text: string): string {
  return hardenJson(JSON.stringify(text).slice(1, -1));
}

let bulkEscaper: BulkEscaper | undefined;

function quote(context: Context, text: string): string {
  spendOn(context, text);
  if (!/[\0-\x1f"&'<>\\\u2028\u2029\ud800-\udfff]/.test(text)) return checked(context, `"${text}"`);
  if (FAST_PATHS && text.length * 6 + 2 <= context.settings.maxCharacters && !hasLineSeparator(text)) {
    const escaped = (bulkEscaper ??= new BulkEscaper("json", escapeString)).escape(text);
    if (escaped !== undefined) return `"${escaped}"`;
  }
  return `"${escapeInPieces(context, text, escapeString)}"`;
}

function hasLineSeparator(text: string): boolean {
  return text.includes("\u2028") || text.includes("\u2029");
}

/** A drop also shows its getters, but not its methods, which may have side effects. */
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
