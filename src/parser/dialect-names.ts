// Which dialect has a tag or a filter that the core lacks, for the message about an unknown name. The names are repeated
// here because the core must not import the dialects. A test checks them against the dialects themselves.

const FILTERS: Record<string, string> = {};

const TAGS: Record<string, string> = {};

function find(table: Record<string, string>, name: string): string | undefined {
  return Object.keys(table).find((dialect) => table[dialect]!.split(/\s+/).includes(name));
}

export function dialectWithFilter(name: string): string | undefined {
  return find(FILTERS, name);
}

export function dialectWithTag(name: string): string | undefined {
  return find(TAGS, name);
}
