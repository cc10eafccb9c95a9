/** Lets its holder use an entry without a look-up. */
export interface Ticket {
  /** Counts as a use, and tells whether the entry is still there. */
  touch(): boolean;
}

/** A link in a ring that runs from the least recently used entry to the most. */
class Link<Value> implements Ticket {
  older: Link<Value> = this;
  newer: Link<Value> = this;
  isDropped = false;
  /** It was used through its ticket. Moving it is put off until it would be dropped. */
  isTouched = false;

  constructor(
    readonly key: string,
    readonly value: Value | undefined,
  ) {}

  touch(): boolean {
    this.isTouched = true;
    return !this.isDropped;
  }

  detach(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  insertBefore(next: Link<Value>): void {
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
  readonly #links = new Map<string, Link<Value>>();
  /** Closes the ring: the newest entry comes before it, and the oldest after it. */
  readonly #end = new Link<Value>("", undefined);

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    const link = this.#links.get(key);
    if (link) this.#makeNewest(link);
    return link?.value;
  }

  ticket(key: string): Ticket | undefined {
    return this.#links.get(key);
  }

  set(key: string, value: Value): void {
    this.delete(key);
    const isFull = this.#links.size >= this.capacity;
    while (isFull && this.#end.newer.isTouched) this.#makeNewest(this.#end.newer);
    const link = new Link(key, value);
    link.insertBefore(this.#end);
    this.#links.set(key, link);
    if (isFull) this.delete(this.#end.newer.key);
  }

  #makeNewest(link: Link<Value>): void {
    link.isTouched = false;
    link.detach();
    link.insertBefore(this.#end);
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
