import type { BuiltinFilter } from "./signature.js";

/** What `extra: true` adds. */
export const EXTRA_FILTERS: ReadonlyMap<string, BuiltinFilter> = new Map<string, BuiltinFilter>();
