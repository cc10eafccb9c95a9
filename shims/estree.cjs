// `#estree` in Node. Many programs never compile a template, so each library is loaded by its first call. Only
// CommonJS can do that synchronously.

let acorn, astring;

exports.parse = (code, options) => (acorn ??= require("acorn")).parse(code, options);
exports.generate = (node, options) => (astring ??= require("astring")).generate(node, options);
