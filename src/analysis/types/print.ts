// Writes shapes as TypeScript. A name or a value from a template is only ever written as a string literal or a plain identifier.

import type { DocType } from "../doc-parameters.js";
import type { Shape } from "./shape.js";

const UNKNOWN = "unknown";
const ANY_OBJECT = "object";

const DOCUMENTED_TYPES = { string: "Textual", number: "Numeric", boolean: "Lazy<boolean>", object: ANY_OBJECT };

/** TypeScript finds these on every object, so an optional field of such a name must accept what it finds. */
const INHERITED = new Set(Object.getOwnPropertyNames(Object.prototype));

/** A loop over a hash gives pairs, whose key and value are read by these positions. */
const KEY_POSITIONS = ["0", "first", "-2"];
const VALUE_POSITIONS = ["1", "last", "-1"];

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

/** The type of one template's data, as TypeScript text. */
export interface DataType {
  type: string;
  /** Declares the types that `type` refers to, for data that repeats itself. */
  aliases: string;
  /** Some field is required, so the data cannot be left out. */
  isRequired: boolean;
}

/** The aliases are named `prefix_1`, `prefix_2` and so on. */
export function printDataType(data: Shape, prefix: string, indent = ""): DataType {
  const printer = new Printer(prefix);
  const type = `${data.hasUnknownKeys ? "AtLeast" : "Exactly"}<${printer.members(grouped([data], "fields"), indent)}>`;
  let aliases = "";
  // Printing one of these can name more, which the loop then reaches too.
  for (const [shape, alias] of printer.aliases) aliases += `type ${alias} = ${printer.type([shape], "")};\n`;
  return { type, aliases, isRequired: [...data.fields.values()].some(({ isRequired }) => isRequired) };
}

/** Shapes that describe one value, as `list.first` and the items of a loop over `list` do. */
type Group = readonly Shape[];

function grouped(shapes: Group, kind: "fields" | "positions"): Map<string, Group> {
  const groups = new Map<string, Shape[]>();
  for (const shape of shapes) {
    for (const [key, child] of shape[kind]) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(child);
    }
  }
  return groups;
}

function isPlain(shape: Shape): boolean {
  return shape.fields.size === 0 && !shape.repeats && !shape.item && [...shape.positions.values()].every(isPlain);
}

/** Whether items are read only as `[key, value]` pairs would be, in which case the collection may be any hash. */
function mayBePairs(items: Group): boolean {
  const positions = [...grouped(items, "positions")];
  const inner = items.flatMap(({ item }) => item ?? []);
  const fitsPair = ([key, group]: [string, Group]): boolean =>
    VALUE_POSITIONS.includes(key) || (KEY_POSITIONS.includes(key) && group.every(isPlain));
  if (items.some(({ fields, repeats }) => fields.size > 0 || repeats)) return false;
  return positions.length + inner.length > 0 && positions.every(fitsPair) && inner.every(isPlain);
}

class Printer {
  /** The shapes that others repeat, which therefore need names. */
  readonly aliases = new Map<Shape, string>();

  constructor(private readonly prefix: string) {}

  members(groups: ReadonlyMap<string, Group>, indent: string): string {
    if (groups.size === 0) return "{}";
    const inner = `${indent}  `;
    const lines = [...groups].map(([key, group]) => {
      const isRequired = group.some((shape) => shape.isRequired);
      const type = !isRequired && INHERITED.has(key) ? UNKNOWN : this.type(group, inner);
      const written = /^[A-Za-z_]\w*$/.test(key) ? key : stringLiteral(key);
      return `${inner}${written}${isRequired ? `: ${type}` : `?: ${orNil(type)}`};\n`;
    });
    return `{\n${lines.join("")}${indent}}`;
  }

  type(group: Group, indent: string): string {
    const repeated = group.find(({ repeats }) => repeats)?.repeats;
    if (repeated) return this.#aliasOf(repeated);
    const inferred = this.#inferred(group, indent);
    const documented = new Map(group.flatMap((shape) => [...shape.documented]));
    const [type] = documented.size === 1 ? documented.values() : [];
    // How the template reads a list or an object says more than its documentation can.
    const isDetailed =
      inferred !== UNKNOWN && (type?.kind === "object" || (type?.kind === "list" && !isScalar(type.item)));
    const own = type && !isDetailed ? documentedType(type) : inferred;
    return own !== UNKNOWN && group.some(({ mayBeList }) => mayBeList) ? `OneOrMany<${own}>` : own;
  }

  #inferred(group: Group, indent: string): string {
    const [fields, positions] = [grouped(group, "fields"), grouped(group, "positions")];
    const items = group.flatMap(({ item }) => item ?? []);
    const hasUnknownKeys = group.some((shape) => shape.hasUnknownKeys);

    if (items.length > 0) {
      const all = [...items, ...[...positions.values()].flat()];
      const mayBeHash = mayBePairs(items) || (hasUnknownKeys && all.every(isPlain));
      if (fields.size === 0) return mayBeHash ? ANY_OBJECT : this.#list(all, indent);
      const hash = `Hash<${this.members(fields, indent)}>`;
      return mayBeHash ? hash : `${hash} | ${this.#list(all, indent)}`;
    }
    if (fields.size > 0) {
      // Every hash has a `first`, which is its first pair.
      const named = [...positions].filter(([key, shapes]) => key !== "first" || !shapes.every(isPlain));
      const members = new Map([...fields, ...named]);
      // As in `author.name | default: author`, a value that needs no field and is also printed may be a string.
      const needsField = [...members.values()].some((shapes) => shapes.some(({ isRequired }) => isRequired));
      const mayBeText = !needsField && group.some(({ isReadAsText }) => isReadAsText);
      return `Hash<${this.members(members, indent)}>${mayBeText ? " | Textual | Numeric" : ""}`;
    }
    // A string has positions too, and so has a hash.
    if (group.every(isPlain)) return hasUnknownKeys ? `${ANY_OBJECT} | string` : UNKNOWN;
    return mayBePairs([...(positions.get("first") ?? [])])
      ? ANY_OBJECT
      : `Positions<${this.members(positions, indent)}>`;
  }

  #list(items: Group, indent: string): string {
    const type = this.type(items, indent);
    const kind = items.some(({ parent }) => parent?.mayBeHashOfItems) ? "ListOrValues" : "List";
    return `${kind}<${items.some(({ isRequired }) => isRequired) ? type : orNil(type)}>`;
  }

  #aliasOf(shape: Shape): string {
    if (!this.aliases.has(shape)) this.aliases.set(shape, `${this.prefix}_${this.aliases.size + 1}`);
    return this.aliases.get(shape)!;
  }
}

function orNil(type: string): string {
  if (type === UNKNOWN) return type;
  return /^(?:Textual|Numeric|Lazy)\b/.test(type) ? `Nullable<${type}>` : `Optional<${type}>`;
}

function isScalar(type: DocType | undefined): boolean {
  return type !== undefined && type.kind !== "object";
}

function documentedType(type: DocType | undefined): string {
  if (!type) return UNKNOWN;
  if (type.kind === "list") return `List<${documentedType(type.item)}>`;
  return type.kind === "choice" ? `Lazy<${type.values.map(stringLiteral).join(" | ")}>` : DOCUMENTED_TYPES[type.kind];
}
