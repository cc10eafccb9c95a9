import { currentTime, localeOf, memo, timeZoneOf, type Context } from "../context.js";

/** What a drop's `liquidMethodMissing` can know about the render. */
export interface DropContext {
  /** The render's `registers` option, or an empty object that lasts for the render. */
  readonly registers: Record<string, unknown>;
  /** The zone of this render. */
  readonly timeZone: string;
  /** The locale of this render. */
  readonly locale: string;
  /** Reads the render's clock. */
  now(): Date;
}

export function dropContext(context: Context): DropContext {
  return memo(context, dropContext, () => ({
    registers: context.options.registers ?? {},
    timeZone: timeZoneOf(context),
    locale: localeOf(context),
    now: () => currentTime(context),
  }));
}
