import type * as Yaml from "yaml";
import type { ParsedNode, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { narrow } from "../../runtime/numbers/convert.js";
import { float } from "../../runtime/numbers/float.js";
import { quoted } from "../diagnostics.js";
import { checkDataDepth, DataFault, isDataObject, withEntry, type DataObject } from "./values.js";
import { checkSpaces, explainYamlError } from "./yaml-faults.js";

/** The `yaml` package. Callers pass it in, so that each can load it when it is first needed. */
export type YamlLibrary = typeof Yaml;

/** How another program's reading of YAML differs. */
export interface YamlRules {
  /** A repeated key, a key that is not text, an unknown tag and an odd space are no faults. */
  lenient: boolean;
  /** The value of a scalar that has neither quotes nor a tag. `usual` is its value in YAML 1.2. */
  plainScalar(text: string, usual: unknown): unknown;
}

/** Throws a `DataFault`. Gives null for a document that is empty or has only comments. */
export function parseYaml(written: string, yaml: YamlLibrary, rules?: YamlRules): unknown {
  const text = written.replace(/\r(?!\n)/g, "\n");
  const document = yaml.parseDocument(text, {
    // With every integer a bigint, a number is known to be a float.
    intAsBigInt: true,
    // The library's search for repeated keys is quadratic, so `YamlReader` does that.
    uniqueKeys: false,
    prettyErrors: false,
    resolveKnownTags: false,
    customTags: ["binary"],
  });
  if (!rules?.lenient) checkSpaces(text, document, yaml);
  const error =
    document.errors[0] ?? document.warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED" && !rules?.lenient);
  if (error) throw explainYamlError(error, text);
  return new YamlReader(yaml, rules).value(document.contents, 0);
}

class YamlReader {
  /** An alias shares its anchor's value, so no nesting of aliases makes the data larger than the file. */
  readonly #anchors = new Map<string, unknown>();

  constructor(
    private readonly yaml: YamlLibrary,
    private readonly rules: YamlRules | undefined,
  ) {}

  value(node: ParsedNode | null, depth: number): unknown {
    if (!node) return null;
    checkDataDepth(depth, node.range[0]);
    if (this.yaml.isAlias(node)) {
      if (!this.#anchors.has(node.source)) throw faultAt(node, `no anchor ${quoted(node.source)} ends before this`);
      return this.#anchors.get(node.source);
    }
    const value = this.yaml.isScalar(node) ? this.#scalar(node) : this.#collection(node, depth + 1);
    if (node.anchor) this.#anchors.set(node.anchor, value);
    return value;
  }

  #scalar(node: Scalar.Parsed): unknown {
    const usual = toScalar(node);
    return this.rules && node.type === "PLAIN" && !node.tag ? this.rules.plainScalar(node.source, usual) : usual;
  }

  #collection(node: YAMLMap.Parsed | YAMLSeq.Parsed, depth: number): unknown {
    return this.yaml.isMap(node) ? this.#hash(node, depth) : node.items.map((item) => this.value(item, depth));
  }

  #hash({ items }: YAMLMap.Parsed, depth: number): DataObject {
    let hash: DataObject = {};
    const written = new Set<string>();
    const merged = new Set<string>();
    for (const pair of items) {
      const key = this.#key(pair.key, depth);
      const value = this.value(pair.value, depth);
      if (key === "<<" && this.yaml.isScalar(pair.key) && pair.key.type === "PLAIN") {
        for (const [name, inherited] of [value].flat().flatMap((other) => entriesToMerge(other, pair.key))) {
          if (!written.has(name) && !merged.has(name)) hash = withEntry(hash, name, inherited);
          merged.add(name);
        }
      } else {
        if (written.has(key) && !this.rules?.lenient) throw faultAt(pair.key, `the key ${quoted(key)} is given twice`);
        written.add(key);
        hash = withEntry(hash, key, value);
      }
    }
    return hash;
  }

  /** A key is text, as it was written: `007` and `1.10` keep their zeros. */
  #key(node: ParsedNode, depth: number): string {
    const value = this.value(node, depth);
    if (this.yaml.isScalar(node)) return node.source;
    if (typeof value === "object" && !this.rules?.lenient) {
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
  if (isDataObject(value)) return value instanceof Map ? [...value] : Object.entries(value);
  throw faultAt(at, '"<<" can merge only mappings');
}

function faultAt({ range: [start, end] }: ParsedNode, message: string): DataFault {
  return new DataFault(message, start, end);
}
