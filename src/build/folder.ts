import { existsSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { definitionOf } from "../analysis/dialect.js";
import { FileSystemLoader, isInside } from "../environment/loaders/file-system.js";
import { candidates, loadFrom, type TemplateSource } from "../environment/loaders/loader.js";
import { loadError } from "../environment/cache/template-store.js";
import type { LiquidError } from "../runtime/errors/classes.js";
import type { Project } from "./config.js";
import { fileFault } from "./errors.js";
import type { Inputs } from "./inputs.js";
import { listTemplates, type TemplateFilter } from "./listing.js";
import { withSlashes } from "./paths.js";

/** A template as it was read. Its name is its path from the root, such as `cards/item.liquid`. */
export interface TemplateFile extends TemplateSource {
  name: string;
  path: string;
  /** True if it comes from the `loader` option. Its name is then the one that was asked for. */
  isFromLoader: boolean;
  /** The names that it also has because it lies in one of the folders of partials. */
  aliases: string[];
}

/** A missing root is noted in `inputs`, so that its return is seen. */
export function checkRoot(root: string, inputs?: Inputs): void {
  if (statSync(root, { throwIfNoEntry: false })?.isDirectory()) return;
  inputs?.addFolder(root);
  throw new TypeError(`there is no folder of templates at ${root}`);
}

interface SearchOptions {
  encoding?: string;
  /** More folders of partials. A file in one that is outside the root is named by its path from there. */
  partials?: readonly string[];
  /** Further folders that names may lead into. Their files are named by their paths from the root. */
  fallbacks?: readonly string[];
}

/** The templates of a build. It finds them as an environment with a `FileSystemLoader` would. */
export class TemplateFolder {
  readonly #partials: readonly string[];
  readonly #roots: readonly string[];
  readonly #files: FileSystemLoader;

  /** A name that `root` does not have is sought in the other folders, then with the loader. `inputs` notes all that is read. */
  constructor(
    readonly root: string,
    private readonly project: Project,
    { encoding, partials = [], fallbacks = [] }: SearchOptions = {},
    private readonly inputs?: Inputs,
  ) {
    for (const folder of [root, ...partials]) checkRoot(folder, inputs);
    this.#partials = [...new Set([...partials, project.folder?.root ?? root])].filter((folder) => folder !== root);
    this.#roots = [root, ...this.#partials, ...fallbacks];
    this.#files = new FileSystemLoader(this.#roots, { encoding });
  }

  /** Finds a template by the name that another one uses for it, which a dialect may seek in several places. */
  find(name: string): TemplateFile | undefined {
    for (const candidate of definitionOf(this.project.options.dialect)?.partialNames?.(name) ?? [name]) {
      const found = this.read(candidate);
      if (found) return found;
    }
    return undefined;
  }

  /** A name is tried as written, then with `.liquid`. */
  read(name: string): TemplateFile | undefined {
    this.noteInputs(name);
    try {
      const file = this.#files.load(name);
      if (!file) return this.#load(name);
      const [first, ...aliases] = this.#namesOf(file.path!);
      return { ...file, path: file.path!, name: first!, aliases, isFromLoader: false };
    } catch (cause) {
      throw loadError(name, cause);
    }
  }

  /** Notes the file that a name leads to, and those that would hide it if they were created. */
  noteInputs(name: string): void {
    const { inputs } = this;
    if (!inputs) return;
    for (const root of this.#roots) {
      for (const path of candidates(name).map((candidate) => resolve(root, candidate)))
        if (this.#roots.some((any) => isInside(any, path)) && inputs.addFile(path)) return;
    }
  }

  /** A file has the same first name however it was reached, and so is compiled once. */
  #namesOf(path: string): string[] {
    const roots = [this.root, ...this.#partials];
    const names = roots.flatMap((root, index) => {
      const name = relative(root, path);
      const isHidden = (): boolean => roots.slice(0, index).some((earlier) => existsSync(join(earlier, name)));
      return isInside(root, path) && !isHidden() ? [name] : [];
    });
    return (names.length > 0 ? names : [relative(this.root, path)]).map(withSlashes);
  }

  #load(name: string): TemplateFile | undefined {
    const { loader } = this.project.options;
    const request = { from: undefined, context: undefined, args: undefined };
    const found = loader && (loadFrom(loader, name, request, false) as TemplateSource | undefined);
    if (!found) return undefined;
    const path = found.path !== undefined && isAbsolute(found.path) ? found.path : join(this.root, name);
    this.inputs?.addFile(path);
    return { source: found.source, line: found.line, name, aliases: [], path, isFromLoader: true };
  }

  /** The names of the root's templates, sorted. */
  list(warnings: LiquidError[]): string[] {
    return this.#list(this.root, warnings);
  }

  /** The names of the templates in the folders of partials, which a computed name can reach too. */
  listPartials(warnings: LiquidError[]): string[] {
    return this.#partials.flatMap((folder) =>
      this.#list(folder, warnings).map((name) => this.#namesOf(join(folder, name))[0]!),
    );
  }

  /** Inside a theme or a site, its dialect says which files are templates. */
  #filterFor(root: string): TemplateFilter | undefined {
    const { folder } = this.project;
    if (!folder || !isInside(folder.root, root)) return undefined;
    return (name, isFolder) => {
      const inProject = withSlashes(relative(folder.root, join(root, name)));
      return isFolder ? folder.holdsTemplates(inProject) : folder.isTemplate(inProject);
    };
  }

  #list(root: string, warnings: LiquidError[]): string[] {
    const filter = this.#filterFor(root);
    this.inputs?.addFolder(root, filter);
    const { names, badLinks } = listTemplates(root, filter);
    for (const name of badLinks)
      warnings.push(fileFault(`${name} is left out: it is a link that does not lead to anything in the root`));
    return names;
  }
}
