/** A set of forbidden substrings that reports each change, so that what was compiled from it can be dropped. */
export class Blocklist extends Set<string> {
  readonly #changed: () => void;

  constructor(changed: () => void) {
    super();
    this.#changed = changed;
  }

  override add(entry: string): this {
    this.#changed();
    return super.add(entry);
  }

  override delete(entry: string): boolean {
    this.#changed();
    return super.delete(entry);
  }

  override clear(): void {
    this.#changed();
    super.clear();
  }

  /** The first entry that one of the texts contains. */
  foundIn(...texts: (string | null)[]): string | undefined {
    return [...this].find((entry) => texts.some((text) => text?.includes(entry)));
  }
}
