import { dirname, relative, resolve } from "node:path";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import { withSlashes } from "../paths.js";

/** The template in `file`, or the one called `name` that was reached from there. The table of templates has no file. */
export type TemplateAddress = { file: string; name: undefined } | { file: string | undefined; name: string };

/** The modules that a plugin supplies. A module's id says all about it, so no state passes between loads. */
export type ModuleRequest =
  /** What the application imports. */
  | { kind: "page"; file: string }
  | ({ kind: "function"; root: string; scopeMode: ScopeMode } & TemplateAddress)
  | { kind: "table"; root: string }
  /** Those of the theme or the site at `root`. */
  | { kind: "settings"; root: string }
  /** A module of the runtime, by its path in dist/portable. */
  | { kind: "runtime"; path: string };

export const TEMPLATE_ID = /\.liquid(\?|$)/;
export const FUNCTION_ID = /\.liquid\?(.*&)?liquid=/;

/** The id of a module without a file, unless it is the runtime's: a word, a packed root, and perhaps a packed name. */
const VIRTUAL_PATH = /^(settings|table|isolated|shared)-([\w-]*)(?:\/([\w-]+))?$/;

/** Bundlers decode queries and look for extensions in them, each its own way. */
const pack = (text: string): string => Buffer.from(text).toString("base64url");
const unpack = (text: string): string => Buffer.from(text, "base64url").toString();

/** Turns requests into one bundler's ids and back. Paths inside ids are relative, because ids end up in the output. */
export class ModuleIds {
  /** `virtualPrefix` begins the id of each module that has no file. */
  constructor(
    private readonly virtualPrefix: string,
    private readonly projectFolder: string,
  ) {}

  idOf(request: Exclude<ModuleRequest, { kind: "page" }>): string {
    switch (request.kind) {
      case "settings":
      case "table":
        return this.#virtualId(request.kind, request.root);
      case "runtime":
        return this.virtualPrefix + request.path;
      case "function": {
        const { file, root, name, scopeMode } = request;
        if (file === undefined) return `${this.#virtualId(scopeMode, root)}/${pack(name!)}`;
        const toRoot = withSlashes(relative(dirname(file), root));
        const query = `liquid=${scopeMode}${toRoot && `&root=${pack(toRoot)}`}${name ? `&name=${pack(name)}` : ""}`;
        return `${withSlashes(file)}?${query}`;
      }
    }
  }

  /** Gives nothing for another plugin's module, or for an import of a template's text or address, such as Vite's `?raw`. */
  requestOf(id: string): ModuleRequest | undefined {
    if (id.startsWith(this.virtualPrefix)) return this.#virtualRequest(id.slice(this.virtualPrefix.length));
    const [, path, search] = /^([^\0]*\.liquid)(?:\?(.*))?$/.exec(id) ?? [];
    const query = new URLSearchParams(search);
    if (path === undefined || ["raw", "url", "inline"].some((key) => query.has(key))) return undefined;
    const file = resolve(path);
    const scopeMode = query.get("liquid");
    if (scopeMode !== "isolated" && scopeMode !== "shared") return { kind: "page", file };
    const root = resolve(dirname(file), unpack(query.get("root") ?? ""));
    return { kind: "function", file, root, name: unpack(query.get("name") ?? "") || undefined, scopeMode };
  }

  #virtualId(word: string, root: string): string {
    return `${this.virtualPrefix}${word}-${pack(withSlashes(relative(this.projectFolder, root)))}`;
  }

  #virtualRequest(path: string): ModuleRequest {
    const [, word, packedRoot, packedName] = VIRTUAL_PATH.exec(path) ?? [];
    if (word === undefined) return { kind: "runtime", path };
    const root = resolve(this.projectFolder, unpack(packedRoot!));
    if (word === "settings" || word === "table") return { kind: word, root };
    return { kind: "function", file: undefined, root, name: unpack(packedName!), scopeMode: word as ScopeMode };
  }
}
