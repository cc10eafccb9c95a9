// `#yaml` loads the YAML library on first use, by a `require` that a bundler for Node can follow.

exports.loadYaml = () => require("yaml");
