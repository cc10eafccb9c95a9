export { expressEngine, type ExpressEngine } from "./adapters/express.js";
export { FileSystemLoader, type FileSystemLoaderOptions } from "./environment/loaders/file-system.js";
export { PackageLoader, type PackageLoaderOptions } from "./environment/loaders/package.js";
