export type { ErrorCode } from "./errors/codes.js";
export type { ErrorHandler, RenderOptions } from "./render/context.js";
export {
  FilterError,
  LimitError,
  LiquidError,
  LiquidSyntaxError,
  TemplateNotFoundError,
  UndefinedError,
  UnknownFilterError,
  type LimitName,
  type LiquidErrorOptions,
  type TemplateLocation,
} from "./errors/classes.js";
export type { RenderContext } from "./extensions/context.js";
export type { FilterFunction } from "./extensions/filter.js";
export type * from "./extensions/tag-types.js";
export { float, type Float } from "./numbers/float.js";
export type { DropContext } from "./values/drop-context.js";
export { Drop } from "./values/drop.js";
export { expose, keyedMap } from "./values/expose.js";
export { fromDrop } from "./values/from-drop.js";
export { safe, type SafeString } from "./values/safe.js";
