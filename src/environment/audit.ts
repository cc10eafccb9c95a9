import { audit, type Audit, type HookCheck, type PartialCheck } from "../analysis/audit.js";
import type { CompilerOptions } from "../analysis/language.js";
import { needsCodeGeneration } from "../interpreter/host.js";
import { resolveName } from "../runtime/tags/partials.js";
import type { SourceOrigin } from "../source/source.js";
import type { TemplateStore } from "./cache/template-store.js";
import { loadError } from "./cache/template-store.js";
import type { TemplateSource } from "./loaders/loader.js";
import type { Compiler } from "./tiers/compiler.js";

/** Audits a source against an environment's tags, filters and loader. `anchor` resolves its relative names. */
export function auditAt(
  { store, compiler }: { store: TemplateStore; compiler: Compiler | undefined },
  text: string,
  origin: SourceOrigin,
  anchor: string | undefined,
): Audit {
  const options = store.configuration.compiler;
  return audit(text, origin, options, partialCheck(store, anchor), hookCheck(compiler, options));
}

/** With no loader, or one that has to wait, nothing can be said about a partial. */
function partialCheck(store: TemplateStore, anchor: string | undefined): PartialCheck {
  return (name) => {
    if (!store.configuration.options.loader) return undefined;
    try {
      const request = { from: anchor, context: undefined, args: undefined };
      return (store.read(resolveName(name, anchor), request, false) as TemplateSource).source;
    } catch (error) {
      const { code, detail } = loadError(name, error);
      return code === "async-value" ? undefined : { code, message: detail };
    }
  };
}

function hookCheck(compiler: Compiler | undefined, options: CompilerOptions): HookCheck {
  return (node, source) => {
    const definition = options.customTags.get(node.tag)!;
    if (compiler && definition.compile) compiler.checkHook(node, source, options);
    else if (!definition.render) throw needsCodeGeneration(node.tag);
  };
}
