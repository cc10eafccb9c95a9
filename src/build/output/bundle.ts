import { dirname, relative } from "node:path";
import type { BuildFailure } from "esbuild";
import { BuildError, fileFault } from "../errors.js";
import { bundleModules, generatedSpecifier, runtimeSpecifier, withInlineMap, type Script } from "../esbuild.js";
import { featuresOf } from "../features.js";
import type { Graph } from "../graph.js";
import { indexDeclaration } from "../modules/declarations.js";
import type { Links } from "../modules/links.js";
import { indexModule, tableModule } from "../modules/render.js";
import { templatePreamble } from "../modules/template.js";
import { hasDeclarationFile, type Plan } from "../options.js";
import { asUrl, helpersModule, realLocation, specifierFrom, withSlashes } from "../paths.js";
import type { Precompiler } from "../precompiler.js";
import { prefixed, sourceMapOf } from "../source-map.js";
import type { FolderTypes } from "../types/data-types.js";
import { checkScript } from "./check.js";
import { markedText, scriptFiles, type OutputFile } from "./files.js";

/** Lays a build out as one file, with its declaration and its source map beside it. */
export async function bundleFiles(
  file: string,
  { templates }: Graph,
  settings: string,
  precompiler: Precompiler,
  plan: Plan,
  types: FolderTypes | undefined,
): Promise<OutputFile[]> {
  const { format, target } = plan;
  const realFolder = realLocation(dirname(file));
  const external = new Set<string>();
  const links: Links = {
    runtime: runtimeSpecifier(helpersModule(precompiler.project.options.dialect)),
    settings: generatedSpecifier("settings"),
    table: generatedSpecifier("table"),
    template: (name) => generatedSpecifier(`templates/${name}`),
    extension(path) {
      // A plain script cannot import, so the user's modules are bundled into it.
      if (format === "iife") return withSlashes(path);
      const specifier = specifierFrom(realFolder, realLocation(path));
      const written = format === "esm" ? asUrl(specifier) : specifier;
      external.add(written);
      return written;
    },
  };

  const rows = templates.map(({ template }) => ({ ...template.file, scopeModes: template.scopeModes }));
  const modules = new Map([
    [
      generatedSpecifier("index"),
      indexModule(precompiler, links, format === "iife" ? plan.globalName : undefined).print("esm"),
    ],
    [links.settings, settings],
    [links.table, tableModule(rows, links).print("esm")],
  ]);
  // esbuild rewrites the sources of a map unless they are full URLs, so they get placeholders until it has run.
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
  if (!hasDeclarationFile(file, format)) return files;
  return [...files, [file.replace(/\.([cm]?)js$/, ".d.$1ts"), markedText(indexDeclaration(rows, target, types))]];
}

/** Reports esbuild's errors as faults of the build, because only the user's modules can cause them. */
function rethrow(failure: Partial<BuildFailure>): never {
  if (!failure.errors) throw failure as Error;
  throw new BuildError(
    failure.errors.map(({ text, location }) =>
      fileFault(`could not bundle${location ? ` ${location.file}:${location.line}` : ""}: ${text}`, failure),
    ),
  );
}
