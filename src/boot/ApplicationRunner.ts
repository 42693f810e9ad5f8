import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';
import type { ApplicationArguments } from './ApplicationArguments.js';

/** A bean that runs once the application has started, with the parsed arguments. Runners go by `@Order`. */
@Interface({ methods: ['run'] })
export abstract class ApplicationRunner {
  abstract run(args: ApplicationArguments): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ApplicationRunner, 'run'>): ApplicationRunner {
    return adapt(ApplicationRunner, 'run', implementation);
  }
}
