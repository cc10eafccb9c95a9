import type { ScopeMode } from "../../runtime/tags/partials.js";

/** The specifiers by which one generated module reaches the others. Each kind of output lays them out its own way. */
export interface Links {
  /** Exports the helpers. */
  runtime: string;
  /** Exports `settings`. */
  settings: string;
  /** Exports `findTemplate`. */
  table: string;
  /** Exports a template's function for a scope mode. */
  template(name: string, scopeMode: ScopeMode): string;
  /** One of the user's filter and tag modules. */
  extension(path: string): string;
}
