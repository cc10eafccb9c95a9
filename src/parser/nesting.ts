import type { TagToken, Token } from "../lexer/tokens.js";
import type { TagSyntax } from "./state.js";
import { closest } from "../source/suggest.js";

/** What a tag does to the blocks that are open. The parser builds a tree from these, and `analyzeTags` its lists. */
export type NestingAction =
  | { kind: "leaf" | "open"; syntax: TagSyntax }
  /** Belongs to an open block, after `unclosed` inner blocks that never got their end tags. */
  | { kind: "clause" | "close"; unclosed: number }
  /** `standsFor` is the move of the tag that was probably meant, where following it avoids further faults. */
  | { kind: "unknown"; suggestion: string | undefined; standsFor: NestingAction | undefined }
  /** `endsInstead` is the innermost block, if this end tag was probably meant for it. That block is given up. */
  | { kind: "unexpected"; owners: string[]; endsInstead: string | undefined }
  /** A clause or an end tag that is out of place only because of a fault that has been reported. */
  | { kind: "knock-on" };

type Tags = ReadonlyMap<string, TagSyntax>;

/** Matches tags with their clauses and end tags, and chooses the reading of a damaged template with the fewest faults. */
export class Nesting {
  readonly #open: { name: string; clauses: readonly string[] }[] = [];
  /** By name: blocks that are not open because of a fault, but whose end tags are still to come. */
  #skipped: Map<string, number> | undefined;
  /** By name: the end tags to come, less the blocks that will need one. Counted at the first fault, and not before. */
  #spareEnds: Map<string, number> | undefined;
  #offset = 0;

  /** `lookAhead` gives all the tokens again. */
  constructor(
    private readonly tags: Tags,
    private readonly lookAhead: () => Iterable<Token>,
  ) {}

  get #skippedBlocks(): Map<string, number> {
    return (this.#skipped ??= new Map<string, number>());
  }

  /** The name of the innermost open block. */
  get current(): string | undefined {
    return this.#open.length > 0 ? this.#open[this.#open.length - 1]!.name : undefined;
  }

  step({ name, start }: TagToken): NestingAction {
    this.#offset = start;
    if (this.#spareEnds) this.#count(name, -1);
    return this.#known(name) ?? this.#stray(name);
  }

  #known(name: string): NestingAction | undefined {
    const open = this.#open;
    const ended = endedBy(name);
    for (let index = open.length - 1; index >= 0; index--) {
      const closes = open[index]!.name === ended;
      if (!closes && !open[index]!.clauses.includes(name)) continue;
      const unclosed = open.length - 1 - index;
      if (unclosed > 0 && !this.#givesUpAbove(index, closes)) break;
      if (closes) this.#pop();
      return { kind: closes ? "close" : "clause", unclosed };
    }
    const syntax = this.tags.get(name);
    if (!syntax?.body) return syntax && { kind: "leaf", syntax };
    open.push({ name, clauses: syntax.clauses });
    if (this.#spareEnds) add(this.#spareEnds, name, -1);
    return { kind: "open", syntax };
  }

  /** A tag belongs to the block at `index`, but others are open inside that. Drops them, unless the tag is at fault. */
  #givesUpAbove(index: number, closes: boolean): boolean {
    const inner = this.#open.slice(index + 1).map(({ name }) => name);
    const isMisnamed = closes && this.#spare(this.#open[index]!.name) >= 0 && this.#spare(this.current!) < 0;
    // A clause in the wrong block is the likelier fault while the inner blocks can still be closed.
    if (isMisnamed || (!closes && inner.some((name) => this.#spare(name) >= 0))) return false;
    for (const name of inner.reverse()) {
      this.#pop();
      if (this.#spare(name) > 0) this.#addSkippedBlock(name, 1);
    }
    return true;
  }

  #stray(name: string): NestingAction {
    const ended = endedBy(name);
    if (ended !== undefined && this.#skippedBlocks.has(ended)) {
      this.#addSkippedBlock(ended, -1);
      return { kind: "knock-on" };
    }
    const { current } = this;
    if (ended !== undefined && this.tags.get(ended)?.body) {
      const endsInstead = current !== undefined && this.#spare(current) < 0 ? current : undefined;
      if (endsInstead !== undefined) this.#pop();
      return { kind: "unexpected", owners: [ended], endsInstead };
    }
    const owners = [...this.tags.keys()].filter((owner) => this.tags.get(owner)!.clauses.includes(name));
    if (owners.length === 0) return this.#unknown(name);

    // An unknown block may have any clauses.
    for (const block of this.#skippedBlocks.keys()) {
      if (owners.includes(block) || !this.tags.has(block)) return { kind: "knock-on" };
    }
    const unopened = owners.find((owner) => this.#spare(owner) > 0);
    if (unopened !== undefined) this.#addSkippedBlock(unopened, 1);
    return { kind: "unexpected", owners, endsInstead: undefined };
  }

  #unknown(name: string): NestingAction {
    const block = this.#open.at(-1);
    const ending = block && `end${block.name}`;
    const candidates = [...(block ? [ending!, ...block.clauses] : []), ...this.tags.keys()];
    const suggestion = this.#isMeantAsEnd(name) ? ending : (this.#runTogether(name) ?? closest(name, candidates));
    if (name && this.#spare(name) > 0) {
      this.#addSkippedBlock(name, 1);
      // With an end tag of its own it is no slip of the finger, and short names resemble each other by chance.
      return { kind: "unknown", suggestion: name.length > 4 ? suggestion : undefined, standsFor: undefined };
    }
    let standsFor: NestingAction | undefined;
    if (suggestion !== undefined && suggestion === ending) {
      if (this.#spare(block!.name) < 0) standsFor = this.#known(suggestion);
    } else if (suggestion !== undefined && this.#spare(suggestion) > 0) {
      if (this.tags.get(suggestion)?.body === "liquid") {
        standsFor = this.#known(suggestion);
      } else {
        this.#addSkippedBlock(suggestion, 1);
      }
    }
    return { kind: "unknown", suggestion, standsFor };
  }

  /** Whether an unknown name stands for the innermost block's end tag, however little it resembles that. */
  #isMeantAsEnd(name: string): boolean {
    if (name === "end") return true;
    const { current } = this;
    // The end of a tag that has no body is a mistake of its own, with its own advice.
    if (!name.startsWith("end") || this.tags.has(name.slice(3))) return false;
    return current !== undefined && this.#spare(current) < 0;
  }

  /** The block that was meant by a name such as `foritem`, if there is an end tag to spare for it. */
  #runTogether(name: string): string | undefined {
    for (const [block, { body }] of this.tags) {
      if (body && name.startsWith(block) && this.#spare(block) > 0) return block;
    }
    return undefined;
  }

  #pop(): void {
    const { name } = this.#open.pop()!;
    if (this.#spareEnds) add(this.#spareEnds, name, 1);
  }

  #addSkippedBlock(name: string, step: number): void {
    add(this.#skippedBlocks, name, step);
    add(this.#spareEnds!, name, -step);
  }

  /** Below 0, a block of this name will lack its end tag. Above 0, an end tag will lack its block. */
  #spare(block: string): number {
    if (!this.#spareEnds) {
      this.#spareEnds = new Map();
      for (const { name } of this.#open) add(this.#spareEnds, name, -1);
      for (const token of this.lookAhead()) {
        if (token.type === "tag" && token.start > this.#offset) this.#count(token.name, 1);
      }
    }
    return this.#spareEnds.get(block) ?? 0;
  }

  #count(name: string, step: number): void {
    if (name.startsWith("end") && !this.tags.has(name)) {
      add(this.#spareEnds!, name.slice(3), step);
    } else {
      add(this.#spareEnds!, name, -step);
    }
  }
}

/** The name of the block that a tag ends, if it has the form of an end tag. */
function endedBy(name: string): string | undefined {
  // This runs for every tag, and `startsWith` is slow to say no.
  return name.length >= 3 && name.charCodeAt(1) === 0x6e && name.startsWith("end") ? name.slice(3) : undefined;
}

/** A count of 0 has no entry. */
function add(counts: Map<string, number>, name: string, step: number): void {
  const count = (counts.get(name) ?? 0) + step;
  if (count === 0) {
    counts.delete(name);
  } else {
    counts.set(name, count);
  }
}
