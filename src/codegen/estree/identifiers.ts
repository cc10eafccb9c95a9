import { id } from "./builders.js";

// The parameters and fixed locals of every generated function.

export const CONTEXT = id("ctx");
/** The arguments of a template that `render` calls. One that has a scope also assigns its variables here. */
export const VARIABLES = id("vars");
export const SCOPE = id("scope");
export const FRAME = id("frame");
/** How many partials and scopes deep the function was called. */
export const DEPTH = id("depth");
/** Where the caller wants the output, in the targets that wait or write bytes. */
export const SINK = id("sink");
export const OUT = id("out");
/** The id of the source location that is running. It is read only when an error needs a line and column. */
export const LOCATION = id("at");
/** Which of several texts is being held back. */
export const CHOICE = id("choice");
export const ERROR = id("error");
/** One temporary serves all expressions, because each reads it back before it evaluates anything else. */
export const TEMPORARY = id("t");
