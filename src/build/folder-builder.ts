import { inFolder, loadProject } from "./config.js";
import { openingErrors } from "./dialect-folder.js";
import { BuildError } from "./errors.js";
import { runtimeSpecifier } from "./esbuild.js";
import { TemplateFolder } from "./folder.js";
import { compileFolder, type TemplateCache } from "./graph.js";
import { Inputs } from "./inputs.js";
import { settingsModule } from "./modules/settings.js";
import type { BuildResult, Plan } from "./options.js";
import { bundleFiles } from "./output/bundle.js";
import type { OutputFile } from "./output/files.js";
import { ModuleFolder } from "./output/modules.js";
import { bundleWarnings, packageFiles } from "./output/package-type.js";
import { manifestFile, writeOutput } from "./output/write.js";
import { Precompiler } from "./precompiler.js";
import { inferFolderTypes } from "./types/data-types.js";
import { trackingReader } from "./user-modules.js";

export async function openPrecompiler(plan: Plan, configInputs: Inputs): Promise<Precompiler> {
  const configured = await loadProject(plan.config, plan.overrides, ".", trackingReader(configInputs));
  const project = inFolder(configured, plan.root, {
    encoding: plan.encoding,
    inputs: configInputs,
    output: plan.bundle,
  });
  return new Precompiler(project, plan.target, plan.sourcemap, plan.optimizeFor);
}

/** Builds one folder with one configuration, as often as it is asked. Each time it compiles only what has changed. */
export class FolderBuilder {
  readonly #cache: TemplateCache = new Map();
  readonly #modules: ModuleFolder | undefined;

  private constructor(
    private readonly plan: Plan,
    private readonly precompiler: Precompiler,
    /** The module of settings, if no template looks anything up in its dialect's. */
    private readonly baseSettings: string,
  ) {
    this.#modules = plan.out === undefined ? undefined : new ModuleFolder(plan.out, plan, precompiler);
  }

  /** `configInputs` notes the files of the configuration, even if reading them fails. */
  static async open(plan: Plan, configInputs = new Inputs()): Promise<FolderBuilder> {
    const precompiler = await openPrecompiler(plan, configInputs);
    return new FolderBuilder(plan, precompiler, await settingsModule(precompiler, runtimeSpecifier, []));
  }

  /** `inputs` notes the templates that are read or sought. */
  async build(inputs: Inputs | undefined, startedAt = performance.now()): Promise<BuildResult> {
    const { plan, precompiler } = this;
    const { out, bundle, format } = plan;
    const errors = openingErrors(precompiler.project.folder);
    if (errors.length > 0) throw new BuildError(errors);
    const folder = new TemplateFolder(plan.root, precompiler.project, plan, inputs);
    const graph = compileFolder(folder, precompiler, this.#cache, plan);
    const lookups = graph.templates.flatMap(({ template }) => template.lookups);
    const settings =
      lookups.length > 0 ? await settingsModule(precompiler, runtimeSpecifier, lookups) : this.baseSettings;

    const types = plan.types ? inferFolderTypes(graph, precompiler) : undefined;
    let files: OutputFile[] = [];
    if (this.#modules) {
      files = [...(await this.#modules.files(graph, settings, types)), ...packageFiles(out!, this.#modules.format)];
      files.push(manifestFile(out!, files));
    }
    if (bundle) files = files.concat(await bundleFiles(bundle, graph, settings, precompiler, plan, types));

    return {
      templates: graph.templates.map(({ template }) => template.file.name),
      compiled: graph.compiled,
      files: writeOutput(new Map(files), out),
      warnings: graph.warnings.concat(bundle && format !== "iife" ? bundleWarnings(bundle, format) : []),
      milliseconds: performance.now() - startedAt,
    };
  }
}
