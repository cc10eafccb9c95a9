import type { ParserOptions } from "../parser/options.js";
import type { FilterSignature } from "./filters/signature.js";

/** The language that a template is written in: its grammar, its tags and its filters. */
export interface Language extends ParserOptions {
  filters: ReadonlyMap<string, FilterSignature>;
  strictFilters: boolean;
  suppressBlankBlocks: boolean;
}
