import { helperReferences } from "../helper-references.js";
import type * as helpers from "./runtime/helpers.js";

export const { call, filter } = helperReferences<typeof helpers>();
