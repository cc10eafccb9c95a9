export { parse } from "acorn";
export { generate, type Options } from "astring";
