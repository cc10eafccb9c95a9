import { Script } from "node:vm";
import { parse } from "acorn";
import { messageOf } from "../../runtime/errors/classes.js";
import { BuildError, fileFault } from "../errors.js";
import type { Plan } from "../options.js";

/**
 * Makes sure that a file is valid JavaScript before it is written. V8 checks `functions`, the bulk of a template's
 * module, in a tenth of acorn's time, but cannot be asked about imports and exports. Nothing is run.
 */
export function checkScript(path: string, code: string, format: Plan["format"], functions = ""): void {
  try {
    parse(code, { ecmaVersion: "latest", sourceType: format === "esm" ? "module" : "script" });
    // V8 hashes a long source by its length, so without a name each would be compared with all others of that length.
    if (functions) new Script(`"use strict";${functions}`, { filename: path });
  } catch (cause) {
    throw new BuildError([fileFault(`${path} would not be valid JavaScript: ${messageOf(cause)}`, cause)]);
  }
}
