import { dirname, join, relative, resolve } from "node:path";
import { FUNCTION_NAMES } from "../../codegen/compile.js";
import { isInside } from "../../environment/loaders/file-system.js";
import type { LiquidError } from "../../runtime/errors/classes.js";
import { templateNotFound, type ScopeMode } from "../../runtime/tags/partials.js";
import { loadProject, type Project } from "../config.js";
import { BuildError } from "../errors.js";
import { TemplateFolder, type TemplateFile } from "../folder.js";
import type { Links } from "../modules/links.js";
import { Module } from "../modules/module.js";
import { exportPage, tableModule } from "../modules/render.js";
import { settingsModule } from "../modules/settings.js";
import { templatePreamble } from "../modules/template.js";
import { helpersModule, realLocation, runtimeFile, withSlashes } from "../paths.js";
import { Precompiler } from "../precompiler.js";
import { prefixed, sourceMapOf, type SourceMap } from "../source-map.js";
import type { PluginOptions } from "./options.js";
import { idOf, type Request } from "./requests.js";

/** What loading a module has to tell the bundler, besides its code. */
export interface Observer {
  watchFile(path: string): void;
  /** The module depends on which files there are. */
  watchFolder(path: string): void;
  warn(warning: LiquidError): void;
}

interface Supplied {
  code: string;
  map?: SourceMap;
}

const NO_MAP: SourceMap = { version: 3, sources: [], sourcesContent: [], names: [], mappings: "" };

/** Makes the modules that a bundler asks for, one at a time. Partials are imports, which the bundler follows and watches. */
export class PluginModules {
  private constructor(
    private readonly precompiler: Precompiler,
    private readonly projectFolder: string,
    private readonly root: string | undefined,
    private readonly encoding: string | undefined,
  ) {}

  static async open(options: PluginOptions, projectFolder: string): Promise<PluginModules> {
    const { root, target = "sync", config, encoding, ...overrides } = options;
    const precompiler = new Precompiler(await loadProject(config, overrides, projectFolder), target, true);
    return new PluginModules(precompiler, projectFolder, root && realLocation(resolve(projectFolder, root)), encoding);
  }

  get project(): Project {
    return this.precompiler.project;
  }

  async supply(request: Request, observer: Observer): Promise<Supplied> {
    switch (request.kind) {
      case "page":
        return { code: this.#page(request.file), map: NO_MAP };
      case "routine":
        return this.#fn(request, observer);
      case "table":
        return { code: this.#table(request.root, observer) };
      case "settings":
        return { code: await settingsModule(this.precompiler, runtimeFile) };
    }
  }

  #page(file: string): string {
    const root = this.root ?? dirname(file);
    const links = this.#links(root, () => ({ file, name: undefined }));
    const module = new Module();
    module.import(links.template(file, "isolated"), FUNCTION_NAMES.isolated.name);
    exportPage(module, this.precompiler, links);
    return module.print("esm");
  }

  #fn({ file, root, name, entry }: Extract<Request, { kind: "routine" }>, observer: Observer): Supplied {
    const folder = this.#folder(root, file);
    const wanted = name ?? withSlashes(relative(root, file));
    const found = folder.read(wanted);
    if (!found) throw templateNotFound(wanted);
    if (found.path !== file) observer.watchFile(found.path);

    const template = this.precompiler.compile(found, [entry]);
    const files = new Map<string, TemplateFile>();
    const find = (partial: string): string | undefined => {
      const read = folder.read(partial);
      if (read) files.set(read.name, read);
      else observer.watchFolder(root);
      return read?.name;
    };
    const partials = this.precompiler.resolvePartials(template, find, template.faults);
    if (template.faults.errors.length > 0) throw new BuildError(template.faults.errors);
    for (const warning of template.faults.warnings) observer.warn(warning);

    // A bundler would take another extension for a stylesheet or an image, so such a partial goes under its caller's file.
    const links = this.#links(root, (partial) => {
      const { path, isForeign } = files.get(partial)!;
      return isForeign || !path.endsWith(".liquid") ? { file, name: partial } : { file: path, name: undefined };
    });
    const preamble = templatePreamble({ template, partials }, this.project, links).print("esm");
    const { code, mappings } = prefixed(preamble, template.functions);
    return { code, map: sourceMapOf(mappings!, withSlashes(found.path), found.source) };
  }

  #table(root: string, observer: Observer): string {
    observer.watchFolder(root);
    const warnings: LiquidError[] = [];
    const names = this.#folder(root, root).list(warnings);
    for (const warning of warnings) observer.warn(warning);
    const entries: ScopeMode[] = ["isolated", "shared"];
    const links = this.#links(root, (name) => ({ file: join(root, name), name: undefined }));
    const rows = names.map((name) => ({ name, entries }));
    return tableModule(rows, links).print("esm");
  }

  /** A template that the application imports from outside the root can still reach the files beside it. */
  #folder(root: string, file: string): TemplateFolder {
    const around = this.root === undefined && isInside(this.projectFolder, root) ? [this.projectFolder] : [];
    const beside = isInside(root, file) ? [] : [dirname(file)];
    return new TemplateFolder(root, this.encoding, this.project.options.loader, [...around, ...beside]);
  }

  #links(root: string, locate: (name: string) => { file: string; name: string | undefined }): Links {
    const { projectFolder } = this;
    return {
      runtime: runtimeFile(helpersModule(this.project.options.dialect)),
      settings: idOf({ kind: "settings" }, projectFolder),
      table: idOf({ kind: "table", root }, projectFolder),
      template: (name, entry) => idOf({ kind: "routine", root, entry, ...locate(name) }, projectFolder),
      extension: withSlashes,
    };
  }
}
