import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';

/** A bean that runs once the application has started, with the arguments as they were written. Runners go by `@Order`. */
@Interface({ methods: ['run'] })
export abstract class CommandLineRunner {
  abstract run(...args: string[]): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<CommandLineRunner, 'run'>): CommandLineRunner {
    return adapt(CommandLineRunner, 'run', implementation);
  }
}
