import type * as Yaml from "yaml";

export function loadYaml(): typeof Yaml;
