// All that this dialect's templates can call. A name that is exported here replaces the core's helper of that name.

export * from "../../../runtime/helpers.js";
export * from "./arrays.js";
export * from "./conditions.js";
export * from "./dates.js";
export { besidePage, findByName, includeName, includeParameters } from "./includes.js";
export * from "./json.js";
export * from "./select.js";
export * from "./slugs.js";
export * from "./sort.js";
export * from "./strings.js";
export * from "./urls.js";

/** Liquid asks a value whether it is `blank?`, a method that Rails adds and that nothing has in Jekyll. */
export function isBlank(): boolean {
  return false;
}
