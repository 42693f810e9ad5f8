import { Interface } from '../lang/internal/interfaces.js';

/** The arguments that the application was run with. It is a bean. */
@Interface()
export abstract class ApplicationArguments {
  abstract getSourceArgs(): string[];
  /** The names of the `--name` and `--name=value` arguments. */
  abstract getOptionNames(): Set<string>;
  abstract containsOption(name: string): boolean;
  /** Empty for an option without a value, and null for an absent one. */
  abstract getOptionValues(name: string): string[] | null;
  abstract getNonOptionArgs(): string[];
}
