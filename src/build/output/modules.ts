import { dirname, join, relative } from "node:path";
import { FUNCTION_NAMES } from "../../codegen/compile.js";
import { bundleModules, generatedSpecifier, minifyModule, runtimeSpecifier } from "../esbuild.js";
import { featuresOf } from "../features.js";
import type { TemplateFile } from "../folder.js";
import type { Graph, LinkedTemplate } from "../graph.js";
import { indexDeclaration, pageDeclaration } from "../modules/declarations.js";
import type { Links } from "../modules/links.js";
import { Module } from "../modules/module.js";
import { exportPage, indexModule, tableModule } from "../modules/render.js";
import { templatePreamble } from "../modules/template.js";
import type { ModuleFormat, Plan } from "../options.js";
import { asUrl, helpersModule, realLocation, specifierFrom, withSlashes } from "../paths.js";
import type { CompiledTemplate, Precompiler } from "../precompiler.js";
import { prefixed, sourceMapOf } from "../source-map.js";
import type { FolderTypes } from "../types/data-types.js";
import { checkScript } from "./check.js";
import { markedText, scriptFiles, type OutputFile } from "./files.js";

const INDEX = "index.js";
const RUNTIME = "liquid-runtime.js";
const TABLE = "liquid-templates.js";

/** How many modules esbuild is given to minify at once. */
const BATCH = 64;

/** Lays a build out as a folder: a module for each template, the runtime that they share, and an index. */
export class ModuleFolder {
  readonly format: ModuleFormat;
  readonly #realOut: string;
  /** A template's files are reused for as long as neither it nor its preamble changes. */
  readonly #cachedFiles = new WeakMap<CompiledTemplate, { preamble: string; files: OutputFile[] }>();
  /** The names that the modules of the current build import from the runtime. */
  #runtimeImports = new Set<string>();
  /** The file of each template of the current build. */
  #moduleNames = new Map<string, string>();

  constructor(
    readonly out: string,
    private readonly plan: Plan,
    private readonly precompiler: Precompiler,
  ) {
    this.format = plan.format === "cjs" ? "cjs" : "esm";
    this.#realOut = realLocation(out);
  }

  async files({ templates }: Graph, settings: string, types: FolderTypes | undefined): Promise<OutputFile[]> {
    const { target } = this.plan;
    this.#runtimeImports = new Set();
    this.#moduleNames = new Map(templates.map(({ template: { file } }) => [file.name, moduleName(file)]));
    const files: OutputFile[][] = [];
    for (let start = 0; start < templates.length; start += BATCH)
      files.push(...(await Promise.all(templates.slice(start, start + BATCH).map((each) => this.#template(each)))));

    const links = this.#linksFrom(INDEX);
    const rows = templates.map(({ template }) => ({ ...template.file, scopeModes: template.scopeModes }));
    files.push(
      await this.#script(TABLE, this.#print(tableModule(rows, links), links)),
      await this.#script(INDEX, this.#print(indexModule(this.precompiler, links), links)),
      [[join(this.out, "index.d.ts"), markedText(indexDeclaration(rows, target, types))]],
    );
    return [...(await this.#runtime(settings)), ...files.flat()];
  }

  async #template(linked: LinkedTemplate): Promise<OutputFile[]> {
    const { template } = linked;
    const { target } = this.plan;
    const name = moduleName(template.file);
    const links = this.#linksFrom(name);
    const module = templatePreamble(linked, this.precompiler.project, links);
    exportPage(module, this.precompiler, links);
    const preamble = this.#print(module, links);
    const cached = this.#cachedFiles.get(template);
    if (cached?.preamble === preamble) return cached.files;

    const path = join(this.out, name);
    const index = specifierFrom(dirname(path), join(this.out, INDEX));
    const typedName = this.plan.types ? template.file.name : undefined;
    const files: OutputFile[] = [
      ...(await this.#script(name, preamble, template)),
      [path.replace(/js$/, "d.ts"), markedText(pageDeclaration(index, target, this.format, typedName))],
    ];
    this.#cachedFiles.set(template, { preamble, files });
    return files;
  }

  #print(module: Module, links: Links): string {
    for (const name of module.importsFrom(links.runtime)) this.#runtimeImports.add(name);
    return module.print(this.format);
  }

  async #script(name: string, preamble: string, template?: CompiledTemplate): Promise<OutputFile[]> {
    const { format, plan } = this;
    const path = join(this.out, name);
    const { code, mappings } = prefixed(preamble, template?.functions ?? { code: "", mappings: undefined });
    const source = template && asUrl(withSlashes(relative(dirname(path), template.file.path)));
    const map = mappings === undefined ? undefined : sourceMapOf(mappings, source!, template!.file.source);
    const emptyFunctions = template?.scopeModes.map((mode) => `function ${FUNCTION_NAMES[mode].name}() {}`) ?? [];
    checkScript(path, [preamble, ...emptyFunctions].join("\n"), format, template?.functions.code);
    const script = plan.minify ? await minifyModule({ code, map }, format) : { code, map };
    return scriptFiles(path, script, plan);
  }

  async #runtime(settings: string): Promise<OutputFile[]> {
    const entry = new Module();
    const helpers = runtimeSpecifier(helpersModule(this.precompiler.project.options.dialect));
    for (const name of [...this.#runtimeImports].sort())
      entry.export(entry.import(name === "settings" ? generatedSpecifier("settings") : helpers, name));
    const modules = new Map([
      [generatedSpecifier("runtime"), entry.print("esm")],
      [generatedSpecifier("settings"), settings],
    ]);
    const path = join(this.out, RUNTIME);
    const plan = { ...this.plan, format: this.format, sourcemap: false };
    const script = await bundleModules(modules, plan, featuresOf(this.precompiler), path);
    checkScript(path, script.code, this.format);
    return scriptFiles(path, script, plan);
  }

  #linksFrom(name: string): Links {
    const folder = dirname(join(this.#realOut, name));
    const to = (path: string): string =>
      this.format === "esm" ? asUrl(specifierFrom(folder, path)) : specifierFrom(folder, path);
    const runtime = to(join(this.#realOut, RUNTIME));
    return {
      runtime,
      settings: runtime,
      table: to(join(this.#realOut, TABLE)),
      template: (partial) => to(join(this.#realOut, this.#moduleNames.get(partial)!)),
      extension: (path) => to(realLocation(path)),
    };
  }
}

/** Each kind of template has its own suffix, so names cannot collide. A loader's names are encoded, as they may not be paths. */
function moduleName({ name, isFromLoader }: TemplateFile): string {
  if (isFromLoader || name.startsWith("../")) return `${encodeURIComponent(name)}.loaded.js`;
  return name.endsWith(".liquid") ? `${name}.js` : `${name}.partial.js`;
}
