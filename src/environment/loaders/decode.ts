import { LiquidError } from "../../runtime/errors/classes.js";
import { rule } from "../../source/validate.js";

export const isEncoding = rule('an encoding such as "utf-8" or "windows-1252"', (value) => {
  try {
    return typeof value === "string" && !!new TextDecoder(standardName(value));
  } catch {
    return false;
  }
});

/**
 * The one place where bytes become the text of a template or a data file. A byte-order mark overrules `encoding` and is
 * dropped. Bytes that do not fit are an error, never garbled text.
 */
export function decodeText(bytes: Uint8Array, file: string, encoding?: string): string {
  const chosen = markedEncoding(bytes) ?? (encoding && standardName(encoding)) ?? unmarkedUtf16(bytes) ?? "utf-8";
  try {
    if (chosen === "utf-32") throw new RangeError(chosen);
    const decoder = new TextDecoder(chosen, { fatal: true });
    // Without `stream`, some versions of Node read windows-1252 as Latin-1 and lose the euro sign.
    return decoder.decode(bytes, { stream: decoder.encoding !== "utf-8" }) + decoder.decode();
  } catch (cause) {
    const where = chosen === "utf-8" ? ` (line ${firstBadLine(bytes)})` : "";
    const problem =
      chosen === "utf-32" ? "is UTF-32, which cannot be read" : `is not valid ${chosen.toUpperCase()}${where}`;
    throw new LiquidError(`${file} ${problem}; save it as UTF-8, or name its encoding in the "encoding" option`, {
      code: "load-error",
      cause,
    });
  }
}

/** Node has spellings of its own for UTF-16. */
function standardName(encoding: string): string {
  return /^(?:utf16le|ucs2)$/i.test(encoding) ? "utf-16le" : encoding;
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "utf-32" : "utf-16le";
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return "utf-32";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** Markup is mostly ASCII, so in UTF-16 every other byte is mostly zero. Read as UTF-8 it would pass, full of NULs. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (bytes.length % 2 || !sample.includes(0)) return undefined;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 8) || Math.min(even, odd) * 4 > Math.max(even, odd)) {
    return undefined;
  }
  return odd > even ? "utf-16le" : "utf-16be";
}

function firstBadLine(bytes: Uint8Array): number {
  const text = new TextDecoder().decode(bytes);
  return text.slice(0, text.indexOf("\ufffd")).split("\n").length;
}
