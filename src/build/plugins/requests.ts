import { dirname, relative, resolve } from "node:path";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import { withSlashes } from "../paths.js";

/** The modules that a plugin supplies. A bundler's id says all about one, so no state passes between loads. */
export type Request =
  /** What the application imports. */
  | { kind: "page"; file: string }
  /** One function of a template: the one in `file`, or the one called `name` that was reached from there. */
  | { kind: "routine"; file: string; root: string; name: string | undefined; entry: ScopeMode }
  | { kind: "table"; root: string }
  | { kind: "settings" };

const VIRTUAL = "liquid-compiler-generated-";
const SETTINGS = `${VIRTUAL}settings`;
const TABLE = `${VIRTUAL}table-`;

export const VIRTUAL_ID = /^liquid-compiler-generated-/;
export const ROUTINE_ID = /\.liquid\?(.*&)?liquid=/;
export const ANY_ID = /\.liquid(\?|$)|^liquid-compiler-generated-/;

/** Bundlers decode queries and look for extensions in them, each its own way. */
const pack = (text: string): string => Buffer.from(text).toString("base64url");
const unpack = (text: string): string => Buffer.from(text, "base64url").toString();

/** Paths in queries are relative, because ids end up in the output. */
export function idOf(request: Exclude<Request, { kind: "page" }>, project: string): string {
  if (request.kind === "settings") return SETTINGS;
  if (request.kind === "table") return TABLE + pack(relative(project, request.root));
  const { file, root, name, entry } = request;
  const way = relative(dirname(file), root);
  return `${withSlashes(file)}?liquid=${entry}${way && `&root=${pack(way)}`}${name ? `&name=${pack(name)}` : ""}`;
}

/** Gives nothing for an import of a template's text or address, such as Vite's `?raw`. */
export function requestOf(id: string, project: string): Request | undefined {
  if (id === SETTINGS) return { kind: "settings" };
  if (id.startsWith(TABLE)) return { kind: "table", root: resolve(project, unpack(id.slice(TABLE.length))) };
  const [, path, search] = /^([^\0]*\.liquid)(?:\?(.*))?$/.exec(id) ?? [];
  const query = new URLSearchParams(search);
  if (path === undefined || ["raw", "url", "inline"].some((key) => query.has(key))) return undefined;
  const file = resolve(path);
  const entry = query.get("liquid");
  if (entry !== "isolated" && entry !== "shared") return { kind: "page", file };
  const root = resolve(dirname(file), unpack(query.get("root") ?? ""));
  return { kind: "routine", file, root, name: unpack(query.get("name") ?? "") || undefined, entry };
}
