import { dirname, relative } from "node:path";
import type { BuildFailure } from "esbuild";
import { BuildError, fileFault } from "../errors.js";
import { bundleModules, generated, runtimeSpecifier, withInlineMap, type Script } from "../esbuild.js";
import { featuresOf } from "../features.js";
import type { Graph } from "../graph.js";
import { indexDeclaration } from "../modules/declarations.js";
import type { Links } from "../modules/links.js";
import { indexModule, tableModule } from "../modules/render.js";
import { templatePreamble } from "../modules/template.js";
import type { Plan } from "../options.js";
import { asUrl, helpersModule, realLocation, specifierFrom, withSlashes } from "../paths.js";
import type { Precompiler } from "../precompiler.js";
import { prefixed, sourceMapOf } from "../source-map.js";
import { checkScript } from "./check.js";
import { markedText, scriptFiles, type OutputFile } from "./files.js";

/** Lays a build out as one file, with its declaration and its source map beside it. */
export async function bundleFiles(
  file: string,
  { templates }: Graph,
  settings: string,
  precompiler: Precompiler,
  plan: Plan,
): Promise<OutputFile[]> {
  const { format, target } = plan;
  const realFolder = realLocation(dirname(file));
  const external = new Set<string>();
  const links: Links = {
    runtime: runtimeSpecifier(helpersModule(precompiler.project.options.dialect)),
    settings: generated("settings"),
    table: generated("table"),
    template: (name) => generated(`templates/${name}`),
    extension(path) {
      // A plain script cannot import, so it takes the user's modules in.
      if (format === "iife") return withSlashes(path);
      const specifier = specifierFrom(realFolder, realLocation(path));
      const written = format === "esm" ? asUrl(specifier) : specifier;
      external.add(written);
      return written;
    },
  };

  const rows = templates.map(({ template }) => ({ ...template.file, scopeModes: template.scopeModes }));
  const modules = new Map([
    [generated("index"), indexModule(precompiler, links, format === "iife" ? plan.globalName : undefined).print("esm")],
    [links.settings, settings],
    [links.table, tableModule(rows, links).print("esm")],
  ]);
  // esbuild leaves a source alone only if it is a full URL, so the real paths are put in afterwards.
  const sources = new Map<string, string>();
  for (const linked of templates) {
    const { name, path, source } = linked.template.file;
    const url = `template:${sources.size}`;
    sources.set(url, asUrl(withSlashes(relative(dirname(file), path))));
    const { code, mappings } = prefixed(
      templatePreamble(linked, precompiler.project, links).print("esm"),
      linked.template.functions,
    );
    const map = mappings === undefined ? undefined : sourceMapOf(mappings, url, source);
    modules.set(links.template(name, "isolated"), withInlineMap({ code, map }));
  }

  const script: Script = await bundleModules(modules, plan, featuresOf(precompiler), file, external).catch(rethrow);
  if (script.map) script.map.sources = script.map.sources.map((url) => sources.get(url) ?? url);
  checkScript(file, script.code, format);
  const files = scriptFiles(file, script, plan);
  if (format === "iife" || !/\.[cm]?js$/.test(file)) return files;
  const names = rows.map(({ name }) => name);
  return [...files, [file.replace(/\.([cm]?)js$/, ".d.$1ts"), markedText(indexDeclaration(names, target))]];
}

/** What esbuild can fail on is a module of the user's. */
function rethrow(failure: Partial<BuildFailure>): never {
  if (!failure.errors) throw failure as Error;
  throw new BuildError(
    failure.errors.map(({ text, location }) =>
      fileFault(`could not bundle${location ? ` ${location.file}:${location.line}` : ""}: ${text}`, failure),
    ),
  );
}
