import { dirname, posix, relative, resolve } from "node:path";
import { FUNCTION_NAMES } from "../../codegen/compile.js";
import * as b from "../../codegen/estree/builders.js";
import { isInside } from "../../environment/loaders/file-system.js";
import type { LiquidError } from "../../runtime/errors/classes.js";
import { templateNotFound, type ScopeMode } from "../../runtime/tags/partials.js";
import { loadProject, type Project } from "../config.js";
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
import { prefixed, sourceMapOf, type SourceMap } from "../source-map.js";
import { trackingReader } from "../user-modules.js";
import type { PluginOptions } from "./options.js";
import { Precompilers } from "./precompilers.js";
import type { ModuleIds, ModuleRequest, TemplateAddress } from "./requests.js";
import { runtimeModules } from "./runtime-modules.js";

export interface LoadedModule {
  code: string;
  map: SourceMap | undefined;
  warnings: LiquidError[];
}

/** Makes the modules that a bundler asks for, with one configuration. Partials are imports, which the bundler follows. */
export class PluginModules {
  #runtime: Promise<Map<string, string>> | undefined;

  /** That of the plugin's `root`, or else of the bundler's project folder. */
  readonly project: Project;

  private constructor(
    private readonly precompilers: Precompilers,
    private readonly ids: ModuleIds,
    private readonly projectFolder: string,
    private readonly root: string | undefined,
    private readonly search: { encoding: string | undefined; partials: string[] },
  ) {
    this.project = precompilers.main.project;
  }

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
    const precompilers = new Precompilers(configured, realFolder(root ?? "."), {
      encoding,
      inputs,
      target,
      optimizeFor,
    });
    const search = { encoding, partials: [partials].flat().map(realFolder) };
    return new PluginModules(precompilers, ids, projectFolder, root && realFolder(root), search);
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
        return unmapped(await settingsModule(this.precompilers.at(request.root), (name) => this.#runtimeId(name), []));
      case "runtime":
        return unmapped(await this.#runtimeModule(request.path));
    }
  }

  async #runtimeModule(path: string): Promise<string> {
    const features = featuresOf(this.precompilers.main);
    this.#runtime ??= runtimeModules(features, (path) => this.ids.idOf({ kind: "runtime", path }));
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
    exportPage(module, this.precompilers.at(root), links);
    return module.print("esm");
  }

  #function(
    { file, root, name, scopeMode }: Extract<ModuleRequest, { kind: "function" }>,
    inputs: Inputs,
  ): LoadedModule {
    const precompiler = this.precompilers.at(root);
    const folder = this.#folder(root, file, inputs);
    const wanted = name ?? withSlashes(relative(root, file));
    const found = folder.read(wanted);
    if (!found) throw templateNotFound(wanted);

    const template = precompiler.compile(found, [scopeMode]);
    const files = new Map<string, TemplateFile>();
    const find = (partial: string): string | undefined => {
      const read = folder.find(partial);
      if (read) files.set(read.name, read);
      return read?.name;
    };
    const partials = precompiler.resolvePartials(template, find, template.faults);
    if (template.faults.errors.length > 0) throw new BuildError(template.faults.errors);

    const links = this.#links(root, (partial) => addressOf(files.get(partial)!, file));
    const preamble = templatePreamble({ template, partials }, precompiler.project, links);
    // The module of settings cannot know which templates the application imports, so each adds what it looks up.
    if (template.lookups.length > 0) {
      const shared = b.member(preamble.import(links.settings, "settings"), "dialect");
      const own = b.data(precompiler.project.folder!.pruning!.settingsFor(template.lookups));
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
    const folder = this.#folder(root, undefined, inputs);
    const names = new Set([...folder.list(warnings), ...folder.listPartials(warnings)]);
    const files = new Map([...names].map((name) => [name, folder.read(name)!]));
    const scopeModes: ScopeMode[] = ["isolated", "shared"];
    const links = this.#links(root, (name) => addressOf(files.get(name)!, undefined));
    const rows = [...files.values()].map((file) => ({ ...file, scopeModes }));
    return unmapped(tableModule(rows, links).print("esm"), warnings);
  }

  /** A template that the application imports from outside the root can still reach the files beside it. */
  #folder(root: string, file: string | undefined, inputs: Inputs): TemplateFolder {
    const around = this.root === undefined && isInside(this.projectFolder, root) ? [this.projectFolder] : [];
    const beside = file === undefined || isInside(root, file) ? [] : [dirname(file)];
    const { project } = this.precompilers.at(root);
    return new TemplateFolder(root, project, { ...this.search, fallbacks: [...around, ...beside] }, inputs);
  }

  #links(root: string, addressFor: (name: string) => TemplateAddress): Links {
    const { ids } = this;
    const { folder } = this.precompilers.at(root).project;
    return {
      runtime: this.#runtimeId(helpersModule(this.project.options.dialect)),
      settings: ids.idOf({ kind: "settings", root: folder?.root ?? this.projectFolder }),
      table: ids.idOf({ kind: "table", root }),
      template: (name, scopeMode) => ids.idOf({ kind: "function", root, scopeMode, ...addressFor(name) }),
      extension: withSlashes,
    };
  }
}

/**
 * A bundler would take another extension for a stylesheet or an image. It would also follow a symbolic link, and the way
 * from there to the root is another. Such a partial goes by its name, under its caller's file.
 */
function addressOf({ name, path, isFromLoader }: TemplateFile, caller: string | undefined): TemplateAddress {
  const isImportable = !isFromLoader && path.endsWith(".liquid") && realLocation(path) === path;
  return isImportable ? { file: path, name: undefined } : { file: caller, name };
}

function unmapped(code: string, warnings: LiquidError[] = []): LoadedModule {
  return { code, map: undefined, warnings };
}
