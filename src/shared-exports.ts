// What the main entry and `liquid-compiler/interpreter` both export.

export type { Audit } from "./analysis/audit.js";
export type { Dialect } from "./analysis/dialect.js";
export type { Locations } from "./analysis/locations.js";
export type { InnerTags, TagAnalysis } from "./analysis/tags.js";
export type { TemplateAnalysis } from "./analysis/variables.js";
export type { AnalyzeOptions } from "./environment/analyze.js";
export type {
  AnalyzeTagsOptions,
  FromStringOptions,
  GetTemplateOptions,
  SourceOptions,
} from "./environment/options/method-options.js";
export type { FilterOptions } from "./environment/options/configuration.js";
export type { EnvironmentOptions } from "./environment/interpreting-environment.js";
export { ChoiceLoader } from "./environment/loaders/choice.js";
export { FetchLoader, type FetchLoaderOptions } from "./environment/loaders/fetch.js";
export type { LoadContext, Loader, LoadRequest, TemplateSource } from "./environment/loaders/loader.js";
export { MapLoader } from "./environment/loaders/map.js";
export { UNTRUSTED_LIMITS, type Limits } from "./environment/options/environment-options.js";
export type { TagInfo } from "./environment/registry.js";
export { Template, type TemplateHandle } from "./environment/template.js";
export type { Position, SourceRange } from "./source/source.js";
export type { Delimiters } from "./lexer/tokens.js";
export type * from "./parser/public-types.js";
export type { Diagnostic, RelatedInformation } from "./source/diagnostics.js";
export type { SyntaxOptions } from "./parser/options.js";
export * from "./runtime/index.js";
export type { ContextAnalysis } from "./runtime/render/observe.js";
export type { TemplateData } from "./runtime/render/context.js";
