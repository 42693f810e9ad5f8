import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { ErrorPageRegistry } from './ErrorPageRegistry.js';

/** A bean that adds error pages. */
@Interface({ methods: ['registerErrorPages'], byShape: true })
export abstract class ErrorPageRegistrar {
  abstract registerErrorPages(registry: ErrorPageRegistry): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ErrorPageRegistrar, 'registerErrorPages'>): ErrorPageRegistrar {
    return adapt(ErrorPageRegistrar, 'registerErrorPages', implementation);
  }
}
