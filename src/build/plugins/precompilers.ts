import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { BuildTarget } from "../../codegen/options.js";
import { inFolder, type Project } from "../config.js";
import { openingErrors, type ReadOptions } from "../dialect-folder.js";
import { folderRulesOf } from "../dialects.js";
import { BuildError } from "../errors.js";
import type { OptimizeFor } from "../options.js";
import { withSlashes } from "../paths.js";
import { Precompiler } from "../precompiler.js";

/** One precompiler for each theme or site that an application imports from, because each has settings of its own. */
export class Precompilers {
  readonly #byRoot = new Map<string, Precompiler>();

  /** `mainFolder` is the plugin's `root`, or else the bundler's project folder. */
  constructor(
    private readonly configured: Project,
    private readonly mainFolder: string,
    private readonly options: ReadOptions & { target: BuildTarget; optimizeFor: OptimizeFor },
  ) {}

  get main(): Precompiler {
    return this.at(this.mainFolder);
  }

  /** For the templates in a folder. Unless the main folder is in a theme or a site, the one around them is theirs. */
  at(folder: string): Precompiler {
    const root = this.#projectAround(this.mainFolder) ?? this.#projectAround(folder) ?? this.mainFolder;
    if (!this.#byRoot.has(root)) {
      const project = inFolder(this.configured, root, this.options);
      const errors = openingErrors(project.folder);
      if (errors.length > 0) throw new BuildError(errors);
      this.#byRoot.set(root, new Precompiler(project, this.options.target, true, this.options.optimizeFor));
    }
    return this.#byRoot.get(root)!;
  }

  /** Any application may have a folder called `templates`, so the root that is found has to look like one by itself. */
  #projectAround(folder: string): string | undefined {
    const rules = folderRulesOf(this.configured.options.dialect);
    const root = rules?.findRoot(withSlashes(folder), existsSync);
    if (root === undefined) return undefined;
    return folder === this.mainFolder || rules!.findRoot(root, existsSync) === root ? resolve(root) : undefined;
  }
}
