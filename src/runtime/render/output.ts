/**
 * For a page, this also flattens the output. A socket or a file needs that done anyway, and takes the string that `join`
 * makes faster than one that was flattened in place.
 */
export function appendLast(output: string, text: string, depth: number): string {
  return depth === 0 ? [output, text].join("") : output + text;
}

/** Past this length, text is mostly chunks that are flat already. */
const MAX_CHUNK_LENGTH = 1_000_000;

/** The same text in one piece: a regular expression has to flatten what it is given. */
export function flattened(text: string): string {
  if (text.length < MAX_CHUNK_LENGTH) /^/.test(text);
  return text;
}
