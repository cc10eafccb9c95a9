import { createContext, type IsolatedRoutine, type RenderOptions, type Settings } from "./context.js";
import { settle } from "../values/resolve.js";
import { newVariables } from "../scope/variables.js";

export function renderSync(
  routine: IsolatedRoutine,
  settings: Settings,
  data: unknown,
  options?: RenderOptions,
): string {
  const context = createContext(settings, data, options);
  context.data = settle(context, data);
  return routine(context, newVariables(), 0) as string;
}
