import type * as es from "estree";
import type { CallableHelper } from "../../codegen/state/unit.js";
import * as b from "../../codegen/estree/builders.js";
import { FUNCTION_NAMES } from "../../codegen/compile.js";
import type { BuildTarget } from "../../codegen/options.js";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import type { Precompiler } from "../precompiler.js";
import type { Links } from "./links.js";
import { pageSettingsOf } from "./matter.js";
import { construct, Module } from "./module.js";

// The functions that applications call.

const DRIVERS: Record<BuildTarget, CallableHelper> = {
  sync: "renderSync",
  async: "renderAsync",
  stream: "renderStream",
  bytes: "renderBytes",
};

const RENDER = b.id("render");
const NAME = b.id("name");

function declareRender(
  module: Module,
  leading: es.Identifier[],
  fn: es.Expression,
  { target, project }: Precompiler,
  links: Links,
): void {
  const [data, options] = [b.id("data"), b.id("options")];
  const driver = module.import(links.runtime, DRIVERS[target]);
  const settings = project.frontMatter ? pageSettingsOf(fn) : module.import(links.settings, "settings");
  const call = b.call(driver, fn, settings, data, options);
  // The function is async so that an unknown name rejects the promise and does not throw.
  module.statements.push({
    ...b.func(RENDER, [...leading, data, options], [b.returns(call)]),
    async: target === "async",
  });
}

/** Gives a module that has a template's function its default export, `(data, options)`. */
export function exportPage(module: Module, precompiler: Precompiler, links: Links): void {
  declareRender(module, [], FUNCTION_NAMES.isolated, precompiler, links);
  module.export(RENDER, "default");
}

/** Exports `render(name, data, options)`, or puts it in a global. */
export function indexModule(precompiler: Precompiler, links: Links, globalName?: string): Module {
  const module = new Module();
  const found = b.call(module.import(links.table, "findTemplate"), NAME);
  declareRender(module, [NAME], b.member(found, "isolated"), precompiler, links);
  if (globalName === undefined) module.export(RENDER);
  else
    module.statements.push(
      b.statement(b.assign(b.entry(b.id("globalThis"), globalName), b.object([["render", RENDER]]))),
    );
  return module;
}

/** Imports every template, so only the index and the templates that compute a partial's name import this. */
export function tableModule(
  templates: readonly { name: string; aliases: readonly string[]; scopeModes: readonly ScopeMode[] }[],
  links: Links,
): Module {
  const module = new Module();
  const rows = templates.flatMap(({ name, aliases, scopeModes }, index) => {
    const functions = scopeModes.map((scopeMode) => {
      const exported = FUNCTION_NAMES[scopeMode].name;
      return [
        scopeMode,
        module.import(links.template(name, scopeMode), exported, b.id(`${exported}_${index}`)),
      ] as const;
    });
    return [name, ...aliases].map((key) => b.array([b.literal(key), b.object(functions)]));
  });
  const [table, find] = [b.id("templates"), b.id("findTemplate")];
  module.statements.push(
    b.constant(table, construct("Map", b.array(rows))),
    b.func(find, [NAME], [b.returns(b.call(module.import(links.runtime, "findByName"), table, NAME))]),
  );
  module.export(find);
  return module;
}
