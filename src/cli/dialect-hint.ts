import { definitionOf } from "../analysis/dialect.js";
import { DIALECT_NAMES, resolveDialect } from "../build/dialects.js";
import { printable } from "./report.js";

const NAMES_SHOWN = 3;

/** Names the dialect that has most of the tags and filters that a run's messages call unknown. */
export function printDialectHint(messages: readonly string[]): void {
  const unknown = new Set(messages.flatMap((message) => /\bunknown (?:tag|filter) "[^"]+"/.exec(message) ?? []));
  if (unknown.size === 0) return;
  const candidates = DIALECT_NAMES.map((dialect) => {
    const definition = definitionOf(resolveDialect(dialect));
    const known = [...unknown].flatMap((phrase) => {
      const name = phrase.split('"')[1]!;
      const tables = phrase.startsWith("unknown tag")
        ? [definition?.tags, definition?.customTags]
        : [definition?.filters];
      return tables.some((table) => table?.has(name)) ? [name] : [];
    });
    return { dialect, known };
  });
  const most = Math.max(...candidates.map(({ known }) => known.length));
  if (most === 0) return;

  const best = candidates.filter(({ known }) => known.length === most);
  const { known } = best[0]!;
  const shown = known.slice(0, NAMES_SHOWN).map((name) => `"${printable(name)}"`);
  const subject = shown.join(", ") + (most > NAMES_SHOWN ? ` and ${most - NAMES_SHOWN} more` : "");
  const flags = best.map(({ dialect }) => `--dialect ${dialect}`).join(" or ");
  const cents =
    best.length === 1 && known.some((name) => name.startsWith("money")) ? ", where prices are in cents" : "";
  process.stderr.write(`liquidc: ${subject} ${most === 1 ? "is" : "are"} known under ${flags}${cents}\n`);
}
