import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';
import type { ConfigurableApplicationContext } from './ConfigurableApplicationContext.js';

/** Sets up a context before it is refreshed. */
@Interface({ methods: ['initialize'] })
export abstract class ApplicationContextInitializer<C extends ConfigurableApplicationContext = ConfigurableApplicationContext> {
  abstract initialize(context: C): Awaitable<void>;

  /** Makes one from a function. */
  static of<C extends ConfigurableApplicationContext>(
    implementation: Lambda<ApplicationContextInitializer<C>, 'initialize'>,
  ): ApplicationContextInitializer<C> {
    return adapt<ApplicationContextInitializer<C>, 'initialize'>(ApplicationContextInitializer, 'initialize', implementation);
  }
}
