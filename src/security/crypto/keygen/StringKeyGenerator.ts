import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';

/** Makes keys as text. */
@Interface({ methods: ['generateKey'] })
export abstract class StringKeyGenerator {
  abstract generateKey(): string;

  /** Makes one from a function. */
  static of(implementation: Lambda<StringKeyGenerator, 'generateKey'>): StringKeyGenerator {
    return adapt(StringKeyGenerator, 'generateKey', implementation);
  }
}
