/** What other template languages call Liquid's tags and filters. */
const FOREIGN_NAMES = new Map(
  Object.entries({
    elif: "elsif",
    set: "assign",
    switch: "case",
    foreach: "for",
    each: "for",
    upper: "upcase",
    uppercase: "upcase",
    lower: "downcase",
    lowercase: "downcase",
    length: "size",
    count: "size",
    trim: "strip",
    striptags: "strip_html",
  }),
);

/** The candidate that a misspelt name most likely meant. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  const written = name.toLowerCase();
  const translated = FOREIGN_NAMES.get(written);
  let best: string | undefined;
  let least = name.length < 5 ? 2 : 3;
  for (const candidate of candidates) {
    if (candidate === translated) return candidate;
    if (Math.abs(candidate.length - name.length) >= least || candidate.length < 2) continue;
    const distance = editDistance(written, candidate.toLowerCase(), least);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? "" : `; did you mean "${suggestion}"?`;
}

/** Insertions, deletions, substitutions and swaps of neighbours. It stops counting at `limit`. */
function editDistance(from: string, to: string, limit: number): number {
  function between(i: number, j: number, left: number): number {
    while (i < from.length && from[i] === to[j]) [i, j] = [i + 1, j + 1];
    if (i === from.length || j === to.length) return from.length - i + (to.length - j);
    if (left <= 1) return 1;
    const isSwap = from[i] === to[j + 1] && from[i + 1] === to[j];
    const replaced = isSwap ? between(i + 2, j + 2, left - 1) : between(i + 1, j + 1, left - 1);
    return 1 + Math.min(replaced, between(i + 1, j, left - 1), between(i, j + 1, left - 1));
  }
  return between(0, 0, limit);
}
