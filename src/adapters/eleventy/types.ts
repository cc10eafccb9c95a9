// What the plugin uses of Eleventy, which publishes no types for it.

export type Callback = (this: object, ...args: unknown[]) => unknown;

/** What a site has given to `setLiquidOptions`. */
export interface LiquidJsOptions {
  root?: string | string[];
  partials?: string | string[];
  layouts?: string | string[];
  extname?: string;
  globals?: object;
  locale?: string;
  timezoneOffset?: string | number;
  strictFilters?: boolean;
  strictVariables?: boolean;
  lenientIf?: boolean;
  outputEscape?: unknown;
  groupedExpressions?: boolean;
  tagDelimiterLeft?: string;
  tagDelimiterRight?: string;
  outputDelimiterLeft?: string;
  outputDelimiterRight?: string;
  [other: string]: unknown;
}

/** The object that a plugin is given. */
export interface UserConfig {
  directories: { input: string; includes: string };
  /** What `setLiquidOptions` has stored. */
  liquid: { options: object };
  /** What `setLibrary` has stored. */
  libraryOverrides: { liquid?: unknown };
  on(event: string, listener: (argument: never) => unknown): void;
  addExtension(extension: string, definition: object): void;
}

/** The configuration once every plugin has run. */
export interface SiteConfig {
  liquidOptions: LiquidJsOptions;
  liquidFilters: Record<string, Callback>;
  liquidShortcodes: Record<string, Callback>;
  liquidPairedShortcodes: Record<string, Callback>;
  liquidTags: Record<string, unknown>;
  javascriptFunctions: Record<string, Callback | undefined>;
}

/** The data of a render. `page` is the page that is being made, in a layout or a shortcode's template too. */
export interface PageData {
  page?: { inputPath?: string };
}

/** `this` in an extension's `compile`. */
export interface CompileContext {
  config: SiteConfig;
  addDependencies(from: string, to: string[]): void;
}
