import { LimitError } from "../../../runtime/errors/classes.js";
import { checkCharacters, checkItems } from "../../../runtime/limits/checks.js";
import { memo, type Context } from "../../../runtime/render/context.js";
import { dropContext } from "../../../runtime/values/drop-context.js";

/** The options that the helpers consult during a render. All others are applied while parsing. */
export interface DialectSettings {
  jsTruthy: boolean;
  jekyllWhere: boolean;
  strictVariables: boolean;
  ownPropertyOnly: boolean;
  preserveTimezones: boolean;
  timezoneOffset: number | string | undefined;
  dateFormat: string;
  locale: string | undefined;
  memoryLimit: number | undefined;
  outputEscape: ((value: unknown) => unknown) | undefined;
  operators: Readonly<Record<string, (...operands: unknown[]) => unknown>> | undefined;
  /** Makes the context that drops and operators are handed, in place of a `DropContext`. The `Liquid` class sets it. */
  contextFor?: (context: Context) => unknown;
}

export function settingsOf(context: Context): DialectSettings {
  return context.settings.dialect as DialectSettings;
}

/** What the application's drops and operators are told about the render. */
export function applicationContext(context: Context): unknown {
  return settingsOf(context).contextFor?.(context) ?? dropContext(context);
}

/** Checks the length of a string that a filter makes, against `valueSize` and `memoryLimit`. */
export function allocateText(context: Context, length: number): void {
  if (length > context.settings.maxCharacters) checkCharacters(context, length);
  if (settingsOf(context).memoryLimit !== undefined) useMemory(context, length);
}

/** Checks the length of an array that a filter or a range makes, against `valueSize` and `memoryLimit`. */
export function allocateItems(context: Context, length: number): void {
  checkItems(context, length);
  if (settingsOf(context).memoryLimit !== undefined) useMemory(context, length);
}

/** `allocateText`, for text that is at most a few times as long as what it was made from. */
export function allocated(context: Context, text: string): string {
  allocateText(context, text.length);
  return text;
}

export function useMemory(context: Context, amount: number): void {
  const limit = settingsOf(context).memoryLimit!;
  const memory = memo(context, useMemory, () => ({ used: 0 }));
  if ((memory.used += amount) > limit) {
    throw new LimitError("valueSize", `more than the memoryLimit of ${limit} characters and items`);
  }
}
