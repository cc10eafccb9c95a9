import { asLiquidError } from "../runtime/errors/locate.js";
import { TemplateNotFoundError, type LiquidError } from "../runtime/errors/classes.js";
import { templateNotFound, type ScopeMode } from "../runtime/tags/partials.js";
import { BuildError, fileFault } from "./errors.js";
import type { TemplateFolder } from "./folder.js";
import type { Plan } from "./options.js";
import { needsTable, type CompiledTemplate, type Faults, type Partials, type Precompiler } from "./precompiler.js";

export interface LinkedTemplate {
  template: CompiledTemplate;
  partials: Partials;
}

/** All templates of a folder, compiled, and how they refer to one another. */
export interface Graph {
  /** Sorted by name. */
  templates: LinkedTemplate[];
  /** The names of those that could not be taken from the cache. */
  compiled: string[];
  warnings: LiquidError[];
}

/** Compiled templates by name. The cache outlives a build, so that the next one compiles only what has changed. */
export type TemplateCache = Map<string, CompiledTemplate>;

const PAGE: readonly ScopeMode[] = ["isolated"];
const PAGE_AND_INCLUDED: readonly ScopeMode[] = ["isolated", "shared"];

/** Throws a `BuildError` with the faults of every template. */
export function compileFolder(
  folder: TemplateFolder,
  precompiler: Precompiler,
  cache: TemplateCache,
  { entries, onProgress }: Pick<Plan, "entries" | "onProgress">,
): Graph {
  const faults: Faults = { errors: [], warnings: [] };
  const names = new Set(entries ? findEntries(folder, entries) : folder.list(faults.warnings));
  if (names.size === 0) throw new BuildError([fileFault(`there are no .liquid files in ${folder.root}`)]);

  const compiled = new Set<string>();
  const included = new Set<string>();
  let hasComputedName = false;
  const scopeModesOf = (name: string): readonly ScopeMode[] =>
    hasComputedName || included.has(name) ? PAGE_AND_INCLUDED : PAGE;

  function compile(name: string, file = folder.read(name)): CompiledTemplate {
    if (!file) throw templateNotFound(name);
    const template = precompiler.compile(file, scopeModesOf(name));
    cache.set(name, template);
    compiled.add(name);
    return template;
  }

  const found = new Map<string, string | undefined>();
  function find(name: string): string | undefined {
    if (!found.has(name)) found.set(name, folder.find(name)?.name);
    return found.get(name);
  }

  let hasAll = false;
  /** A custom tag can render any template too, but most render none, so under `entries` it adds nothing. */
  function addComputedPartials(template: CompiledTemplate): void {
    if (hasAll || !needsTable(template) || (entries && !template.computesNames)) return;
    hasAll = true;
    if (entries)
      faults.warnings.push(
        fileFault(`${template.file.name} computes the name of a partial, so every template is built`),
      );
    const all = [...(entries ? folder.list(faults.warnings) : []), ...folder.listPartials(faults.warnings)];
    for (const name of all) names.add(name);
  }

  const templates: LinkedTemplate[] = [];
  // Partials that the set does not hold are added to it as they are found, so this loop compiles them too.
  for (const name of names) {
    try {
      folder.noteInputs(name);
      const cached = cache.get(name);
      const template = cached?.file.upToDate?.(false) ? cached : compile(name);
      faults.errors = faults.errors.concat(template.faults.errors);
      faults.warnings = faults.warnings.concat(template.faults.warnings);
      const partials = precompiler.resolvePartials(template, find, faults);
      for (const partial of partials.values()) names.add(partial);
      for (const { dependency } of template.dependencies) {
        const isShared = dependency.kind === "partial" && dependency.scopeMode === "shared";
        if (isShared && partials.has(dependency.name)) included.add(partials.get(dependency.name)!);
      }
      addComputedPartials(template);
      hasComputedName ||= needsTable(template);
      templates.push({ template, partials });
    } catch (error) {
      faults.errors.push(asLiquidError(error));
    }
    onProgress?.(templates.length, names.size);
  }
  for (const name of cache.keys()) if (!names.has(name)) cache.delete(name);
  if (faults.errors.length > 0) throw new BuildError(faults.errors);

  // A template that is included needs a second function, and only now are all includes known.
  for (const linked of templates) {
    const { file, scopeModes } = linked.template;
    if (scopeModes !== scopeModesOf(file.name)) linked.template = compile(file.name, file);
    if (linked.template.faults.errors.length > 0) throw new BuildError(linked.template.faults.errors);
  }
  templates.sort((a, b) => (a.template.file.name < b.template.file.name ? -1 : 1));
  return { templates, compiled: [...compiled].sort(), warnings: faults.warnings };
}

function findEntries(folder: TemplateFolder, entries: readonly string[]): string[] {
  const names = entries.map((entry) => (folder.read(entry) ?? folder.find(entry))?.name);
  const missing = entries.filter((_, index) => names[index] === undefined);
  if (missing.length === 0) return names as string[];
  throw new BuildError(
    missing.map((entry) => new TemplateNotFoundError(`there is no template "${entry}" in ${folder.root}`)),
  );
}
