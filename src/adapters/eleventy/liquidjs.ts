import { definitionOf } from "../../analysis/dialect.js";
import { Configuration } from "../../environment/options/configuration.js";
import { isLiquidEngine, Liquid } from "../../liquidjs/liquid.js";
import { ENVIRONMENT } from "../../liquidjs/options.js";
import type { LiquidOptions } from "../../liquidjs/types.js";
import type { ExtensionOptions } from "./extension.js";
import type { UserConfig } from "./types.js";

/**
 * Gives Eleventy our `Liquid` in place of LiquidJS's. Eleventy itself then registers the filters, tags and shortcodes,
 * parses their arguments and runs the amendments, so a site behaves as it did.
 */
export function replaceLiquidjs(userConfig: UserConfig, { dialect, ...given }: ExtensionOptions): void {
  const options = { ...definitionOf(dialect)?.options, ...toLiquidOptions(given) };
  let chosen = userConfig.libraryOverrides.liquid;
  // Later plugins can still set options and move folders. Eleventy reads this property once they have all run.
  Object.defineProperty(userConfig.libraryOverrides, "liquid", {
    enumerable: true,
    configurable: true,
    set: (library: unknown) => (chosen = library),
    get: () => (chosen ? checkLibrary(chosen) : createLibrary(userConfig, options)),
  });
}

/** The options of an environment that LiquidJS has no counterpart for. */
const FOLLOWED = ["execution", "limits", "timeZone", "now"];

function toLiquidOptions({ setup, ...given }: ExtensionOptions): LiquidOptions {
  // This throws for an unknown option or a wrong value.
  new Configuration(given);
  const refused = Object.entries({ setup, ...given }).find(
    ([name, value]) => value !== undefined && !FOLLOWED.includes(name),
  );
  if (!refused) return { [ENVIRONMENT]: given } as LiquidOptions;
  const remedy = setup ? 'amendLibrary("liquid", …)' : "setLiquidOptions";
  throw new TypeError(`option "${refused[0]}" does not go with the dialect "liquidjs"; use ${remedy}`);
}

/** The defaults are the ones that Eleventy gives LiquidJS. */
function createLibrary({ directories, liquid }: UserConfig, options: LiquidOptions): Liquid {
  const defaults = { root: [directories.includes, directories.input], extname: ".liquid", strictFilters: true };
  return new Liquid({ ...defaults, ...liquid.options, ...options });
}

function checkLibrary(library: unknown): unknown {
  if (isLiquidEngine(library)) return library;
  throw new TypeError(
    'setLibrary("liquid", …) was given another engine, which would bypass the plugin; import its Liquid from "liquid-compiler/liquidjs"',
  );
}
