import type { TagToken, Token } from "../lexer/tokens.js";
import type { TagSyntax } from "./options.js";
import { closest } from "./suggest.js";

/** What a tag does to the blocks that are open. The parser builds a tree from these, and `analyzeTags` its lists. */
export type Move =
  | { kind: "leaf" | "open"; syntax: TagSyntax }
  /** Belongs to an open block, after `unclosed` inner blocks that never got their end tags. */
  | { kind: "clause" | "close"; unclosed: number }
  /** `standsFor` is the move of the tag that was probably meant, where following it avoids further faults. */
  | { kind: "unknown"; suggestion: string | undefined; standsFor: Move | undefined }
  | { kind: "unexpected"; owners: string[] }
  /** The end tag of a block that has been reported already. */
  | { kind: "excused" };

type Tags = ReadonlyMap<string, TagSyntax>;

/** Matches tags with their clauses and end tags, and chooses the reading of a damaged template with the fewest faults. */
export class Nesting {
  readonly #open: string[] = [];
  /** For each name, the end tags still to come less the opening tags still to come. */
  readonly #surplus = new Map<string, number>();
  readonly #excused = new Map<string, number>();

  constructor(
    private readonly tags: Tags,
    tokens: readonly Token[],
  ) {
    for (const token of tokens) if (token.type === "tag") this.#count(token.name, 1);
  }

  /** The name of the innermost open block. */
  get current(): string | undefined {
    return this.#open.at(-1);
  }

  step({ name }: TagToken): Move {
    this.#count(name, -1);
    const move = this.#known(name);
    if (move) return move;
    const block = name.startsWith("end") ? name.slice(3) : undefined;
    if (block !== undefined && add(this.#excused, block, 0) > 0) {
      add(this.#excused, block, -1);
      return { kind: "excused" };
    }
    const owners = [...this.tags].filter(
      ([owner, { body, clauses }]) => clauses.includes(name) || (body && owner === block),
    );
    return owners.length > 0 ? { kind: "unexpected", owners: owners.map(([owner]) => owner) } : this.#unknown(name);
  }

  #known(name: string): Move | undefined {
    const open = this.#open;
    for (let index = open.length - 1; index >= 0; index--) {
      const block = open[index]!;
      const closes = name.length === block.length + 3 && name === `end${block}`;
      if (!closes && !this.tags.get(block)?.clauses.includes(name)) continue;
      const inner = open.slice(index + 1);
      // A clause in the wrong block is the likelier fault while the inner blocks can still be closed.
      if (!closes && !inner.every((other) => this.#lacksEnd(other))) break;
      for (const other of inner) if (!this.#lacksEnd(other)) add(this.#excused, other, 1);
      open.length = closes ? index : index + 1;
      return { kind: closes ? "close" : "clause", unclosed: inner.length };
    }
    const syntax = this.tags.get(name);
    if (syntax?.body) open.push(name);
    return syntax && { kind: syntax.body ? "open" : "leaf", syntax };
  }

  #unknown(name: string): Move {
    const { current } = this;
    const inside = current === undefined ? [] : [`end${current}`, ...(this.tags.get(current)?.clauses ?? [])];
    const suggestion =
      name === "end" ? inside[0] : closest(name === "elif" ? "elsif" : name, [...inside, ...this.tags.keys()]);
    const hasOwnEnd = add(this.#surplus, name, 0) > 0;
    if (hasOwnEnd) add(this.#excused, name, 1);

    let follows = false;
    if (suggestion !== undefined && !hasOwnEnd) {
      const opensBlock = this.tags.get(suggestion)?.body === "liquid" && this.#spareEnds(suggestion) > 0;
      follows = suggestion === inside[0] ? this.#lacksEnd(current!) : opensBlock;
    }
    return { kind: "unknown", suggestion, standsFor: follows ? this.#known(suggestion!) : undefined };
  }

  #spareEnds(block: string): number {
    return add(this.#surplus, block, 0) - this.#open.filter((name) => name === block).length;
  }

  #lacksEnd(block: string): boolean {
    return this.#spareEnds(block) < 0;
  }

  #count(name: string, step: number): void {
    if (name.startsWith("end") && !this.tags.has(name)) add(this.#surplus, name.slice(3), step);
    else add(this.#surplus, name, -step);
  }
}

function add(counts: Map<string, number>, name: string, step: number): number {
  const count = (counts.get(name) ?? 0) + step;
  counts.set(name, count);
  return count;
}
