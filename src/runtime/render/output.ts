/**
 * Appends the last text of a template. For a page, it also makes the output one flat string, which a socket or a file
 * needs anyway. They read the result of `join` faster than a rope that was flattened in place.
 */
export function appendLast(output: string, text: string, depth: number): string {
  return depth === 0 ? [output, text].join("") : output + text;
}

/**
 * V8 asks the system for fresh memory for each string of more than 128 kB, which is 64,000 characters past Latin-1.
 * That costs more than all the joining, so only the finished page may do it.
 */
const MAX_CHUNK_LENGTH = 64_000;

/** Gives the same text, made flat unless it is long. A regular expression has to flatten what it is given. */
export function flattened(text: string): string {
  if (text.length < MAX_CHUNK_LENGTH) /^/.test(text);
  return text;
}
