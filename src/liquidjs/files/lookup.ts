import { isRelative } from "../../runtime/tags/partials.js";
import type { MaybePromise } from "../../runtime/values/resolve.js";
import { run, type Steps } from "../generators.js";
import type { NormalizedFullOptions } from "../types.js";
import { MemoryFileSystem, notFound, type FS, type LookupType } from "./fs.js";
import { disk } from "./node.js";

/** A name to look up. */
export interface FileRequest {
  name: string;
  type: LookupType;
  /** The file that holds the name, if the name starts from there. */
  from: string | undefined;
  /** What the cache keeps it under otherwise. */
  key: string;
}

export interface FoundFile {
  path: string;
  text: string;
}

export function fileRequest(name: string, type: LookupType, from: string | undefined): FileRequest {
  if (typeof name !== "string" || name === "") throw new TypeError(`illegal file path ${JSON.stringify(name)}`);
  return { name, type, from: isRelative(name.replace("\\", "/")) ? from : undefined, key: `${type}:${name}` };
}

/** Reads the first file that a name leads to. The built-in file systems never wait: a small read is quicker that way. */
export function readFile(
  options: NormalizedFullOptions,
  request: FileRequest,
  mayWait: boolean,
): MaybePromise<FoundFile> {
  const { fs } = options;
  if (fs !== disk && !(fs instanceof MemoryFileSystem)) {
    return run(readFromCustom(options, request, mayWait), mayWait) as MaybePromise<FoundFile>;
  }
  for (const path of candidates(options, request)) {
    const text = fs instanceof MemoryFileSystem ? fs.find(path) : disk!.readInside(options[request.type], path);
    if (text !== undefined) return { path, text };
  }
  throw lookupFailure(options, request);
}

function* candidates(options: NormalizedFullOptions, { name, type, from }: FileRequest): Iterable<string> {
  const { fs, extname } = options;
  if (from && options.relativeReference) yield fs.resolve(fs.dirname!(from), name, extname);
  for (const folder of options[type]) yield fs.resolve(folder, name, extname);
  const last = fs.fallback?.(name);
  if (last !== undefined) yield last;
}

function* readFromCustom(options: NormalizedFullOptions, request: FileRequest, mayWait: boolean): Steps<FoundFile> {
  const { fs } = options;
  function call(method: "contains" | "exists" | "readFile", ...args: string[]): unknown {
    const chosen: keyof FS = mayWait && fs[method] ? method : `${method}Sync`;
    if (fs[chosen]) return fs[chosen](...(args as [string, string]));
    if (method === "contains" && !fs.contains) return true;
    throw new TypeError(
      `option "fs" has no ${chosen}${fs[method] ? '; add it, or call the method without "Sync"' : ""}`,
    );
  }
  function* isAllowed(path: string): Steps<boolean> {
    for (const folder of options[request.type]) if (yield call("contains", folder, path)) return true;
    return false;
  }
  for (const path of candidates(options, request)) {
    if ((yield isAllowed(path)) && (yield call("exists", path))) {
      return { path, text: String(yield call("readFile", path)) };
    }
  }
  throw lookupFailure(options, request);
}

function lookupFailure(options: NormalizedFullOptions, { name, type }: FileRequest): Error {
  return notFound(`ENOENT: Failed to lookup "${name}" in "${options[type].join()}"`);
}
