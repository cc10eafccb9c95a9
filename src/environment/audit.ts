import { audit, type Audit, type HookCheck, type PartialCheck } from "../analysis/audit.js";
import { compileHook } from "../codegen/compile-hook.js";
import type { SourceOrigin } from "../source/source.js";
import { resolveName } from "../runtime/tags/partials.js";
import type { Engine } from "./engine.js";
import { loadError } from "./cache/template-store.js";

/** Audits a source against an environment's tags, filters and loader. `anchor` resolves its relative names. */
export function auditAt(engine: Engine, text: string, origin: SourceOrigin, anchor: string | undefined): Audit {
  return audit(text, origin, engine.configuration.compiler, partialCheck(engine, anchor), hookCheck(engine));
}

/** With no loader, or one that has to wait, nothing can be said about a partial. */
function partialCheck({ configuration, store }: Engine, anchor: string | undefined): PartialCheck {
  return (name) => {
    if (!configuration.options.loader) return undefined;
    try {
      void store.read(resolveName(name, anchor), { from: anchor, context: undefined, args: undefined }, false);
      return "found";
    } catch (error) {
      const { code, detail } = loadError(name, error);
      return code === "async-value" ? undefined : { code, message: detail };
    }
  };
}

function hookCheck({ configuration }: Engine): HookCheck {
  return ({ tag, sections }, source) => {
    const [definition, section] = [configuration.compiler.customTags.get(tag)!, sections[0]!];
    const list = typeof section.arguments === "string" ? { args: [], keywords: [] } : section.arguments;
    if (definition.compile) compileHook(definition, section, list, source);
  };
}
