import type { Source, Span } from "../source/source.js";
import type { TemplateLocation } from "../runtime/errors/classes.js";

/** Where each name occurs. */
export type Locations = Record<string, TemplateLocation[]>;

/** Gathers locations by name, each once. */
export class LocationIndex {
  readonly #byName = new Map<string, Map<string, TemplateLocation>>();

  add(name: string, source: Source, { start }: Span): void {
    const { line, column } = source.position(start);
    const known = this.#byName.get(name) ?? new Map<string, TemplateLocation>();
    this.#byName.set(name, known.set(`${line}:${column}:${source.name}`, { templateName: source.name, line, column }));
  }

  toRecord(): Locations {
    return Object.fromEntries([...this.#byName].map(([name, known]) => [name, [...known.values()]]));
  }
}

export function toRecords<Key extends string>(indexes: Record<Key, LocationIndex>): Record<Key, Locations> {
  const entries = Object.entries<LocationIndex>(indexes).map(([key, index]) => [key, index.toRecord()]);
  return Object.fromEntries(entries) as Record<Key, Locations>;
}
