import type { EnvironmentOptions } from "../../environment/interpreting-environment.js";
import type { ErrorHandler } from "../../runtime/render/context.js";
import type { LiquidJsOptions, UserConfig } from "./types.js";

/** LiquidJS's options that change the language and have no counterpart here, each with the value that is harmless. */
const UNSUPPORTED: Readonly<Record<string, unknown>> = {
  dynamicPartials: true,
  jekyllInclude: false,
  jsTruthy: false,
  trimTagLeft: false,
  trimTagRight: false,
  trimOutputLeft: false,
  trimOutputRight: false,
  operators: undefined,
  fs: undefined,
};

export function partialFolders({ directories }: UserConfig, { root, partials, layouts }: LiquidJsOptions): string[] {
  const usual = root ?? [directories.includes, directories.input];
  return [...new Set([partials ?? usual, layouts ?? usual].flat())];
}

/** The defaults, then what the site gave to `setLiquidOptions`, then the plugin's own options. */
export function environmentOptions(liquidJs: LiquidJsOptions, given: EnvironmentOptions): EnvironmentOptions {
  checkSupported(liquidJs);
  return {
    extra: true,
    suppressBlankBlocks: false,
    globals: liquidJs.globals,
    locale: liquidJs.locale || undefined,
    timeZone: zoneOf(liquidJs.timezoneOffset),
    strictFilters: liquidJs.strictFilters,
    undefined: undefinedMode(liquidJs),
    autoescape: liquidJs.outputEscape === "escape",
    delimiters: {
      tagStart: liquidJs.tagDelimiterLeft,
      tagEnd: liquidJs.tagDelimiterRight,
      outputStart: liquidJs.outputDelimiterLeft,
      outputEnd: liquidJs.outputDelimiterRight,
    },
    ...given,
    ...toleranceOptions(given),
    syntax: {
      logicalNot: true,
      dynamicRender: true,
      shorthandIndexes: true,
      logicalParentheses: liquidJs.groupedExpressions ?? false,
      ...given.syntax,
    },
  };
}

function checkSupported(options: LiquidJsOptions): void {
  const faults = Object.keys(UNSUPPORTED).filter((name) => (options[name] ?? UNSUPPORTED[name]) !== UNSUPPORTED[name]);
  if (options.outputEscape && options.outputEscape !== "escape") faults.push("outputEscape");
  if (typeof options.timezoneOffset === "number" && options.timezoneOffset % 60) faults.push("timezoneOffset");
  if (faults.length === 0) return;
  const listed = faults.map((name) => `"${name}"`).join(", ");
  throw new TypeError(`setLiquidOptions sets ${listed} in a way that needs the plugin's option dialect: "liquidjs"`);
}

/** A number is minutes behind UTC, which is also how the `Etc` zones count their hours. */
function zoneOf(offset: string | number | undefined): string | undefined {
  if (typeof offset !== "number") return offset;
  return offset ? `Etc/GMT${offset > 0 ? "+" : ""}${offset / 60}` : "UTC";
}

/** Eleventy renders a page again if it has read another's content too early. It needs to see that error to do so. */
function toleranceOptions({ tolerance = "strict", onError }: EnvironmentOptions): EnvironmentOptions {
  if (tolerance === "strict") return {};
  const handle: ErrorHandler = (error) => {
    if (error.cause instanceof Error && error.cause.name === "TemplateContentPrematureUseError") throw error;
    if (tolerance === "warn") return onError ? onError(error) : console.warn(error.message);
  };
  return { tolerance: "warn", onError: handle };
}

function undefinedMode({ strictVariables, lenientIf }: LiquidJsOptions): EnvironmentOptions["undefined"] {
  if (!strictVariables) return "silent";
  return lenientIf ? "strict-output" : "strict";
}
