import { dirname, posix, relative, resolve } from "node:path";
import { FUNCTION_NAMES } from "../../codegen/compile.js";
import * as b from "../../codegen/estree/builders.js";
import { isInside } from "../../environment/loaders/file-system.js";
import type { LiquidError } from "../../runtime/errors/classes.js";
import { templateNotFound, type ScopeMode } from "../../runtime/tags/partials.js";
import { inFolder, loadProject, type Project } from "../config.js";
import { openingErrors } from "../dialect-folder.js";
import { BuildError } from "../errors.js";
import { featuresOf } from "../features.js";
import { TemplateFolder, type TemplateFile } from "../folder.js";
import type { Inputs } from "../inputs.js";
import type { Links } from "../modules/links.js";
import { Module } from "../modules/module.js";
import { exportPage, tableModule } from "../modules/render.js";
import { settingsModule } from "../modules/settings.js";
import { templatePreamble } from "../modules/template.js";
import { helpersModule, realLocation, withSlashes } from "../paths.js";
import { Precompiler } from "../precompiler.js";
import { prefixed, sourceMapOf, type SourceMap } from "../source-map.js";
import { trackingReader } from "../user-modules.js";
import type { PluginOptions } from "./options.js";
import type { ModuleIds, ModuleRequest } from "./requests.js";
import { runtimeModules } from "./runtime-modules.js";

export interface LoadedModule {
  code: string;
  map: SourceMap | undefined;
  warnings: LiquidError[];
}

/** Makes the modules that a bundler asks for, with one configuration. Partials are imports, which the bundler follows. */
export class PluginModules {
  #runtime: Promise<Map<string, string>> | undefined;

  private constructor(
    private readonly precompiler: Precompiler,
    private readonly ids: ModuleIds,
    private readonly projectFolder: string,
    private readonly root: string | undefined,
    private readonly search: { encoding: string | undefined; partials: string[] },
  ) {}

  /** `inputs` notes the files of the configuration. */
  static async open(
    options: PluginOptions,
    projectFolder: string,
    ids: ModuleIds,
    inputs: Inputs,
  ): Promise<PluginModules> {
    const { root, partials = [], target = "sync", optimizeFor = "speed", config, encoding, ...overrides } = options;
    const realFolder = (folder: string): string => realLocation(resolve(projectFolder, folder));
    const configured = await loadProject(config, overrides, projectFolder, trackingReader(inputs));
    const project = inFolder(configured, realFolder(root ?? "."), { encoding, inputs });
    const errors = openingErrors(project.folder);
    if (errors.length > 0) throw new BuildError(errors);
    const precompiler = new Precompiler(project, target, true, optimizeFor);
    const search = { encoding, partials: [partials].flat().map(realFolder) };
    return new PluginModules(precompiler, ids, projectFolder, root && realFolder(root), search);
  }

  get project(): Project {
    return this.precompiler.project;
  }

  /** `inputs` notes the templates that are read or sought. */
  async load(request: ModuleRequest, inputs: Inputs): Promise<LoadedModule> {
    switch (request.kind) {
      case "page":
        return unmapped(this.#page(request.file));
      case "function":
        return this.#function(request, inputs);
      case "table":
        return this.#table(request.root, inputs);
      case "settings":
        return unmapped(await settingsModule(this.precompiler, (name) => this.#runtimeId(name), []));
      case "runtime":
        return unmapped(await this.#runtimeModule(request.path));
    }
  }

  async #runtimeModule(path: string): Promise<string> {
    this.#runtime ??= runtimeModules(featuresOf(this.precompiler), (path) => this.ids.idOf({ kind: "runtime", path }));
    const code = (await this.#runtime).get(path);
    if (code === undefined) throw new Error(`the runtime has no module ${path}`);
    return code;
  }

  /** `name` starts at src/runtime. */
  #runtimeId(name: string): string {
    return this.ids.idOf({ kind: "runtime", path: posix.join("runtime", name) });
  }

  #page(file: string): string {
    const root = this.root ?? dirname(file);
    const links = this.#links(root, () => ({ file, name: undefined }));
    const module = new Module();
    module.import(links.template(file, "isolated"), FUNCTION_NAMES.isolated.name);
    exportPage(module, this.precompiler, links);
    return module.print("esm");
  }

  #function(
    { file, root, name, scopeMode }: Extract<ModuleRequest, { kind: "function" }>,
    inputs: Inputs,
  ): LoadedModule {
    const folder = this.#folder(root, file, inputs);
    const wanted = name ?? withSlashes(relative(root, file));
    const found = folder.read(wanted);
    if (!found) throw templateNotFound(wanted);

    const template = this.precompiler.compile(found, [scopeMode]);
    const files = new Map<string, TemplateFile>();
    const find = (partial: string): string | undefined => {
      const read = folder.find(partial);
      if (read) files.set(read.name, read);
      return read?.name;
    };
    const partials = this.precompiler.resolvePartials(template, find, template.faults);
    if (template.faults.errors.length > 0) throw new BuildError(template.faults.errors);

    // A bundler would take another extension for a stylesheet or an image, so such a partial goes under its caller's file.
    const links = this.#links(root, (partial) => {
      const { path, isFromLoader } = files.get(partial)!;
      return isFromLoader || !path.endsWith(".liquid") ? { file, name: partial } : { file: path, name: undefined };
    });
    const preamble = templatePreamble({ template, partials }, this.project, links);
    // The module of settings cannot know which templates the application imports, so each adds what it looks up.
    if (template.lookups.length > 0) {
      const shared = b.member(preamble.import(links.settings, "settings"), "dialect");
      const own = b.data(this.project.folder!.pruning!.settingsFor(template.lookups));
      preamble.statements.push(b.statement(b.call(preamble.import(links.runtime, "mergeSettings"), shared, own)));
    }
    const { code, mappings } = prefixed(preamble.print("esm"), template.functions);
    return {
      code,
      map: sourceMapOf(mappings!, withSlashes(found.path), found.source),
      warnings: template.faults.warnings,
    };
  }

  #table(root: string, inputs: Inputs): LoadedModule {
    const warnings: LiquidError[] = [];
    const folder = this.#folder(root, root, inputs);
    const names = new Set([...folder.list(warnings), ...folder.listPartials(warnings)]);
    const files = new Map([...names].map((name) => [name, folder.read(name)!]));
    const scopeModes: ScopeMode[] = ["isolated", "shared"];
    const links = this.#links(root, (name) => ({ file: files.get(name)!.path, name: undefined }));
    const rows = [...files.values()].map((file) => ({ ...file, scopeModes }));
    return unmapped(tableModule(rows, links).print("esm"), warnings);
  }

  /** A template that the application imports from outside the root can still reach the files beside it. */
  #folder(root: string, file: string, inputs: Inputs): TemplateFolder {
    const around = this.root === undefined && isInside(this.projectFolder, root) ? [this.projectFolder] : [];
    const beside = isInside(root, file) ? [] : [dirname(file)];
    return new TemplateFolder(root, this.project, { ...this.search, fallbacks: [...around, ...beside] }, inputs);
  }

  #links(root: string, fileOf: (name: string) => { file: string; name: string | undefined }): Links {
    const { ids } = this;
    return {
      runtime: this.#runtimeId(helpersModule(this.project.options.dialect)),
      settings: ids.idOf({ kind: "settings" }),
      table: ids.idOf({ kind: "table", root }),
      template: (name, scopeMode) => ids.idOf({ kind: "function", root, scopeMode, ...fileOf(name) }),
      extension: withSlashes,
    };
  }
}

function unmapped(code: string, warnings: LiquidError[] = []): LoadedModule {
  return { code, map: undefined, warnings };
}
