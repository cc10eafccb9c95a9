import { createRequire } from "node:module";
import type { YamlLibrary } from "../../source/data/yaml.js";

let library: YamlLibrary | undefined;

/** Loads the YAML library on first use, so that only those who have YAML wait for it. */
export function loadYaml(): YamlLibrary {
  return (library ??= createRequire(import.meta.url)("yaml") as YamlLibrary);
}
