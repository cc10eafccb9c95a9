export { Environment, template } from "./environment/environment.js";
export * from "./shared-exports.js";
