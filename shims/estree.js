// The parser and the printer of JavaScript, as `#estree` gives them to bundlers and to hosts other than Node.

export { parse } from "acorn";
export { generate } from "astring";
