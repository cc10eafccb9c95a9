// `liquidc types`: a declaration file beside each template, for applications that import templates through a plugin.

import { readFileSync, rmSync } from "node:fs";
import { join, posix } from "node:path";
import { LiquidSyntaxError, type LiquidError } from "../../runtime/errors/classes.js";
import { asLiquidError, locate } from "../../runtime/errors/locate.js";
import { resolveName } from "../../runtime/tags/partials.js";
import { spanOf } from "../../source/source.js";
import { splitFile } from "../config.js";
import { BuildError, fileFault } from "../errors.js";
import { openPrecompiler } from "../folder-builder.js";
import { TemplateFolder, type TemplateFile } from "../folder.js";
import type { Inputs } from "../inputs.js";
import { listTemplates } from "../listing.js";
import { SIDECAR_IMPORT, sidecarDeclaration } from "../modules/declarations.js";
import type { BuildResult, Plan } from "../options.js";
import { isGenerated, markedText } from "../output/files.js";
import { writeOutput } from "../output/write.js";
import type { Precompiler } from "../precompiler.js";
import { DataTypes, type TemplateText } from "./data-types.js";

const SUFFIX = ".d.ts";

export class SidecarWriter {
  private constructor(
    private readonly plan: Plan,
    private readonly precompiler: Precompiler,
  ) {}

  static async open(plan: Plan, configInputs: Inputs): Promise<SidecarWriter> {
    return new SidecarWriter(plan, await openPrecompiler(plan, configInputs));
  }

  /** Throws a `BuildError` with the faults of every template, and then leaves the files as they were. */
  async build(inputs: Inputs | undefined, startedAt = performance.now()): Promise<BuildResult> {
    const { plan, precompiler } = this;
    const folder = new TemplateFolder(plan.root, precompiler.project, plan, inputs);
    const [errors, warnings] = [new Array<LiquidError>(), new Array<LiquidError>()];
    const names = folder.list(warnings).filter((name) => name.endsWith(".liquid"));
    const types = new DataTypes(precompiler, this.#partialFinder(folder));
    const syntaxFaults = precompiler.configuration.compiler.tolerance === "strict" ? errors : warnings;

    const files = new Map<string, string>();
    for (const name of names) {
      try {
        const page = this.#split(folder.read(name)!);
        const { source, diagnostics } = types.parse(page);
        for (const { message, code, range } of diagnostics)
          syntaxFaults.push(locate(new LiquidSyntaxError(message, { code }), source.place(spanOf(range))));
        const declaration = sidecarDeclaration(types.infer(page, "Data"), types.helpers, plan.target);
        files.set(join(plan.root, name + SUFFIX), markedText(declaration));
      } catch (error) {
        errors.push(asLiquidError(error));
      }
    }
    if (errors.length > 0) throw new BuildError(errors);
    const written = writeOutput(files, undefined);
    removeOrphans(plan.root, files);
    if (names.length === 0) throw new BuildError([fileFault(`there are no .liquid files in ${plan.root}`)]);
    return { templates: names, compiled: names, files: written, warnings, milliseconds: performance.now() - startedAt };
  }

  /** A plugin without `root` seeks partials beside the template, so a name that the root lacks is sought there. */
  #partialFinder(folder: TemplateFolder): (name: string, from: TemplateFile) => TemplateText | undefined {
    const texts = new Map<string, TemplateText | undefined>();
    const find = (name: string): TemplateText | undefined => {
      if (!texts.has(name)) {
        const file = folder.find(name);
        texts.set(name, file && this.#split(file));
      }
      return texts.get(name);
    };
    return (name, from) => find(resolveName(name, from.name)) ?? find(posix.join(posix.dirname(from.name), name));
  }

  #split(file: TemplateFile): TemplateText {
    const { name, path, source, line = 1, isFromLoader } = file;
    if (isFromLoader) return { file, body: { source, line, matter: undefined } };
    return { file, body: splitFile(this.precompiler.project, source, { name, path, label: name, line }) };
  }
}

/** A declaration whose template is gone would let an import of that template pass. A build's own declarations are kept. */
function removeOrphans(root: string, current: ReadonlyMap<string, string>): void {
  const { names } = listTemplates(root, (name, isFolder) => isFolder || name.endsWith(`.liquid${SUFFIX}`));
  for (const path of names.map((name) => join(root, name))) {
    const content = current.has(path) ? "" : readFileSync(path, "utf8");
    if (isGenerated(content) && content.includes(SIDECAR_IMPORT)) rmSync(path);
  }
}
