import { Assert } from '../../../../lang/Assert.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { parseHttpDate } from '../../../../servlet/internal/httpDates.js';

/** Headers in the order of their arrival, found in any letter case. */
export class HeaderTable {
  readonly #entries = new Map<string, { readonly name: string; readonly values: string[] }>();

  add(name: string, value: string): void {
    const entry = this.#entries.get(lowerAscii(name)) ?? { name, values: [] };
    entry.values.push(value);
    this.#entries.set(lowerAscii(name), entry);
  }

  /** Null removes the header. */
  set(name: string, value: string | null): void {
    if (value === null) this.#entries.delete(lowerAscii(name));
    else this.#entries.set(lowerAscii(name), { name, values: [value] });
  }

  first(name: string): string | null {
    return this.all(name)[0] ?? null;
  }

  all(name: string): string[] {
    return [...(this.#entries.get(lowerAscii(name))?.values ?? [])];
  }

  names(): string[] {
    return [...this.#entries.values()].map(({ name }) => name);
  }

  /** In milliseconds; -1 when it is absent. */
  date(name: string): number {
    const text = this.first(name);
    const millis = text === null ? -1 : parseHttpDate(text);
    Assert.notNull(millis, `The header ${name} holds no HTTP date`);
    return millis;
  }

  clear(): void {
    this.#entries.clear();
  }
}
