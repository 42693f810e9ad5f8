import { SimpleCommandLinePropertySource } from '../context/core/env/SimpleCommandLinePropertySource.js';
import { ApplicationArguments } from './ApplicationArguments.js';

/** Reads `--name=value` arguments. Whatever follows a bare `--` is no option. */
export class DefaultApplicationArguments extends ApplicationArguments {
  readonly #source: string[];
  readonly #parsed: SimpleCommandLinePropertySource;

  constructor(...args: string[]) {
    super();
    this.#source = args;
    this.#parsed = new SimpleCommandLinePropertySource(...args);
  }

  getSourceArgs(): string[] {
    return [...this.#source];
  }

  getOptionNames(): Set<string> {
    return new Set(this.#parsed.getOptionNames());
  }

  containsOption(name: string): boolean {
    return this.#parsed.getOptionValues(name) !== null;
  }

  getOptionValues(name: string): string[] | null {
    return this.#parsed.getOptionValues(name);
  }

  getNonOptionArgs(): string[] {
    return this.#parsed.getNonOptionArgs();
  }
}
