import { LiquidError } from "../runtime/errors/classes.js";

/** All that stopped a build. `errors` holds a `LiquidError` for each fault. */
export class BuildError extends AggregateError {
  override name = "BuildError";
  declare errors: LiquidError[];

  constructor(errors: readonly LiquidError[]) {
    const count = errors.length === 1 ? "1 error" : `${errors.length} errors`;
    super(errors, [`The build failed with ${count}:`, ...errors.map(({ message }) => message)].join("\n"));
  }
}

/** A fault of a whole file, which has no line to point at. */
export function fileFault(detail: string, cause?: unknown): LiquidError {
  return new LiquidError(detail, { code: "load-error", cause });
}
