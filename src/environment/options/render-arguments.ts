import type { RenderOptions } from "../../runtime/render/context.js";
import { RENDER_OPTIONS } from "./schemas.js";
import { validate } from "../../source/validate.js";

export function checkData(data: unknown): unknown {
  if (data === undefined || (typeof data === "object" && !Array.isArray(data))) return data;
  const given = Array.isArray(data) ? "an array" : `a ${typeof data}`;
  throw new TypeError(`render data must be an object of variables, not ${given}`);
}

export function checkOptions(options: RenderOptions | undefined): RenderOptions | undefined {
  return options === undefined ? undefined : validate(options, RENDER_OPTIONS);
}
