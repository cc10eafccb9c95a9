/** A link in a ring that runs from the least recently used entry to the most. */
class LruNode<Value> {
  older: LruNode<Value> = this;
  newer: LruNode<Value> = this;
  isDropped = false;

  constructor(
    readonly key: string,
    readonly value: Value | undefined,
  ) {}

  detach(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  insertBefore(next: LruNode<Value>): void {
    this.older = next.older;
    this.newer = next;
    this.older.newer = this;
    next.older = this;
  }
}

/**
 * A Map that drops the least recently used entry when it is full, all in constant time. A Map's own order would do,
 * but then every hit would delete and insert, and finding the oldest would wade through the holes that this leaves.
 */
export class LruCache<Value> {
  readonly #links = new Map<string, LruNode<Value>>();
  /** Closes the ring: the newest entry comes before it, and the oldest after it. */
  readonly #end = new LruNode<Value>("", undefined);

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    const link = this.#links.get(key);
    link?.detach();
    link?.insertBefore(this.#end);
    return link?.value;
  }

  /** Gives a function that counts as a use of an entry, without a look-up. It tells whether the entry is still there. */
  toucher(key: string): () => boolean {
    const link = this.#links.get(key);
    return () => {
      if (!link || link.isDropped) return false;
      link.detach();
      link.insertBefore(this.#end);
      return true;
    };
  }

  set(key: string, value: Value): void {
    this.delete(key);
    const link = new LruNode(key, value);
    link.insertBefore(this.#end);
    this.#links.set(key, link);
    if (this.#links.size > this.capacity) this.delete(this.#end.newer.key);
  }

  delete(key: string): void {
    const link = this.#links.get(key);
    if (!link) return;
    link.detach();
    link.isDropped = true;
    // Whoever still holds it must not keep its old neighbours alive.
    link.older = link.newer = link;
    this.#links.delete(key);
  }
}
