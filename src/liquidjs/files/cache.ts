import { LruCache } from "../../environment/cache/lru.js";
import type { LiquidCache } from "../types.js";

/** What `cache: true` and `cache: 100` stand for. Applications reach it as `options.cache`, to drop a file. */
export class FileCache implements LiquidCache {
  #files: LruCache<unknown>;

  constructor(readonly limit: number) {
    this.#files = new LruCache(limit);
  }

  read(key: string): unknown {
    return this.#files.get(key);
  }

  write(key: string, value: unknown): void {
    this.#files.set(key, value);
  }

  remove(key: string): void {
    this.#files.delete(key);
  }

  clear(): void {
    this.#files = new LruCache(this.limit);
  }
}
