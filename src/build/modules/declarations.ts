import { stringLiteral, type DataType } from "../../analysis/types/print.js";
import type { BuildTarget } from "../../codegen/options.js";
import type { ModuleFormat } from "../options.js";
import type { FolderTypes } from "../types/data-types.js";

// The `.d.ts` files. Like a build's code, a build's declarations import nothing from this package.

const RESULTS: Record<BuildTarget, string> = {
  sync: "string",
  async: "Promise<string>",
  // This is `Uint8Array<ArrayBuffer>`, which `Response` needs, in a form that TypeScript before 5.7 reads too.
  bytes: 'ReturnType<Uint8Array["slice"]>',
  stream: "ReadableStream<Uint8Array>",
};

const RENDER_COMMENT = "/** Renders a template by its name, with or without `.liquid`. */";

interface NamedTemplate {
  name: string;
  aliases: readonly string[];
}

export function indexDeclaration(
  templates: readonly NamedTemplate[],
  target: BuildTarget,
  types?: FolderTypes,
): string {
  const choices = templates.map(({ name }) => `\n  | ${stringLiteral(name.replace(/\.liquid$/, ""))}`).join("");
  return `/** Options for one render. */
export interface RenderOptions {
  /** An IANA zone name, in place of the one that was built in. */
  timeZone?: string;
  /** A BCP 47 tag, in place of the one that was built in. */
  locale?: string;
  /** The clock. */
  now?: () => Date;
  /** Stops the render, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Host state for filters, tags and drops. Templates cannot see it. */
  registers?: Record<string, unknown>;
  /** Receives each error under \`tolerance: "warn"\`. A returned string is printed in place of the failed node. */
  onError?(error: Error): unknown;
}

export type TemplateName =${choices};

${types ? typedRender(templates, target, types) : untypedRender(target)}`;
}

function untypedRender(target: BuildTarget): string {
  return `${RENDER_COMMENT}
export function render(name: TemplateName | (string & {}), data?: object, options?: RenderOptions): ${RESULTS[target]};
`;
}

/** The arguments depend on the name, with no overload to fall back on, so wrong data for a known name is an error. */
function typedRender(
  templates: readonly NamedTemplate[],
  target: BuildTarget,
  { helpers, byTemplate }: FolderTypes,
): string {
  // The types are written in place, because an error shows only the name of an alias.
  const rows = [...templatesByName(templates)].map(([name, template]) => {
    const type = name === template ? byTemplate.get(name)!.type : `TemplateData[${stringLiteral(template)}]`;
    return `  ${stringLiteral(name)}: ${type};\n`;
  });
  return `/** The data that each template reads. */
export interface TemplateData {
${rows.join("")}}

/** What follows the name in a call of \`render\`. Data with no required field can be left out. */
export type RenderArguments<Name> = Name extends keyof TemplateData
  ? Record<never, never> extends TemplateData[Name]
    ? [data?: TemplateData[Name], options?: RenderOptions]
    : [data: TemplateData[Name], options?: RenderOptions]
  : [data?: object, options?: RenderOptions];

${RENDER_COMMENT}
export function render<Name extends TemplateName | (string & {})>(name: Name, ...rest: RenderArguments<Name>): ${RESULTS[target]};

${[...byTemplate.values()].map(({ aliases }) => aliases).join("")}${helpers}
export {};
`;
}

/** Every name by which `render` finds a template. A name is tried as written before it is tried with `.liquid`. */
function templatesByName(templates: readonly NamedTemplate[]): Map<string, string> {
  const written = templates.flatMap(({ name, aliases }) => [name, ...aliases].map((key) => [key, name] as const));
  return new Map([...written.map(([key, name]) => [key.replace(/\.liquid$/, ""), name] as const), ...written]);
}

/** With `typedName`, the data has the type that the index declares under that name. */
export function pageDeclaration(index: string, target: BuildTarget, format: ModuleFormat, typedName?: string): string {
  const [imported, parameters] =
    typedName === undefined
      ? ["RenderOptions", "data?: object, options?: RenderOptions"]
      : ["RenderArguments", `...args: RenderArguments<${stringLiteral(typedName)}>`];
  return `import type { ${imported} } from ${JSON.stringify(index)};

declare function render(${parameters}): ${RESULTS[target]};
${format === "esm" ? "export default render;" : "declare namespace render {\n  export { render as default };\n}\nexport = render;"}
`;
}

/** Only the files of `liquidc types` have this line. */
export const SIDECAR_IMPORT = 'import type { RenderOptions } from "liquid-compiler/runtime";';

/** Declares a template that a plugin imports. */
export function sidecarDeclaration(
  { type, aliases, isRequired }: DataType,
  helpers: string,
  target: BuildTarget,
): string {
  return `${SIDECAR_IMPORT}

/** Renders the template. */
export default function render(data${isRequired ? "" : "?"}: ${type}, options?: RenderOptions): ${RESULTS[target]};

export type Data = NonNullable<Parameters<typeof render>[0]>;

${aliases}${helpers}
export {};
`;
}
