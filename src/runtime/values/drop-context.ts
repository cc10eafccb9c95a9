import { currentTime, localeOf, timeZoneOf, type Context } from "../render/context.js";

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

/**
 * A drop of this release can be handed the context of any earlier precompiled output. So the options and settings that
 * are read here, and the `view` field, are a stored format like the brands.
 */
export function dropContext(context: Context): DropContext {
  return (context.view ??= {
    registers: (context.options.registers ?? {}) as Record<string, unknown>,
    timeZone: timeZoneOf(context),
    locale: localeOf(context),
    now: () => currentTime(context),
  } satisfies DropContext) as DropContext;
}
