// Decides which bundled file holds each module. Every module is in one file, so all entries share each class.

import { createHash } from "node:crypto";
import { relative, resolve, sep } from "node:path";
import { COMMANDS, ENTRIES } from "./entries.js";

/** Each of these entries holds the one before it, and gets one file for what it adds. So they load few files. */
const CORE = { runtime: "runtime/index", interpreter: "interpreter", compiler: "index" };

export const sourceOf = (name) => resolve("src", `${name}.ts`);

/** Gives Rolldown's `codeSplitting` option. */
export function codeSplitting() {
  let chunks;
  const name = (id, graph) => (chunks ??= assignChunks(graph)).get(id) ?? null;
  return {
    includeDependenciesRecursively: false,
    groups: [{ name: "shims", test: /[\\/]shims[\\/][^\\/]+$/ }, { name }],
  };
}

/** Outside the core, modules share a file if the same roots reach them, so nothing loads a library that it does not use. */
function assignChunks(graph) {
  const entries = [...ENTRIES.map(({ name }) => name), ...COMMANDS].map(sourceOf);
  const chunks = new Map();
  for (const [chunk, name] of Object.entries(CORE))
    for (const id of reachedFrom(sourceOf(name), graph)) if (!chunks.has(id)) chunks.set(id, chunk);

  // Each dialect is a root, so that an application's bundler can leave out the others.
  const roots = new Set([...entries, ...(graph.getModuleInfo(sourceOf("dialects/index"))?.importedIds ?? [])]);
  const reachedBy = new Map();
  for (const root of roots) {
    for (const id of reachedFrom(root, graph)) {
      for (const lazy of graph.getModuleInfo(id).dynamicallyImportedIds) roots.add(lazy);
      if (!chunks.has(id)) reachedBy.set(id, [...(reachedBy.get(id) ?? []), nameOf(root)]);
    }
  }
  for (const [id, names] of reachedBy) chunks.set(id, chunkName(names));
  for (const id of entries) chunks.delete(id);
  return chunks;
}

/** A module of src, and those that it imports statically, directly or not. */
function reachedFrom(root, graph) {
  const isSource = (id) => id.endsWith(".ts") && graph.getModuleInfo(id);
  const reached = new Set([root].filter(isSource));
  for (const id of reached) for (const next of graph.getModuleInfo(id).importedIds.filter(isSource)) reached.add(next);
  return reached;
}

function nameOf(id) {
  return relative("src", id)
    .replaceAll(sep, "-")
    .replace(/(-index)?\.ts$/, "");
}

function chunkName(roots) {
  return roots.length === 1
    ? roots[0]
    : `shared-${createHash("sha256").update(roots.join()).digest("hex").slice(0, 6)}`;
}
