import type { TemplateLocation } from "../errors/classes.js";
import type { RenderContext } from "./context.js";

/** Variables to add for a body or a partial: the own properties of an object. */
export type TagVariables = object;

/** A part of a custom block: the opening tag with its body, or a clause with its own. */
export interface TagSection<Parsed = unknown> {
  /** The name of the tag or clause. */
  readonly name: string;
  /** All that follows the name, trimmed. */
  readonly markup: string;
  /** What the definition's `parse` made of the markup. */
  readonly parsed: Parsed;
  /** The values of the positional arguments. Reading this throws if the markup is not a list of arguments. */
  readonly args: unknown[];
  /** The values of the `name: value` arguments. */
  readonly kwargs: Record<string, unknown>;
  /** Renders the body, with extra variables if given. A raw body is returned as it was written. */
  body(variables?: TagVariables): string;
  /** `body`, for a body that may have to wait for a promise. */
  bodyAsync(variables?: TagVariables): Promise<string>;
}

/** How a custom tag renders another template. */
export interface RenderTemplateOptions {
  /** Hides the caller's variables, as `render` does. By default they are shared, as with `include`. */
  isolated?: boolean;
}

/** What a custom tag is given each time that it renders. */
export interface Tag<Parsed = unknown> extends TagSection<Parsed>, RenderContext {
  /** The clauses that follow the first body, in order. */
  readonly clauses: readonly TagSection<Parsed>[];
  /** Where the tag stands. */
  readonly location: TemplateLocation;
  /** Evaluates a Liquid expression, filters included. Gives a promise only if it has to wait for one. */
  evaluate(expression: string): unknown;
  /** Renders another template to a string. */
  renderTemplate(name: string, variables?: TagVariables, options?: RenderTemplateOptions): string;
  /** `renderTemplate`, for a loader or a template that may have to wait. */
  renderTemplateAsync(name: string, variables?: TagVariables, options?: RenderTemplateOptions): Promise<string>;
}

/** The simple form of a custom tag. What it returns, or promises, is printed as `{{ }}` would print it. */
export type TagFunction<Parsed = unknown> = (tag: Tag<Parsed>) => unknown;

/** What a tag's compile-time hook works with. All but the first three are pieces of JavaScript. */
export interface TagCompilation<Parsed = unknown> {
  /** The name of the tag. */
  readonly name: string;
  /** All that follows the name. It is the template author's text: put it in code only through `literal`. */
  readonly markup: string;
  /** What the definition's `parse` made of the markup. */
  readonly parsed: Parsed;
  /** An identifier for the value of each positional argument. */
  readonly args: readonly string[];
  /** An identifier for the value of each keyword argument. */
  readonly kwargs: Readonly<Record<string, string>>;
  /** An identifier for the rendered body. */
  readonly body: string;
  /** Marks the text that some code gives as escaped already, as `safe()` does. */
  safe(code: string): string;
  /** A string, number, boolean or null as a JavaScript literal. */
  literal(value: string | number | boolean | null): string;
}

/** The full form of a custom tag. It needs `render` or `compile`. */
export interface TagDefinition<Parsed = unknown> {
  /** The tag has a body and an end tag. `addBlock` sets this, and `clauses` and `raw` imply it. */
  block?: boolean;
  /** Tags that divide the body, as `else` divides `if`. */
  clauses?: readonly string[];
  /** The body is text, not Liquid. */
  raw?: boolean;
  /**
   * Reads the markup of the tag, or of the clause `name`, once at compile time. The result must survive JSON. What it
   * throws is reported as a syntax error.
   */
  parse?(markup: string, name: string): Parsed;
  /** The expressions that the tag passes to `evaluate`. They are analysed, and compiled with the template. */
  reads?: readonly string[] | ((parsed: Parsed) => readonly string[]);
  /** The variables that the tag gives its body, for analysis. */
  binds?: readonly string[] | ((parsed: Parsed) => readonly string[]);
  /** The variables that the tag sets, for analysis. */
  assigns?: readonly string[] | ((parsed: Parsed) => readonly string[]);
  /** Renders the tag. */
  render?(tag: Tag<Parsed>): unknown;
  /** Returns a JavaScript expression that is compiled in and printed, in place of a call of `render`. */
  compile?(tag: TagCompilation<Parsed>): string;
}
