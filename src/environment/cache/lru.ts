/** The place of one value in a cache. Whoever holds it does not keep the value alive once the cache has dropped it. */
export interface CacheSlot<Value> {
  readonly value: Value | undefined;
  /** Counts as a use, without a look-up. */
  touch(): void;
  /** Adds to the bytes that the value is taken to hold, which may drop it or others. */
  grow(bytes: number): void;
  drop(): void;
}

/** A link in a ring that runs from the least recently used value to the most. */
class LruNode<Value> implements CacheSlot<Value> {
  older: LruNode<Value> = this;
  newer: LruNode<Value> = this;
  bytes = 0;

  constructor(
    private readonly cache: LruCache<Value>,
    public key: string,
    public value: Value | undefined,
  ) {}

  touch(): void {
    if (this.value === undefined) return;
    this.detach();
    const { end } = this.cache;
    this.older = end.older;
    this.newer = end;
    this.older.newer = this;
    end.older = this;
  }

  grow(bytes: number): void {
    if (this.value !== undefined) this.cache.resize(this, this.bytes + bytes);
  }

  drop(): void {
    if (this.value !== undefined) this.cache.delete(this.key);
  }

  detach(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }
}

/**
 * A Map that drops the least recently used values when it has too many, or too many bytes, all in constant time. A Map's
 * own order would do, but then every hit would delete and insert, and finding the oldest would skip the holes that leaves.
 */
export class LruCache<Value> {
  /** Closes the ring: the newest value comes before it, and the oldest after it. */
  readonly end: LruNode<Value> = new LruNode<Value>(this, "", undefined);
  readonly #nodes = new Map<string, LruNode<Value>>();
  #bytes = 0;

  constructor(
    private readonly maxCount: number,
    private readonly maxBytes = Infinity,
  ) {}

  get(key: string): Value | undefined {
    const node = this.#nodes.get(key);
    node?.touch();
    return node?.value;
  }

  set(key: string, value: Value, bytes = 0): CacheSlot<Value> {
    this.delete(key);
    const node = new LruNode(this, key, value);
    node.touch();
    this.#nodes.set(key, node);
    this.resize(node, bytes);
    return node;
  }

  delete(key: string): void {
    const node = this.#nodes.get(key);
    if (!node) return;
    this.#nodes.delete(key);
    this.#bytes -= node.bytes;
    node.detach();
    node.older = node.newer = node;
    node.key = "";
    node.value = undefined;
  }

  /** A value that could never fit is dropped alone, so that it does not empty the cache on its way out. */
  resize(node: LruNode<Value>, bytes: number): void {
    this.#bytes += bytes - node.bytes;
    node.bytes = bytes;
    if (bytes > this.maxBytes) this.delete(node.key);
    while (this.#nodes.size > this.maxCount || this.#bytes > this.maxBytes) this.delete(this.end.newer.key);
  }
}
