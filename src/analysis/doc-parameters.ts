// Reads the `@param` lines of a `doc` tag, as Shopify's LiquidDoc writes them.

import type { Node } from "../parser/ast.js";
import { eachNode } from "./walk.js";

export type DocType =
  | { kind: "string" | "number" | "boolean" | "object" }
  | { kind: "list"; item: DocType | undefined }
  | { kind: "choice"; values: readonly string[] };

export interface DocParameter {
  name: string;
  /** The name is in brackets. */
  isOptional: boolean;
  /** It is `undefined` if there is none, or if it names one of a store's objects, such as `product`. */
  type: DocType | undefined;
  /** What stands between the braces. */
  typeText: string;
}

export type DocParameters = ReadonlyMap<string, DocParameter>;

/** A type in braces, which may hold a quoted brace, and then a name that may be in brackets. */
const PARAMETER = /^@param[ \t]+(?:\{((?:[^}'"]|'[^']*'|"[^"]*")*)\}[ \t]*)?(\[[ \t]*)?([\p{L}_][\p{L}\p{N}_-]*\??)/u;
const QUOTED = /'[^']*'|"[^"]*"/g;

/** Bounds the work of `PARAMETER` on one line. */
const MAX_LINE = 2000;

export function docParameters(body: readonly Node[]): DocParameters {
  const parameters = new Map<string, DocParameter>();
  eachNode(body, (node) => {
    if (node.type !== "Comment" || node.tag !== "doc") return;
    for (const line of node.value.split("\n")) {
      const [, written = "", bracket, name] = PARAMETER.exec(line.trim().slice(0, MAX_LINE)) ?? [];
      if (name === undefined || parameters.has(name)) continue;
      const typeText = written.trim();
      parameters.set(name, { name, isOptional: bracket !== undefined, type: parseType(typeText), typeText });
    }
  });
  return parameters;
}

function parseType(text: string): DocType | undefined {
  if (/^\w+\[\]$/.test(text)) return { kind: "list", item: parseType(text.slice(0, -2)) };
  const kind = text.toLowerCase();
  if (kind === "string" || kind === "number" || kind === "boolean" || kind === "object") return { kind };
  const isChoice = /^'(?:\s*\|\s*')*$/.test(text.replace(QUOTED, "'"));
  const values = isChoice ? text.match(QUOTED)?.map((value) => value.slice(1, -1)) : undefined;
  return values && { kind: "choice", values };
}
