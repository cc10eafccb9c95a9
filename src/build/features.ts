import type * as features from "../runtime/features.js";
import type { Precompiler } from "./precompiler.js";

/** The value of each switch in runtime/features.ts, in the form that esbuild's `define` takes. */
export type Features = Record<keyof typeof features, string>;

export function featuresOf({ configuration, target, optimizeFor }: Precompiler): Features {
  const { settings } = configuration.compiler;
  return {
    IS_PACKAGE: "false",
    CAN_SUSPEND: `${target === "async" || target === "stream"}`,
    HAS_BUDGET: `${settings.openBudget !== undefined}`,
    HAS_INSTANCE_RULE: `${settings.instances !== undefined}`,
    HAS_DIALECT: `${Object.hasOwn(settings, "dialect")}`,
    FAST_PATHS: `${optimizeFor === "speed"}`,
  };
}
