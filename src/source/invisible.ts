import { unicodePattern } from "./unicode-pattern.js";

/** The inside of a character class for what shows as nothing, or as an ordinary space. */
export const INVISIBLE = String.raw`\p{Cf}\p{DI}\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000`;

const NAMES = new Map([
  ["\u00a0", "a no-break space"],
  ["\u00ad", "a soft hyphen"],
  ["\u200b", "a zero-width space"],
  ["\u202f", "a narrow no-break space"],
  ["\ufeff", "a byte-order mark"],
]);

const invisibles = unicodePattern(`[${INVISIBLE}]`, "g");

function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

export function findInvisible(text: string): string | undefined {
  return isAscii(text) ? undefined : text.match(invisibles())?.[0];
}

/** Writes each invisible character as its code point, for a message. */
export function revealInvisible(text: string): string {
  if (isAscii(text)) return text;
  return text.replace(invisibles(), (character) => `<${codePointOf(character)}>`);
}

export function remedyForInvisible(character: string): string {
  return /[^\S\ufeff]/.test(character) ? "replace it with a plain space" : "delete it";
}

/** Such as `U+200B`. */
export function codePointOf(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Such as `a zero-width space (U+200B)`. */
export function describeInvisible(character: string): string {
  const name = NAMES.get(character) ?? (/\s/.test(character) ? "a special space" : "an invisible character");
  return `${name} (${codePointOf(character)})`;
}
