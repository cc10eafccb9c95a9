import { templateNotFound } from "../../../runtime/tags/partials.js";

export const SECTIONS = "sections/";

/** The names under which a template is sought. They suit a loader of a whole theme, and one of a single folder. */
export function partialNames(name: string): string[] {
  if (name.startsWith(SECTIONS)) return [name, name.slice(SECTIONS.length)];
  return name.includes("/") ? [name] : [name, `snippets/${name}`];
}

export function findByName<T>(templates: ReadonlyMap<string, T>, name: string): T {
  for (const candidate of partialNames(name)) {
    const found = templates.get(candidate) ?? templates.get(`${candidate}.liquid`);
    if (found !== undefined) return found;
  }
  throw templateNotFound(name);
}

/** A section has variables of its own, like a rendered snippet, but Shopify lets it use `include`. */
export function checkIncludeAllowed(): void {}
