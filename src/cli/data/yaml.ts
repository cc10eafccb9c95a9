import {
  isAlias,
  isMap,
  isScalar,
  parseDocument,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";
import { quoted } from "../../source/diagnostics.js";
import { narrow } from "../../runtime/numbers/convert.js";
import { float } from "../../runtime/numbers/float.js";
import { checkDepth, DataFault, withEntry, type Hash } from "./values.js";

/** Throws a `DataFault`. An empty document has no variables. */
export function parseYaml(text: string): unknown {
  // With every integer a bigint, a number is known to be a float. The library's search for repeated keys is quadratic.
  const { contents, errors, warnings } = parseDocument(text.replace(/\r(?!\n)/g, "\n"), {
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
    resolveKnownTags: false,
    customTags: ["binary"],
  });
  const fault = errors[0] ?? warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
  if (!fault) return new YamlReader().value(contents, 0) ?? {};
  const message = fault.code === "MULTIPLE_DOCS" ? "the data has to be one YAML document" : fault.message;
  throw new DataFault(message, ...fault.pos);
}

class YamlReader {
  /** An alias shares its anchor's value, so no nesting of aliases makes the data larger than the file. */
  readonly #anchors = new Map<string, unknown>();

  value(node: ParsedNode | null, depth: number): unknown {
    if (!node) return null;
    checkDepth(depth, node.range[0]);
    if (isAlias(node)) {
      if (!this.#anchors.has(node.source)) throw faultAt(node, `no anchor ${quoted(node.source)} ends before this`);
      return this.#anchors.get(node.source);
    }
    const value = isScalar(node) ? toScalar(node) : this.#collection(node, depth + 1);
    if (node.anchor) this.#anchors.set(node.anchor, value);
    return value;
  }

  #collection(node: YAMLMap.Parsed | YAMLSeq.Parsed, depth: number): unknown {
    return isMap(node) ? this.#hash(node, depth) : node.items.map((item) => this.value(item, depth));
  }

  #hash({ items }: YAMLMap.Parsed, depth: number): Hash {
    let hash: Hash = {};
    const written = new Set<string>();
    const merged = new Set<string>();
    for (const pair of items) {
      const key = this.#key(pair.key, depth);
      const value = this.value(pair.value, depth);
      if (key === "<<" && isScalar(pair.key) && pair.key.type === "PLAIN") {
        for (const [name, inherited] of [value].flat().flatMap((other) => entriesToMerge(other, pair.key))) {
          if (!written.has(name) && !merged.has(name)) hash = withEntry(hash, name, inherited);
          merged.add(name);
        }
      } else {
        if (written.has(key)) throw faultAt(pair.key, `the key ${quoted(key)} is given twice`);
        written.add(key);
        hash = withEntry(hash, key, value);
      }
    }
    return hash;
  }

  /** A key is text, as it was written: `007` and `1.10` keep their zeros. */
  #key(node: ParsedNode, depth: number): string {
    const value = this.value(node, depth);
    if (isScalar(node)) return node.source;
    if (typeof value === "object") {
      throw faultAt(node, "a key has to be text; put quotes around a value that has braces");
    }
    return String(value);
  }
}

function toScalar({ value }: Scalar): unknown {
  if (typeof value === "bigint") return narrow(value);
  return typeof value === "number" ? float(value) : value;
}

function entriesToMerge(value: unknown, at: ParsedNode): [string, unknown][] {
  if (value instanceof Map) return [...(value as Map<string, unknown>)];
  if (value && Object.getPrototypeOf(value) === Object.prototype) return Object.entries(value);
  throw faultAt(at, '"<<" can merge only mappings');
}

function faultAt({ range: [start, end] }: ParsedNode, message: string): DataFault {
  return new DataFault(message, start, end);
}
