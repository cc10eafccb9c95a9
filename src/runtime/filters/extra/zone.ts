import { zoneOffset } from "../../dates/zone.js";
import { FilterError } from "../../errors/classes.js";
import { FAST_PATHS } from "../../features.js";

/** Asking `Intl` is slow, and a template mostly names one zone again and again. */
let lastValidName = "UTC";

export function checkedZone(name: string): string {
  if (FAST_PATHS && name === lastValidName) return name;
  try {
    zoneOffset(name, 0);
  } catch {
    throw new FilterError(`${JSON.stringify(name)} is not a time zone`);
  }
  return (lastValidName = name);
}
