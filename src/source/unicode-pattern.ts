/**
 * Gives a function that makes a regular expression on its first call. V8 checks every literal when it loads a module, and
 * for Unicode properties that takes up to a millisecond each, which every process would pay.
 */
export function unicodePattern(source: string, flags = ""): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, `${flags}u`));
}
