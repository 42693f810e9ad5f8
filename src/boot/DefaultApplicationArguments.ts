import { ApplicationArguments } from './ApplicationArguments.js';

/** Reads `--name=value` arguments. Whatever follows a bare `--` is no option. */
export class DefaultApplicationArguments extends ApplicationArguments {
  readonly #source: string[];
  readonly #options = new Map<string, string[]>();
  readonly #others: string[] = [];

  constructor(...args: string[]) {
    super();
    this.#source = args;
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    for (const arg of args.slice(0, end)) {
      const [, name, value] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
      if (name === undefined) this.#others.push(arg);
      else this.#options.set(name, [...(this.#options.get(name) ?? []), ...(value === undefined ? [] : [value])]);
    }
    this.#others.push(...args.slice(end + 1));
  }

  getSourceArgs(): string[] {
    return [...this.#source];
  }

  getOptionNames(): Set<string> {
    return new Set(this.#options.keys());
  }

  containsOption(name: string): boolean {
    return this.#options.has(name);
  }

  getOptionValues(name: string): string[] | null {
    return this.#options.get(name)?.slice() ?? null;
  }

  getNonOptionArgs(): string[] {
    return [...this.#others];
  }
}
