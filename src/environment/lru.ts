/** A Map that drops the least recently used entry when it is full. */
export class LruCache<Value> {
  readonly #entries = new Map<string, { value: Value; usedAt: number }>();
  #clock = 0;

  constructor(private readonly capacity: number) {}

  /** Stamps the entry and does not move it, which keeps a hit down to one look-up. */
  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry) entry.usedAt = ++this.#clock;
    return entry?.value;
  }

  set(key: string, value: Value): void {
    this.#entries.set(key, { value, usedAt: ++this.#clock });
    if (this.#entries.size > this.capacity) this.#evict();
  }

  delete(key: string): void {
    this.#entries.delete(key);
  }

  #evict(): void {
    let oldestKey = "";
    let oldest = Infinity;
    this.#entries.forEach(({ usedAt }, key) => {
      if (usedAt < oldest) [oldestKey, oldest] = [key, usedAt];
    });
    this.#entries.delete(oldestKey);
  }
}
