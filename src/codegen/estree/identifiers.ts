import { id } from "./builders.js";

// The parameters and fixed locals of every generated function.

export const CONTEXT = id("ctx");
/** The arguments of an isolated template. With a scope, also where it assigns. */
export const VARIABLES = id("vars");
export const SCOPE = id("scope");
export const FRAME = id("frame");
/** How many partials and scopes deep the function was called. */
export const DEPTH = id("depth");
export const SINK = id("sink");
export const OUT = id("out");
/** The site that is running, for an error to name. */
export const LOCATION = id("at");
/** Which of several texts is waiting to be appended. */
export const CHOICE = id("choice");
export const ERROR = id("error");
/** One temporary serves all expressions, because each reads it back before it evaluates anything else. */
export const TEMPORARY = id("t");
