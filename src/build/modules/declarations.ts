import type { BuildTarget } from "../../codegen/options.js";
import type { ModuleFormat } from "../options.js";

// The `.d.ts` files. Like the code, they import nothing from this package.

const RESULTS: Record<BuildTarget, string> = {
  sync: "string",
  async: "Promise<string>",
  // This is `Uint8Array<ArrayBuffer>`, which `Response` needs, in a form that TypeScript before 5.7 reads too.
  bytes: 'ReturnType<Uint8Array["slice"]>',
  stream: "ReadableStream<Uint8Array>",
};

export function indexDeclaration(names: readonly string[], target: BuildTarget): string {
  const choices = names.map((name) => `\n  | ${JSON.stringify(name.replace(/\.liquid$/, ""))}`).join("");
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

/** Renders a template by its name, with or without \`.liquid\`. */
export function render(name: TemplateName | (string & {}), data?: object, options?: RenderOptions): ${RESULTS[target]};
`;
}

export function pageDeclaration(index: string, target: BuildTarget, format: ModuleFormat): string {
  return `import type { RenderOptions } from ${JSON.stringify(index)};

declare function render(data?: object, options?: RenderOptions): ${RESULTS[target]};
${format === "esm" ? "export default render;" : "declare namespace render {\n  export { render as default };\n}\nexport = render;"}
`;
}
