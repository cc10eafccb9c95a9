/**
 * Liquid's rules for names, followed in the order that a template runs. Codegen and `analyze` both walk with it.
 *
 * A name is a binding (a loop variable or an argument, which hides all else and cannot be changed), or else it belongs
 * to the template's outermost scope, where `assign` writes from any depth. The table also tracks which of those are
 * known: certain to have their value by this point, on every way that leads here.
 */
export class SymbolTable<Binding> {
  readonly #layers: ReadonlyMap<string, Binding>[] = [];
  readonly #known = new Set<string>();
  /** The known names in the order that they were added. Undoing a branch then costs only as much as the branch added. */
  readonly #log: string[] = [];

  binding(name: string): Binding | undefined {
    return this.#layers.findLast((layer) => layer.has(name))?.get(name);
  }

  withBindings<T>(bindings: ReadonlyMap<string, Binding>, walk: () => T): T {
    this.#layers.push(bindings);
    const result = walk();
    this.#layers.pop();
    return result;
  }

  isKnown(name: string): boolean {
    return this.#known.has(name);
  }

  /** Every name that is bound or known. */
  names(): string[] {
    return [...this.#layers.flatMap((layer) => [...layer.keys()]), ...this.#log];
  }

  markKnown(name: string): void {
    if (this.#known.has(name)) return;
    this.#known.add(name);
    this.#log.push(name);
  }

  /** Walks code that certainly runs, and gives the names that it made known. */
  learnedBy(walk: () => void): string[] {
    const start = this.#log.length;
    walk();
    return this.#log.slice(start);
  }

  /** Walks code that may not run. What it made known is forgotten afterwards. */
  maybe<T>(walk: () => T): T {
    const start = this.#log.length;
    const result = walk();
    this.#forgetFrom(start);
    return result;
  }

  /** Walks the bodies of a choice, of which exactly one runs. What they all make known stays known. */
  oneOf<Branch>(branches: readonly Branch[], walk: (branch: Branch, index: number) => void): void {
    let common: string[] | undefined;
    branches.forEach((branch, index) => {
      const start = this.#log.length;
      walk(branch, index);
      common = common?.filter((name) => this.#known.has(name)) ?? this.#log.slice(start);
      this.#forgetFrom(start);
    });
    for (const name of common ?? []) this.markKnown(name);
  }

  #forgetFrom(start: number): void {
    while (this.#log.length > start) this.#known.delete(this.#log.pop()!);
  }
}
