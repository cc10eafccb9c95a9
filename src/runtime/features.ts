// All true in the package. A build defines them for the copy of the runtime that it carries, and what is switched off
// is left out of that copy.

/** This is the copy that applications import. */
export const IS_PACKAGE = true as boolean;

/** Renders can be async or streamed. */
export const CAN_SUSPEND = true as boolean;

/** A limit can be set that has to be counted. */
export const HAS_BUDGET = true as boolean;

/** The settings have an `InstanceRule`. */
export const HAS_INSTANCE_RULE = true as boolean;

/** The settings have a dialect's. */
export const HAS_DIALECT = true as boolean;

/** Shortcuts that change only the speed. A minified build leaves them out, to keep the download small. */
export const FAST_PATHS = true as boolean;
