// All that generated code can call. It is private: precompiled output carries its own copy.

export * from "./common-helpers.js";
export * from "./generated-code-helpers.js";
