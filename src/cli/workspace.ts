import { statSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import {
  createEnvironment,
  dialectReadsFrontMatter,
  inFolder,
  loadProject,
  splitFile,
  type Project,
} from "../build/config.js";
import { openingErrors, projectRootOf } from "../build/dialect-folder.js";
import type { Environment } from "../environment/environment.js";
import { ChoiceLoader } from "../environment/loaders/choice.js";
import { decodeText, isEncoding } from "../environment/loaders/decode.js";
import { FileSystemLoader, isInside } from "../environment/loaders/file-system.js";
import { loadFrom, type Loader, type TemplateSource } from "../environment/loaders/loader.js";
import type { Template } from "../environment/template.js";
import type { SplitSource } from "../source/data/front-matter.js";
import { originOf } from "../source/source.js";
import { messageOf } from "../runtime/errors/classes.js";
import { UsageError } from "./failure.js";
import { displayPath, labelOf, readBytes, STANDARD_STREAM } from "./files.js";
import { configFromFlags, type RootFlags } from "./flags.js";
import { printError, rememberFile } from "./report.js";

/** A template that is named on the command line, among its partials. */
interface Page {
  project: Project;
  environment: Environment;
  /** What its `./` and `../` partial names are resolved against. */
  anchor: string;
}

/** The configuration file and the flags together, and the files that they apply to. */
export class Workspace {
  readonly #environments = new Map<string, Environment>();
  readonly #projects = new Map<string, Project>();

  private constructor(
    readonly project: Project,
    private readonly flags: RootFlags,
  ) {}

  static async open(flags: RootFlags): Promise<Workspace> {
    try {
      if (flags.encoding !== undefined) isEncoding(flags.encoding, "encoding");
      for (const root of flags.root ?? []) {
        if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`there is no folder ${root}`);
      }
      const project = await loadProject(flags.config, configFromFlags(flags));
      // A wrong option is reported before anything waits for input.
      createEnvironment(project);
      return new Workspace(project, flags);
    } catch (cause) {
      throw new UsageError(messageOf(cause), { cause });
    }
  }

  async read(file: string): Promise<string> {
    return decodeText(await readBytes(file), labelOf(file), this.flags.encoding);
  }

  /** Takes the front matter off a template's text, if the project has that option. */
  split(text: string, file: string): SplitSource {
    return splitFile(this.page(file).project, text, originOf(labelOf(file)));
  }

  /** The project for the templates in a folder, with what its dialect reads there. */
  projectIn(folder: string): Project {
    const root = projectRootOf(this.project.options.dialect, folder);
    if (!this.#projects.has(root))
      this.#projects.set(root, inFolder(this.project, root, { encoding: this.flags.encoding }));
    return this.#projects.get(root)!;
  }

  /** `folder` is the root unless `--root` names others. The root of a theme or a site comes before either. */
  page(file: string, folder = dirname(file)): Page {
    const firstRoot = this.flags.root?.[0] ?? folder;
    // A file outside any theme or site belongs to the one that `--root` names.
    const project = this.projectIn(
      file === STANDARD_STREAM ? firstRoot : projectRootOf(this.project.options.dialect, folder, firstRoot),
    );
    const roots = [
      ...(project.folder ? [project.folder.root] : []),
      ...(this.flags.root ?? (project.folder ? [] : [folder])),
    ].map((root) => resolve(root));
    const configured = this.flags.root ? undefined : project.options.loader;
    const environment = this.#environments.get(roots[0]!) ?? this.#createEnvironment(project, roots, configured);
    this.#environments.set(roots[0]!, environment);

    const path = resolve(file);
    const root = file === STANDARD_STREAM ? undefined : roots.find((candidate) => isInside(candidate, path));
    if (root === undefined) return { project, environment, anchor: basename(file) };
    // The roots of a configured loader are unknown, but a file loader takes an absolute name that lies inside them.
    const anchor = configured ? path : relative(root, path);
    return { project, environment, anchor: anchor.replaceAll(sep, "/") };
  }

  async template(file: string): Promise<Template> {
    const { project, environment, anchor } = this.page(file);
    const [fault] = openingErrors(project.folder);
    if (fault) throw fault;
    const { source, line, matter } = this.split(await this.read(file), file);
    const entry = environment.engine.fromString(source, originOf(labelOf(file), undefined, line), anchor);
    return environment.templateOf(entry, matter, undefined, undefined);
  }

  #createEnvironment(project: Project, roots: readonly string[], configured: Loader | undefined): Environment {
    const frontMatter = project.frontMatter && !dialectReadsFrontMatter(project);
    const files = new FileSystemLoader(roots, { encoding: this.flags.encoding, frontMatter });
    return createEnvironment(project, {
      loader: remembering(configured ? new ChoiceLoader([configured, files]) : files),
      onError: this.project.options.onError ?? ((error) => printError(error, "warning")),
    });
  }
}

/** Notes which file each partial came from, so that an error's callers can be printed as files. */
function remembering(loader: Loader): Loader {
  const note = (name: string, found: TemplateSource | undefined): TemplateSource | undefined => {
    if (found?.path !== undefined) rememberFile(name, displayPath(found.path));
    return found;
  };
  return {
    load: (name, request) => note(name, loadFrom(loader, name, request, false) as TemplateSource | undefined),
    loadAsync: async (name, request) => note(name, await loadFrom(loader, name, request, true)),
  };
}
