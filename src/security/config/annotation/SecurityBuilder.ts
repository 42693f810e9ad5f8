import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';

/** Builds one object. */
@Interface({ methods: ['build'] })
export abstract class SecurityBuilder<O> {
  abstract build(): O;

  /** Makes one from a function. */
  static of<O>(implementation: Lambda<SecurityBuilder<O>, 'build'>): SecurityBuilder<O> {
    return adapt<SecurityBuilder<O>, 'build'>(SecurityBuilder, 'build', implementation);
  }
}
