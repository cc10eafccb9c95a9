import { zoneOffset } from "../../dates/zone.js";
import { FilterError } from "../../errors/classes.js";

export function checkedZone(name: string): string {
  try {
    zoneOffset(name, 0);
    return name;
  } catch {
    throw new FilterError(`${JSON.stringify(name)} is not a time zone`);
  }
}
