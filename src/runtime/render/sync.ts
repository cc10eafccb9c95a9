import { createContext, type IsolatedFunction, type RenderOptions, type Settings } from "./context.js";
import { resolveValue } from "../values/resolve.js";
import { newVariables } from "../scope/variables.js";

export function renderSync(fn: IsolatedFunction, settings: Settings, data: unknown, options?: RenderOptions): string {
  const context = createContext(settings, data, options);
  context.data = resolveValue(context, data);
  return fn(context, newVariables(), 0) as string;
}
