import { defineDialect, type Dialect } from "../../analysis/dialect.js";
import { jekyllDefinition } from "./definition.js";
import { USUAL_FOLDERS } from "./folders.js";

/** The Liquid of Jekyll 4: its `include` tags, its filters, front matter and lax parsing. */
export function jekyll(): Dialect {
  return defineDialect(jekyllDefinition(USUAL_FOLDERS));
}
