import { resolve } from "node:path";
import { Inputs } from "../inputs.js";
import { realLocation } from "../paths.js";
import type { PluginOptions } from "./options.js";
import { PluginModules, type LoadedModule } from "./plugin-modules.js";
import { ModuleIds } from "./requests.js";

/** The part of a plugin that is the same in every bundler. It lasts over many builds, and keeps the configuration current. */
export class PluginSession {
  readonly #projectFolder: string;
  readonly #ids: ModuleIds;
  #configInputs = new Inputs();
  #modules: Promise<PluginModules> | undefined;

  constructor(
    private readonly options: PluginOptions,
    projectFolder: string,
    virtualPrefix: string,
  ) {
    this.#projectFolder = realLocation(resolve(projectFolder));
    this.#ids = new ModuleIds(virtualPrefix, this.#projectFolder);
  }

  owns(id: string): boolean {
    return this.#ids.requestOf(id) !== undefined;
  }

  /** Has the next load read the configuration again, if it has changed. */
  refresh(): void {
    if (this.#configInputs.changes()) this.#modules = undefined;
  }

  /** Gives the same object for as long as the configuration stays the same. */
  open(): Promise<PluginModules> {
    if (!this.#modules) {
      this.#configInputs = new Inputs();
      this.#modules = PluginModules.open(this.options, this.#projectFolder, this.#ids, this.#configInputs);
      // The cause of a failure may be something that is not watched, such as a package that is not installed yet.
      this.#modules.catch(() => (this.#modules = undefined));
    }
    return this.#modules;
  }

  /** Makes a module that the session `owns`. Even if that fails, `inputs` gets all that the module depends on. */
  async load(id: string, inputs: Inputs): Promise<LoadedModule> {
    const request = this.#ids.requestOf(id)!;
    const opening = this.open();
    const configInputs = this.#configInputs;
    try {
      return await (await opening).load(request, inputs);
    } finally {
      // The runtime has hundreds of modules, and the templates that import it already depend on the configuration.
      if (request.kind !== "runtime") inputs.addAll(configInputs);
    }
  }
}
