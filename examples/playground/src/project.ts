// What the page and the worker send each other.

export const DIALECT_LABELS = {
  shopify: "Shopify",
  liquidjs: "LiquidJS",
  jekyll: "Jekyll",
  "shopify-theme": "Shopify theme",
};

export type DialectName = keyof typeof DIALECT_LABELS;

/** The names of the two files that every project has. */
export const TEMPLATE = "template";
export const DATA = "data";

export const MAX_PARTIALS = 50;
const MAX_NAME_LENGTH = 100;

export interface SourceFile {
  name: string;
  source: string;
}

/** All that the user can edit, and that a link carries. */
export interface Project {
  dialect: DialectName;
  template: string;
  partials: SourceFile[];
  /** JSON, as it was typed. */
  data: string;
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  code?: string;
  /** `from` and `to` are offsets into the file. */
  place?: { file: string; line: number; column: number; from: number; to: number };
}

/** What the worker makes of a project. A part is absent if a problem kept it from being made. */
export interface Result {
  output?: string;
  /** The generated JavaScript, by the name of the file. */
  code: Map<string, string>;
  type?: string;
  problems: Problem[];
}

/** Says why a partial cannot have a name, or gives `undefined` if it can. */
export function nameFault(name: string, otherNames: readonly string[]): string | undefined {
  if (name.trim() === "") return "A partial needs a name.";
  if (name.length > MAX_NAME_LENGTH) return `A name has at most ${MAX_NAME_LENGTH} characters.`;
  return [TEMPLATE, DATA, ...otherNames].includes(name) ? `The name "${name}" is taken.` : undefined;
}
