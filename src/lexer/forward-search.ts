/** `indexOf` for a scan that only moves forward. It remembers its answer, so a far or missing needle is sought once. */
export class ForwardSearch {
  #found = -1;

  constructor(
    private readonly text: string,
    readonly needle: string,
  ) {}

  /** Gives the length of the text when there is none. */
  from(offset: number): number {
    if (this.#found < offset) {
      const index = this.text.indexOf(this.needle, offset);
      this.#found = index < 0 ? this.text.length : index;
    }
    return this.#found;
  }
}
