// All that this dialect's templates can call. A name that is exported here replaces the core's helper of that name.

export * from "../../../runtime/helpers.js";
