import type * as es from "estree";
import { definitionOf } from "../../analysis/dialect.js";
import { FUNCTION_NAMES } from "../../codegen/compile.js";
import * as b from "../../codegen/estree/builders.js";
import { CONTEXT } from "../../codegen/estree/identifiers.js";
import { resolveName } from "../../runtime/tags/partials.js";
import type { Project } from "../config.js";
import type { LinkedTemplate } from "../graph.js";
import type { Links } from "./links.js";
import { declarePageSettings } from "./matter.js";
import { construct, Module } from "./module.js";

/** The imports and declarations that come before a template's functions, and supply their helpers and dependencies. */
export function templatePreamble({ template, partials }: LinkedTemplate, project: Project, links: Links): Module {
  const module = new Module();
  const { name } = template.file;
  const helper = (helperName: string): es.Identifier => module.import(links.runtime, helperName);
  const declare = (statement: es.Statement): void => void module.statements.push(statement);
  template.helpers.forEach(helper);
  for (const scopeMode of template.scopeModes) module.export(FUNCTION_NAMES[scopeMode]);

  for (const { local, dependency } of template.dependencies) {
    switch (dependency.kind) {
      case "place":
        declare(b.constant(local, b.call(helper("locator"), b.literal(name), b.literal(template.lineBound))));
        break;
      case "filter":
      case "tag": {
        const extensions = dependency.kind === "filter" ? project.filters : project.tags;
        const extension = extensions.findLast((candidate) => candidate.name === dependency.name);
        if (extension) module.import(links.extension(extension.module), extension.name, local);
        else
          module.import(links.runtime, definitionOf(project.options.dialect)!.customTags!.get(dependency.name)!, local);
        break;
      }
      case "findPartial": {
        const [wanted, scopeMode] = [b.id("name"), b.id("entry")];
        const resolved = b.call(helper("resolveName"), wanted, b.literal(name));
        const found = b.call(module.import(links.table, "findTemplate"), resolved);
        declare(b.func(local, [CONTEXT, wanted, scopeMode], [b.returns(b.index(found, scopeMode))]));
        break;
      }
      case "partial": {
        const partial = partials.get(dependency.name);
        const fn = FUNCTION_NAMES[dependency.scopeMode];
        if (partial === undefined) {
          // Under a lenient `tolerance` a missing partial is only a warning here, and fails when it is rendered.
          const missing = b.literal(resolveName(dependency.name, name));
          declare(b.func(local, [], [b.returns(b.call(helper("findByName"), construct("Map"), missing))]));
        } else if (partial === name && template.scopeModes.includes(dependency.scopeMode)) {
          declare(b.constant(local, fn));
        } else {
          module.import(links.template(partial, dependency.scopeMode), fn.name, local);
        }
        break;
      }
      case "compileExpression":
      case "cycleGroups":
      case "inlinedPartial":
        throw new Error(`only code in process can depend on ${dependency.kind}`);
    }
  }
  if (project.frontMatter && template.scopeModes.includes("isolated")) {
    declarePageSettings(module, template.body.matter, links);
  }
  return module;
}
