import type * as es from "estree";
import * as b from "../../codegen/estree/builders.js";
import type { Settings } from "../../runtime/render/context.js";
import type { Precompiler } from "../precompiler.js";
import { bundleConfig } from "./config-bundle.js";
import { embed, NotEmbeddable } from "./embed.js";
import { Module } from "./module.js";

/** The option from which each of these settings takes a value of the user's. */
const OPTION_BY_SETTING = { globals: "globals", now: "now", onError: "onError", supplyUndefined: "undefined" } as const;

const INSTANCE_RULES = ["jsonInstanceRule", "getterInstanceRule", "explainingInstanceRule"] as const;

const CONFIG = b.id("config");

/**
 * A module that exports `settings`. `runtime` gives the specifier of a module of the runtime. `lookups` say which of a
 * dialect's settings the templates use.
 */
export async function settingsModule(
  { configuration, project, optimizeFor }: Precompiler,
  runtime: (file: string) => string,
  lookups: readonly string[],
): Promise<string> {
  const { compiler, budgetLimits } = configuration;
  // These are the options as the user gave them. An environment's are wrapped in checks, which cannot be embedded.
  const { options } = project;
  const module = new Module();
  const fromRuntime = (file: string, name: string): es.Identifier => module.import(runtime(file), name);
  let notEmbeddable: NotEmbeddable | undefined;

  /** Writes an option's value out if that can be done, and otherwise takes it from a copy of the configuration file. */
  function option(name: (typeof OPTION_BY_SETTING)[keyof typeof OPTION_BY_SETTING]): es.Expression {
    try {
      return embed(options[name], name, (factory) => fromRuntime("index.js", factory));
    } catch (error) {
      if (!(error instanceof NotEmbeddable)) throw error;
      if (project.overridden.includes(name))
        throw new TypeError(`${error.message}; make it self-contained, or set it in the configuration file`, {
          cause: error,
        });
      notEmbeddable ??= error;
      return b.entry(CONFIG, name);
    }
  }

  /** The copy of the configuration file has no dialects, so a function in a dialect's settings has to be self-contained. */
  function dialectSettings(value: unknown): es.Expression {
    try {
      return embed(value, "dialect", (factory) => fromRuntime("index.js", factory));
    } catch (error) {
      throw error instanceof NotEmbeddable ? new TypeError(`${error.message}; make it self-contained`) : error;
    }
  }

  function setting(key: keyof Settings, value: unknown): es.Expression {
    if (value === undefined || (key === "onError" && compiler.tolerance !== "warn")) return b.UNDEFINED;
    switch (key) {
      case "globals":
        return b.array(options.globals ? [option("globals")] : []);
      case "now":
      case "onError":
      case "supplyUndefined":
        return option(OPTION_BY_SETTING[key]);
      case "dialect":
        return dialectSettings(project.folder?.pruning?.settingsFor(lookups) ?? value);
      case "openBudget":
        return b.call(fromRuntime("helpers.js", "budgetFactory"), b.data(budgetLimits));
      case "instances":
        return fromRuntime(
          "helpers.js",
          INSTANCE_RULES.find((name) => compiler.helpers[name] === value)!,
        );
      case "escape":
        return fromRuntime("helpers.js", compiler.autoescape === "json" ? "escapeJson" : "escapeHtml");
      default:
        return b.data(value);
    }
  }

  const fields = Object.entries(compiler.settings).map(
    ([key, value]) => [key, setting(key as keyof Settings, value)] as const,
  );
  const settings = b.id("settings");
  module.statements.push(b.constant(settings, optimizeFor === "size" ? withoutUndefined(fields) : b.object(fields)));
  module.export(settings);
  const config = notEmbeddable ? await bundleConfig(project.file!, CONFIG.name, notEmbeddable) : "";
  return config + module.print("esm");
}

/** An object with no prototype needs no field for what is undefined. It is shorter to write, and slower to read. */
function withoutUndefined(fields: readonly (readonly [string, es.Expression])[]): es.Expression {
  const given = b.object(fields.filter(([, value]) => value !== b.UNDEFINED));
  return b.call(b.member(b.id("Object"), "assign"), b.call(b.member(b.id("Object"), "create"), b.literal(null)), given);
}
