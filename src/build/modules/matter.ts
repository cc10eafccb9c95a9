import type * as es from "estree";
import { FUNCTION_NAMES } from "../../codegen/compile.js";
import * as b from "../../codegen/estree/builders.js";
import { isDataObject, type DataObject } from "../../source/data/values.js";
import { embed } from "./embed.js";
import type { Links } from "./links.js";
import { construct, type Module } from "./module.js";

/** With `frontMatter`, each template's function carries the settings that it renders with as a page. */
export function pageSettingsOf(fn: es.Expression): es.MemberExpression {
  return b.member(fn, "settings");
}

/** Puts a template's front matter before the build's `globals`. */
export function declarePageSettings(module: Module, matter: DataObject | undefined, links: Links): void {
  const shared = module.import(links.settings, "settings");
  let own: es.Expression = shared;
  if (matter) {
    const globals = b.call(
      b.member(b.array([declareData(module, matter, links)]), "concat"),
      b.member(shared, "globals"),
    );
    own = b.call(b.member(b.id("Object"), "assign"), b.object([]), shared, b.object([["globals", globals]]));
  }
  module.statements.push(b.statement(b.assign(pageSettingsOf(FUNCTION_NAMES.isolated), own)));
}

/** Each list and hash is a constant of its own, so that YAML's aliases share it and do not multiply the output. */
function declareData(module: Module, root: DataObject, links: Links): es.Expression {
  const constants = new Map<unknown, es.Identifier>();

  function write(value: unknown): es.Expression {
    if (!Array.isArray(value) && !isDataObject(value)) {
      return embed(value, "frontMatter", (factory) => module.import(links.runtime, factory));
    }
    if (!constants.has(value)) {
      const code = writeCollection(value);
      const name = b.id(`matter$${constants.size}`);
      constants.set(value, name);
      module.statements.push(b.constant(name, code));
    }
    return constants.get(value)!;
  }

  function writeCollection(value: unknown[] | DataObject): es.Expression {
    if (Array.isArray(value)) return b.array(value.map(write));
    if (!(value instanceof Map)) return b.object(Object.entries(value).map(([key, item]) => [key, write(item)]));
    return construct("Map", b.array([...value].map(([key, item]) => b.array([b.literal(key), write(item)]))));
  }

  return write(root);
}
