import type { TagToken, Token } from "../lexer/tokens.js";
import type { TagSyntax } from "./state.js";
import { closest } from "../source/suggest.js";

/** What a tag does to the blocks that are open. The parser builds a tree from these, and `analyzeTags` its lists. */
export type NestingAction =
  | { kind: "leaf" | "open"; syntax: TagSyntax }
  /** Belongs to an open block, after `unclosed` inner blocks that never got their end tags. */
  | { kind: "clause" | "close"; unclosed: number }
  /** `assumed` is the action of the tag that was probably meant. It is given where following it avoids further faults. */
  | { kind: "unknown"; suggestion: string | undefined; assumed: NestingAction | undefined }
  /** `endsInstead` is the innermost block, if this end tag was probably meant for it. That block is given up. */
  | { kind: "unexpected"; owners: string[]; endsInstead: string | undefined }
  /** A clause or an end tag that is out of place only because of a fault that has been reported. */
  | { kind: "follow-up-error" };

type Tags = ReadonlyMap<string, TagSyntax>;

/** Matches tags with their clauses and end tags, and chooses the reading of a damaged template with the fewest faults. */
export class Nesting {
  readonly #open: { name: string; clauses: readonly string[] }[] = [];
  /** By name: blocks that are not open because of a fault, but whose end tags are still to come. */
  #skippedCounts: Map<string, number> | undefined;
  /** By block name: the end tags still to come, minus the blocks that will need one. It is counted at the first fault. */
  #surplusEndTags: Map<string, number> | undefined;
  #offset = 0;

  /** `lookAhead` gives all the tokens again. */
  constructor(
    private readonly tags: Tags,
    private readonly lookAhead: () => Iterable<Token>,
  ) {}

  get #skippedBlocks(): Map<string, number> {
    return (this.#skippedCounts ??= new Map<string, number>());
  }

  /** The name of the innermost open block. */
  get current(): string | undefined {
    return this.#open.length > 0 ? this.#open[this.#open.length - 1]!.name : undefined;
  }

  step({ name, start }: TagToken): NestingAction {
    this.#offset = start;
    if (this.#surplusEndTags) this.#count(name, -1);
    return this.#matchKnown(name) ?? this.#classifyStray(name);
  }

  #matchKnown(name: string): NestingAction | undefined {
    const open = this.#open;
    const ended = endedBy(name);
    for (let index = open.length - 1; index >= 0; index--) {
      const closes = open[index]!.name === ended;
      if (!closes && !open[index]!.clauses.includes(name)) continue;
      const unclosed = open.length - 1 - index;
      if (unclosed > 0 && !this.#abandonInnerBlocks(index, closes)) break;
      if (closes) this.#pop();
      return { kind: closes ? "close" : "clause", unclosed };
    }
    const syntax = this.tags.get(name);
    if (!syntax?.body) return syntax && { kind: "leaf", syntax };
    open.push({ name, clauses: syntax.clauses });
    if (this.#surplusEndTags) add(this.#surplusEndTags, name, -1);
    return { kind: "open", syntax };
  }

  /** For a tag that belongs to the block at `index` while others are open inside it. Drops those and gives true, unless
   * the tag itself is the likelier mistake. */
  #abandonInnerBlocks(index: number, closes: boolean): boolean {
    const inner = this.#open.slice(index + 1).map(({ name }) => name);
    const isMisnamed = closes && this.#surplus(this.#open[index]!.name) >= 0 && this.#surplus(this.current!) < 0;
    // A clause in the wrong block is the likelier fault while the inner blocks can still be closed.
    if (isMisnamed || (!closes && inner.some((name) => this.#surplus(name) >= 0))) return false;
    for (const name of inner.reverse()) {
      this.#pop();
      if (this.#surplus(name) > 0) this.#addSkippedBlock(name, 1);
    }
    return true;
  }

  #classifyStray(name: string): NestingAction {
    const ended = endedBy(name);
    if (ended !== undefined && this.#skippedBlocks.has(ended)) {
      this.#addSkippedBlock(ended, -1);
      return { kind: "follow-up-error" };
    }
    const { current } = this;
    if (ended !== undefined && this.tags.get(ended)?.body) {
      const endsInstead = current !== undefined && this.#surplus(current) < 0 ? current : undefined;
      if (endsInstead !== undefined) this.#pop();
      return { kind: "unexpected", owners: [ended], endsInstead };
    }
    const owners = [...this.tags.keys()].filter((owner) => this.tags.get(owner)!.clauses.includes(name));
    if (owners.length === 0) return this.#classifyUnknown(name);

    // An unknown block may have any clauses.
    for (const block of this.#skippedBlocks.keys()) {
      if (owners.includes(block) || !this.tags.has(block)) return { kind: "follow-up-error" };
    }
    const unopened = owners.find((owner) => this.#surplus(owner) > 0);
    if (unopened !== undefined) this.#addSkippedBlock(unopened, 1);
    return { kind: "unexpected", owners, endsInstead: undefined };
  }

  #classifyUnknown(name: string): NestingAction {
    const block = this.#open.at(-1);
    const ending = block && `end${block.name}`;
    const candidates = [...(block ? [ending!, ...block.clauses] : []), ...this.tags.keys()];
    const suggestion = this.#isMeantAsEnd(name) ? ending : (this.#blockWithoutSpace(name) ?? closest(name, candidates));
    if (name && this.#surplus(name) > 0) {
      this.#addSkippedBlock(name, 1);
      // A tag with a matching end tag is probably no typing error, and short names resemble each other by chance.
      return { kind: "unknown", suggestion: name.length > 4 ? suggestion : undefined, assumed: undefined };
    }
    let assumed: NestingAction | undefined;
    if (suggestion !== undefined && suggestion === ending) {
      if (this.#surplus(block!.name) < 0) assumed = this.#matchKnown(suggestion);
    } else if (suggestion !== undefined && this.#surplus(suggestion) > 0) {
      if (this.tags.get(suggestion)?.body === "liquid") {
        assumed = this.#matchKnown(suggestion);
      } else {
        this.#addSkippedBlock(suggestion, 1);
      }
    }
    return { kind: "unknown", suggestion, assumed };
  }

  /** Whether an unknown name stands for the innermost block's end tag, however little it resembles that. */
  #isMeantAsEnd(name: string): boolean {
    if (name === "end") return true;
    const { current } = this;
    // An end tag for a tag that has no body, such as `endassign`, is another mistake and gets other advice.
    if (!name.startsWith("end") || this.tags.has(name.slice(3))) return false;
    return current !== undefined && this.#surplus(current) < 0;
  }

  /** The block that was meant by a name such as `foritem`, if a later end tag would otherwise lack its block. */
  #blockWithoutSpace(name: string): string | undefined {
    for (const [block, { body }] of this.tags) {
      if (body && name.startsWith(block) && this.#surplus(block) > 0) return block;
    }
    return undefined;
  }

  #pop(): void {
    const { name } = this.#open.pop()!;
    if (this.#surplusEndTags) add(this.#surplusEndTags, name, 1);
  }

  #addSkippedBlock(name: string, step: number): void {
    add(this.#skippedBlocks, name, step);
    add(this.#surplusEndTags!, name, -step);
  }

  /** Below 0, a block of this name will lack its end tag. Above 0, an end tag will lack its block. */
  #surplus(block: string): number {
    if (!this.#surplusEndTags) {
      this.#surplusEndTags = new Map();
      for (const { name } of this.#open) add(this.#surplusEndTags, name, -1);
      for (const token of this.lookAhead()) {
        if (token.type === "tag" && token.start > this.#offset) this.#count(token.name, 1);
      }
    }
    return this.#surplusEndTags.get(block) ?? 0;
  }

  #count(name: string, step: number): void {
    if (name.startsWith("end") && !this.tags.has(name)) {
      add(this.#surplusEndTags!, name.slice(3), step);
    } else {
      add(this.#surplusEndTags!, name, -step);
    }
  }
}

/** The name of the block that a tag ends, if it has the form of an end tag. */
function endedBy(name: string): string | undefined {
  // This runs for every tag, and `startsWith` is slow to say no.
  return name.length >= 3 && name.charCodeAt(1) === 0x6e && name.startsWith("end") ? name.slice(3) : undefined;
}

/** Removes an entry that reaches 0, so that `has` tells whether a count is in use. */
function add(counts: Map<string, number>, name: string, step: number): void {
  const count = (counts.get(name) ?? 0) + step;
  if (count === 0) {
    counts.delete(name);
  } else {
    counts.set(name, count);
  }
}
